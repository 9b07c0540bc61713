package org.secchi.kernel;

/**
 * Rounding by addition. A small float plus {@link #MAGIC} has the nearest whole number in its low bits, and such sums
 * compare as integers. On x86 that is several times cheaper than Java's cast, min and max, which must handle NaN.
 */
public final class Rounding {
    public static final float MAGIC = 3 << 22;
    static final int MAGIC_BITS = Float.floatToRawIntBits(MAGIC);

    private Rounding() {}

    public static int of(float value) {
        return Float.floatToRawIntBits(value + MAGIC) - MAGIC_BITS;
    }
}
