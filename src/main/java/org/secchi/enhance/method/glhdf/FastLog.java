package org.secchi.enhance.method.glhdf;

/** The natural logarithm to within 0.0002, from a table: many times faster than StrictMath, and as repeatable. */
final class FastLog {
    private static final int BITS = 12;
    private static final float LOG_2 = (float) StrictMath.log(2);
    private static final float[] OF_MANTISSA = new float[1 << BITS];

    static {
        for (int i = 0; i < OF_MANTISSA.length; i++) {
            OF_MANTISSA[i] = (float) StrictMath.log1p((double) i / OF_MANTISSA.length);
        }
    }

    private FastLog() {}

    static float of(float positive) {
        // Rounds to the nearest entry, which may carry into the exponent.
        int bits = Float.floatToRawIntBits(positive) + (1 << (22 - BITS));
        return ((bits >> 23) - 127) * LOG_2 + OF_MANTISSA[(bits >> (23 - BITS)) & (OF_MANTISSA.length - 1)];
    }
}
