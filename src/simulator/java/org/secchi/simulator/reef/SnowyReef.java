package org.secchi.simulator.reef;

import java.util.SplittableRandom;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.Sensor;
import org.secchi.simulator.World;
import org.secchi.simulator.WorldSnapshot;

/** A dim reef behind a blizzard of marine snow that the vehicle's lamps light up. */
public final class SnowyReef implements World {
    private final Reef reef;
    private final StreakedSnow snow;
    private final long seed;

    public SnowyReef(long seed) {
        this.seed = seed;
        reef = new Reef(Habitat.DEEP_SLOPE, seed);
        snow = new StreakedSnow(Habitat.DEEP_SLOPE.altitude(), new SplittableRandom(seed));
    }

    @Override
    public WorldSnapshot snapshot(LoopTime moment, int width, int height) {
        return reef.snapshot(moment, width, height);
    }

    @Override
    public Capture capture(Rendering rendering, LoopTime moment) {
        FloatRgbImage light = reef.lightAtCamera(rendering, moment);
        byte[] snowless = Sensor.IN_LAMPLIGHT.capture(light, seed, moment);
        snow.paint(light, rendering, moment);
        return new Capture(Sensor.IN_LAMPLIGHT.capture(light, seed, moment), snowless);
    }
}
