package org.secchi.simulator.reef;

import java.util.List;
import org.secchi.simulator.DepthBuffer;
import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.PinholeCamera;
import org.secchi.simulator.Pose;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.SurfacePatch;
import org.secchi.simulator.Vec3;

/** Soft shadows from variance shadow maps: a sharp one for the sun, and a broad one for the rest of the surface. */
final class Shadows {
    /** Towards the sun, which refraction at the surface keeps steep. */
    static final Vec3 SUN = new Vec3(-0.35, 1, -0.1).unit();

    private static final int SIZE = 448;
    private static final double METRES_ACROSS = 13;
    private static final double SUN_DISTANCE = 100;
    private static final Vec3 CENTRE = new Vec3(0, 0, 6.5);
    private static final PinholeCamera FROM_SUN = new PinholeCamera(
            Pose.facing(CENTRE.plus(SUN, SUN_DISTANCE), SUN.times(-1), 0),
            SIZE * SUN_DISTANCE / METRES_ACROSS,
            SIZE,
            SIZE);

    private final FloatRgbImage sharp;
    private final FloatRgbImage broad;

    Shadows(List<SurfacePatch> patches) {
        DepthBuffer raster = new DepthBuffer(FROM_SUN, patches);
        FloatRgbImage moments = new FloatRgbImage(SIZE, SIZE);
        for (int i = 0; i < SIZE * SIZE; i++) {
            double depth = raster.patchIndex(i) == DepthBuffer.NOTHING ? 0 : raster.depth(i) - SUN_DISTANCE;
            moments.set(i % SIZE, i / SIZE, new Vec3(depth, depth * depth, 0));
        }
        sharp = moments.blurred(1);
        broad = moments.blurred(6);
    }

    /** The share of the sun that a point sees. */
    double sun(Vec3 point) {
        return visibility(sharp, point);
    }

    /** The share of the diffuse light from above that reaches a point. */
    double sky(Vec3 point) {
        return visibility(broad, point);
    }

    private static double visibility(FloatRgbImage moments, Vec3 point) {
        Vec3 seen = FROM_SUN.project(point);
        double mean = moments.sample(seen.x(), seen.y(), 0);
        double variance = Math.max(moments.sample(seen.x(), seen.y(), 1) - mean * mean, 0.001);
        double behind = Math.max(0, seen.z() - SUN_DISTANCE - mean);
        double offCentre = Math.max(Math.abs(seen.x() / SIZE - 0.5), Math.abs(seen.y() / SIZE - 0.5));
        return ShapingFunctions.mix(
                variance / (variance + behind * behind), 1, ShapingFunctions.ramp(0.45, 0.5, offCentre));
    }
}
