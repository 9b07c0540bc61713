package org.secchi.simulator.reef;

import java.util.SplittableRandom;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.LoopTime;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.Sensor;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.World;
import org.secchi.simulator.WorldSnapshot;

/** A reef behind a cloud of silt, such as a thruster stirs up. Little of the view gets through the cloud. */
public final class SiltedReef implements World {
    private static final Vec3 SILT = new Vec3(0.15, 0.185, 0.125);

    /** The share of the view's light that gets through, and by how much of that the billows change it. */
    private static final double TRANSMISSION = 0.15;

    private static final double BILLOWS = 0.25;

    private final Reef reef;
    private final long seed;
    private final ValueNoise noise;

    public SiltedReef(long seed) {
        this.seed = seed;
        reef = new Reef(Habitat.HARBOUR_BED, seed);
        noise = new ValueNoise(new SplittableRandom(seed));
    }

    @Override
    public WorldSnapshot snapshot(LoopTime moment, int width, int height) {
        return reef.snapshot(moment, width, height);
    }

    @Override
    public Capture capture(Rendering rendering, LoopTime moment) {
        FloatRgbImage light = reef.lightAtCamera(rendering, moment);
        double driftX = 0.5 * ShapingFunctions.sine(moment.phase());
        double driftZ = 0.5 * ShapingFunctions.cosine(moment.phase());
        double scale = 3.0 / light.width();
        for (int y = 0; y < light.height(); y++) {
            for (int x = 0; x < light.width(); x++) {
                double billow = noise.at(scale * x + driftX, scale * y, driftZ);
                light.set(x, y, SILT.mix(light.get(x, y), TRANSMISSION * (1 + BILLOWS * billow)));
            }
        }
        return new Capture(Sensor.IN_SILT.capture(light, seed, moment));
    }
}
