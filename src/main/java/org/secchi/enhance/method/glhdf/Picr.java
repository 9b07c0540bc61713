package org.secchi.enhance.method.glhdf;

import java.util.List;

/**
 * Pixel intensity centre regionalization, GLHDF's first stage. A pixel's reflectance is its log level less the mean log
 * level of its surroundings at six scales (equation 3).
 */
final class Picr {
    /** The scales as standard deviations in pixels. */
    static final List<Integer> SCALES = List.of(10, 30, 60, 80, 120, 160);

    // Equation 5, taken literally, gives a black picture. These two constants centre each channel at mid-grey, as the
    // paper describes.
    private static final float CENTRE = 0.8f;
    private static final float LOG_SPAN = 8;

    private Picr() {}

    static float level(float reflectance) {
        float unit = Math.max(0, Math.min(1, CENTRE + reflectance / LOG_SPAN));
        return 255 * unit * unit * unit;
    }

    /** The inverse of {@link #level}. */
    static double reflectance(double level) {
        return (StrictMath.cbrt(level / 255) - CENTRE) * LOG_SPAN;
    }
}
