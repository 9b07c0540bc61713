package org.secchi.simulator.sea;

import org.secchi.simulator.Sensor;
import org.secchi.simulator.Vec3;

/**
 * How the sea looks in one band of light. For a thermal camera the colours are greys that stand for radiance: the
 * sky is cold overhead and warm at the horizon, the sea mirrors it, and engines and people glow.
 *
 * @param water what comes up from the sea itself, besides the sky that it mirrors
 * @param airlight the colour of endless haze
 * @param extinction the loss of a surface's light, per metre of air
 * @param glare the share of the picture that is veil even at no distance: spray on the window, or its own warmth
 * @param shading how much a surface's brightness depends on the way that it faces
 */
public record SeaAppearance(
        Vec3 horizon,
        Vec3 zenith,
        Vec3 cloud,
        Vec3 water,
        Vec3 foam,
        Vec3 land,
        Vec3 airlight,
        double extinction,
        double glare,
        double shading,
        Livery livery,
        Sensor sensor,
        Viewpoint viewpoint) {
    /** The colours of a boat's parts. */
    record Livery(Vec3 hull, Vec3 trim, Vec3 cabin, Vec3 glass, Vec3 engine, Vec3 crew) {}

    /** The camera's height and the near boat's range in metres, and the course of all vessels in radians from x. */
    record Viewpoint(double height, double degreesAcross, double boatRange, double course) {}

    public static final SeaAppearance HAZY_DAY = new SeaAppearance(
            /* horizon= */ new Vec3(0.62, 0.7, 0.78),
            /* zenith= */ new Vec3(0.2, 0.33, 0.56),
            /* cloud= */ new Vec3(0.85, 0.85, 0.84),
            /* water= */ new Vec3(0.014, 0.05, 0.06),
            /* foam= */ Vec3.grey(0.85),
            /* land= */ new Vec3(0.09, 0.11, 0.06),
            /* airlight= */ new Vec3(0.45, 0.5, 0.54),
            /* extinction= */ 0.0018,
            /* glare= */ 0.36,
            /* shading= */ 0.6,
            new Livery(
                    /* hull= */ new Vec3(0.33, 0.04, 0.035),
                    /* trim= */ Vec3.grey(0.75),
                    /* cabin= */ new Vec3(0.9, 0.88, 0.86),
                    /* glass= */ new Vec3(0.02, 0.035, 0.05),
                    /* engine= */ new Vec3(0.05, 0.04, 0.04),
                    /* crew= */ new Vec3(0.8, 0.3, 0.04)),
            Sensor.COLOUR,
            new Viewpoint(6, 34, 74, -0.4));

    /** The same day with thinner haze, in which the horizon is a sharp line. */
    public static final SeaAppearance LIGHT_HAZE = HAZY_DAY.withHaze(0.0001, 0.45);

    public static final SeaAppearance THERMAL_NIGHT = new SeaAppearance(
            /* horizon= */ Vec3.grey(0.2),
            /* zenith= */ Vec3.grey(0),
            /* cloud= */ Vec3.grey(0.26),
            /* water= */ Vec3.grey(0.38),
            /* foam= */ Vec3.grey(0.5),
            /* land= */ Vec3.grey(0.44),
            /* airlight= */ Vec3.grey(0.19),
            /* extinction= */ 0.0007,
            /* glare= */ 0.6,
            /* shading= */ 0.25,
            new Livery(
                    /* hull= */ Vec3.grey(0.52),
                    /* trim= */ Vec3.grey(0.44),
                    /* cabin= */ Vec3.grey(0.62),
                    /* glass= */ Vec3.grey(0.3),
                    /* engine= */ Vec3.grey(0.9),
                    /* crew= */ Vec3.grey(0.8)),
            Sensor.THERMAL,
            new Viewpoint(8, 24, 85, Math.PI - 0.45));

    private SeaAppearance withHaze(double perMetre, double veil) {
        return new SeaAppearance(
                horizon, zenith, cloud, water, foam, land, airlight, perMetre, veil, shading, livery, sensor,
                viewpoint);
    }
}
