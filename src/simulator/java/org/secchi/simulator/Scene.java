package org.secchi.simulator;

import org.secchi.simulator.reef.Habitat;
import org.secchi.simulator.reef.Reef;
import org.secchi.simulator.reef.SiltedReef;
import org.secchi.simulator.reef.SnowyReef;
import org.secchi.simulator.sea.Sea;
import org.secchi.simulator.sea.SeaAppearance;

/**
 * Simulated footage with its ground truth. A frame depends only on the kind, seed, size and time, and frames may be
 * rendered in any order and from any thread.
 *
 * {@snippet :
 * SimulatedFrame frame = new Scene(Scene.Kind.REEF_GREEN, 1, 320, 180).render(2.5);
 * }
 */
public final class Scene {
    /** Every scene repeats, without a seam, after this long. */
    public static final int LOOP_SECONDS = 8;

    /** The places that can be simulated. */
    public enum Kind {
        /** Boulders, kelp and fish in green coastal water. */
        REEF_GREEN,
        /** Coral and fish in blue ocean water. */
        REEF_BLUE,
        /** Boulders, kelp and fish behind a cloud of silt that hides nearly all of them. */
        SILT_CLOUD,
        /** Boats and a coast in haze, from the deck of a ship. */
        HAZY_SEA,
        /** Boats and a coast through a thermal camera, white hot. */
        THERMAL_SEA,
        /** Boats, a coast and a sharp horizon in light haze, from a ship that rolls and shakes. */
        ROLLING_SEA,
        /** A dim reef behind lamp-lit, streaked marine snow, from a vehicle that shakes on its tether. */
        MARINE_SNOW
    }

    private final World world;
    private final CameraShake shake;
    private final int width;
    private final int height;

    /** The size sets the resolution and the aspect; the horizontal field of view stays the same. */
    public Scene(Kind kind, long seed, int width, int height) {
        this(
                kind,
                seed,
                width,
                height,
                switch (kind) {
                    case ROLLING_SEA -> CameraShake.MAST;
                    case MARINE_SNOW -> CameraShake.TETHER;
                    default -> CameraShake.NONE;
                });
    }

    /** With another shake than the kind's own. */
    public Scene(Kind kind, long seed, int width, int height, CameraShake shake) {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException("The size must be positive, not " + width + "x" + height);
        }
        this.shake = shake;
        this.width = width;
        this.height = height;
        world = switch (kind) {
            case REEF_GREEN -> new Reef(Habitat.KELP_BED, seed);
            case REEF_BLUE -> new Reef(Habitat.CORAL_GARDEN, seed);
            case SILT_CLOUD -> new SiltedReef(seed);
            case HAZY_SEA -> new Sea(SeaAppearance.HAZY_DAY, seed);
            case THERMAL_SEA -> new Sea(SeaAppearance.THERMAL_NIGHT, seed);
            case ROLLING_SEA -> new Sea(SeaAppearance.LIGHT_HAZE, seed);
            case MARINE_SNOW -> new SnowyReef(seed);
        };
    }

    public SimulatedFrame render(double seconds) {
        LoopTime moment = LoopTime.at(seconds);
        Rendering rendering = new Rendering(stage(moment));
        World.Capture capture = world.capture(rendering, moment);
        Pose pose = rendering.camera().pose();
        return new SimulatedFrame(
                width,
                height,
                capture.observed(),
                Sensor.ideal(rendering.clear()),
                capture.snowless(),
                rendering.targets(),
                shake.at(moment, width),
                Math.toDegrees(Math.atan2(pose.right().y(), pose.up().y())));
    }

    boolean shakes() {
        return !shake.equals(CameraShake.NONE);
    }

    WorldSnapshot stage(LoopTime moment) {
        WorldSnapshot steady = world.snapshot(moment, width, height);
        return new WorldSnapshot(
                shake.move(steady.camera(), moment), steady.scenery(), steady.targets(), steady.optics());
    }
}
