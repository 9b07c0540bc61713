package org.secchi.simulator.sea;

import org.secchi.simulator.Material;
import org.secchi.simulator.RayHit;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.ValueNoise;
import org.secchi.simulator.Vec3;
import org.secchi.simulator.WorldSnapshot;

/** The sky, its light on whatever floats, and the haze in between. */
record SeaOptics(SeaAppearance outlook, ValueNoise noise) implements WorldSnapshot.Optics {
    private static final Vec3 SUN = new Vec3(-0.55, 0.65, -0.5).unit();

    /** Haze hugs the sea: a line of sight to the sky has left it by this height, in metres. */
    private static final double HAZE_HEIGHT = 55;

    @Override
    public WorldSnapshot.Radiance fromSurface(RayHit hit, Material material) {
        double lit =
                0.55 + 0.2 * hit.normal().y() + 0.55 * Math.max(0, hit.normal().dot(SUN));
        Vec3 clear = material.colour(hit).times(ShapingFunctions.mix(1, lit, outlook.shading()));
        return throughHaze(clear, hit.distance());
    }

    @Override
    public WorldSnapshot.Radiance fromBackground(Vec3 sight) {
        double elevation = Math.max(sight.y(), 1e-4);
        Vec3 onCloudBase = new Vec3(sight.x(), 0, 0.6 * sight.z()).times(1 / (elevation + 0.07));
        double cover = ShapingFunctions.ramp(-0.25, 0.55, noise.fractal(onCloudBase, 0.9, 0.02, 0.55));
        return throughHaze(
                sky(elevation).mix(outlook.cloud(), cover * ShapingFunctions.ramp(0, 0.05, elevation)),
                HAZE_HEIGHT / elevation);
    }

    /** The cloudless sky, by the sine of the elevation. */
    Vec3 sky(double elevation) {
        return outlook.zenith().mix(outlook.horizon(), Math.exp(-4.5 * elevation));
    }

    private WorldSnapshot.Radiance throughHaze(Vec3 clear, double distance) {
        double transmission = (1 - outlook.glare()) * Math.exp(-outlook.extinction() * distance);
        return new WorldSnapshot.Radiance(clear, outlook.airlight().mix(clear, transmission));
    }
}
