package org.secchi.simulator.reef;

import org.secchi.simulator.FloatRgbImage;
import org.secchi.simulator.Rendering;
import org.secchi.simulator.Vec3;

/**
 * Water as a medium. Light from a surface fades with distance, channel by channel, and a veil of backscattered
 * daylight takes its place.
 *
 * @param daylight what is left of white light at the seabed, times the camera's gain
 * @param attenuation the loss of a surface's light, per metre
 * @param backscatter the growth of the veil, per metre
 * @param veil the colour of open water, looking level
 */
record Water(Vec3 daylight, Vec3 attenuation, double backscatter, Vec3 veil) {
    static final Water COASTAL_GREEN = new Water(
            /* daylight= */ new Vec3(0.46, 0.8, 0.52),
            /* attenuation= */ new Vec3(0.36, 0.24, 0.29),
            /* backscatter= */ 0.3,
            /* veil= */ new Vec3(0.06, 0.25, 0.145));
    static final Water OCEAN_BLUE = new Water(
            /* daylight= */ new Vec3(0.36, 0.7, 0.84),
            /* attenuation= */ new Vec3(0.33, 0.19, 0.175),
            /* backscatter= */ 0.23,
            /* veil= */ new Vec3(0.03, 0.195, 0.37));

    static final Water HARBOUR = new Water(
            /* daylight= */ new Vec3(0.75, 0.9, 0.7),
            /* attenuation= */ new Vec3(0.22, 0.17, 0.21),
            /* backscatter= */ 0.2,
            /* veil= */ new Vec3(0.12, 0.21, 0.17));

    static final Water DEEP = new Water(
            /* daylight= */ new Vec3(0.3, 0.44, 0.42),
            /* attenuation= */ new Vec3(0.42, 0.3, 0.29),
            /* backscatter= */ 0.3,
            /* veil= */ new Vec3(0.012, 0.04, 0.055));

    /** The share of the light that small-angle scattering turns aside, per metre. */
    private static final double FORWARD_SCATTER = 0.07;

    private static final double FORWARD_SCATTER_RADIANS = 0.003;

    /** A surface's colour from {@code distance} metres, through a veil {@code glow} times as bright as usual. */
    Vec3 seenThrough(Vec3 colour, double distance, double glow) {
        Vec3 transmission = new Vec3(
                Math.exp(-attenuation.x() * distance),
                Math.exp(-attenuation.y() * distance),
                Math.exp(-attenuation.z() * distance));
        return colour.times(daylight).times(transmission).plus(veil, glow * (1 - Math.exp(-backscatter * distance)));
    }

    /** The observed light, the more blurred the farther it has come. */
    static FloatRgbImage scatterForward(Rendering rendering) {
        FloatRgbImage sharp = rendering.observed();
        FloatRgbImage result = sharp.blurred(
                (int) Math.round(FORWARD_SCATTER_RADIANS * rendering.camera().focalLength()));
        for (int y = 0; y < sharp.height(); y++) {
            for (int x = 0; x < sharp.width(); x++) {
                double direct = Math.exp(-FORWARD_SCATTER * rendering.depth(x, y));
                result.set(x, y, result.get(x, y).mix(sharp.get(x, y), direct));
            }
        }
        return result;
    }
}
