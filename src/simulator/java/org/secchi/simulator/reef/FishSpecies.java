package org.secchi.simulator.reef;

import org.secchi.simulator.RayHit;
import org.secchi.simulator.ShapingFunctions;
import org.secchi.simulator.Vec3;

/**
 * The shape and markings of a fish.
 *
 * @param length metres from the snout to the root of the tail
 * @param depth the height of the body as a share of its length
 * @param fork how deeply the tail is notched, from 0 to 1
 * @param bars how many dark upright bars cross the flank
 * @param stripes how many pale stripes run along it
 */
record FishSpecies(double length, double depth, double fork, Vec3 back, Vec3 belly, Vec3 fins, int bars, int stripes) {
    static final FishSpecies POLLACK = new FishSpecies(
            /* length= */ 0.27,
            /* depth= */ 0.25,
            /* fork= */ 0.45,
            /* back= */ new Vec3(0.06, 0.07, 0.05),
            /* belly= */ new Vec3(0.85, 0.85, 0.8),
            /* fins= */ new Vec3(0.12, 0.12, 0.09),
            /* bars= */ 0,
            /* stripes= */ 1);
    static final FishSpecies WRASSE = new FishSpecies(
            /* length= */ 0.34,
            /* depth= */ 0.32,
            /* fork= */ 0,
            /* back= */ new Vec3(0.2, 0.08, 0.03),
            /* belly= */ new Vec3(0.85, 0.52, 0.24),
            /* fins= */ new Vec3(0.26, 0.14, 0.08),
            /* bars= */ 0,
            /* stripes= */ 0);
    static final FishSpecies BREAM = new FishSpecies(
            /* length= */ 0.26,
            /* depth= */ 0.45,
            /* fork= */ 0.5,
            /* back= */ new Vec3(0.25, 0.25, 0.22),
            /* belly= */ new Vec3(0.9, 0.9, 0.85),
            /* fins= */ new Vec3(0.12, 0.12, 0.12),
            /* bars= */ 6,
            /* stripes= */ 0);
    static final FishSpecies SNAPPER = new FishSpecies(
            /* length= */ 0.24,
            /* depth= */ 0.33,
            /* fork= */ 0.35,
            /* back= */ new Vec3(0.6, 0.42, 0.03),
            /* belly= */ new Vec3(0.95, 0.82, 0.35),
            /* fins= */ new Vec3(0.85, 0.62, 0.04),
            /* bars= */ 0,
            /* stripes= */ 4);
    static final FishSpecies SERGEANT = new FishSpecies(
            /* length= */ 0.2,
            /* depth= */ 0.53,
            /* fork= */ 0.5,
            /* back= */ new Vec3(0.75, 0.65, 0.1),
            /* belly= */ new Vec3(0.85, 0.9, 0.92),
            /* fins= */ new Vec3(0.16, 0.17, 0.2),
            /* bars= */ 5,
            /* stripes= */ 0);
    static final FishSpecies TANG = new FishSpecies(
            /* length= */ 0.27,
            /* depth= */ 0.52,
            /* fork= */ 0.3,
            /* back= */ new Vec3(0.05, 0.06, 0.1),
            /* belly= */ new Vec3(0.2, 0.3, 0.5),
            /* fins= */ new Vec3(0.6, 0.48, 0.1),
            /* bars= */ 0,
            /* stripes= */ 0);

    private static final Vec3 DARK = Vec3.grey(0.02);
    private static final Vec3 PALE = new Vec3(0.65, 0.8, 0.9);

    /** The skin at a place from snout (0) to tail (1), and from belly (-1) to back (1). */
    Vec3 skin(double along, double up) {
        double flank = ShapingFunctions.ramp(0.2, 0.26, along);
        double bar = bars == 0
                ? 0
                : ShapingFunctions.ramp(0.1, 0.6, ShapingFunctions.sine(bars * 1.2 * (along - 0.22)))
                        * ShapingFunctions.ramp(-0.9, 0, up);
        double stripe = ShapingFunctions.ramp(0.6, 1, ShapingFunctions.sine(stripes * 0.7 * up))
                * ShapingFunctions.ramp(-0.6, -0.3, up);
        double gill = ShapingFunctions.bell(along - 0.25 + 0.07 * up * up, 0.01);
        double fromEye = Math.hypot(along - 0.1, (up - 0.25) * depth * 0.3);
        double scales = flank * ShapingFunctions.sine(22 * along + 7 * up) * ShapingFunctions.sine(22 * along - 7 * up);
        double mottle = ShapingFunctions.sine(5.3 * along + ShapingFunctions.sine(0.9 * up))
                * ShapingFunctions.sine(1.4 * up + 0.5 * ShapingFunctions.sine(3.1 * along));
        return belly.mix(back, ShapingFunctions.ramp(-0.5, 0.75, up))
                .mix(PALE, 0.3 * stripe * flank)
                .mix(DARK, 0.86 * bar * flank)
                .times(1 - 0.3 * gill + 0.13 * scales + 0.13 * mottle)
                .mix(PALE, 0.4 * ShapingFunctions.ramp(0.031, 0.026, fromEye))
                .mix(DARK, ShapingFunctions.ramp(0.023, 0.017, fromEye));
    }

    /** A fin, whose rays run along its v. */
    Vec3 fin(RayHit hit) {
        return fins.times(0.9 + 0.2 * ShapingFunctions.sine(9 * hit.u()) + 0.3 * hit.v());
    }
}
