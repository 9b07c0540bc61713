package org.secchi.frame;

/** The luma of an RGB picture, with the weights that the metrics' authors used. */
public final class Grey {
    private Grey() {}

    /** round(0.298936·R + 0.587043·G + 0.114021·B), in whole numbers so that halves round up on every machine. */
    public static int of(int red, int green, int blue) {
        return (298_936 * red + 587_043 * green + 114_021 * blue + 500_000) / 1_000_000;
    }

    public static void ofRow(byte[][] rgb, byte[] into, int offset, int count) {
        for (int x = 0; x < count; x++) {
            into[offset + x] = (byte) of(rgb[0][x] & 0xFF, rgb[1][x] & 0xFF, rgb[2][x] & 0xFF);
        }
    }
}
