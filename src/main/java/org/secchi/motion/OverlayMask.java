package org.secchi.motion;

import org.secchi.kernel.filter.BandPass;

/** Finds strong detail that stays in place between two images: burnt-in text, the edges of bars, a part of the vehicle. */
final class OverlayMask {
    /** Detail is strong from this size on, which faint structure in murk does not reach. */
    private static final int STRONG = 7 * Downscaler.STEPS;

    /** It must also be this many times the picture's faint detail, or a crisp scene that stands still would be masked. */
    private static final int ABOVE_FAINT = 5;

    private final int width;
    private final short[] mask;
    private final short[] scratch;

    OverlayMask(int width, int height) {
        this.width = width;
        mask = new short[DetailImage.length(width, height)];
        scratch = new short[mask.length];
    }

    /** 0 on an overlay and −1 elsewhere. It holds until the next call. */
    short[] find(DetailImage earlier, DetailImage later) {
        int size = mask.length;
        BandPass.unchanged(earlier.unclipped, later.unclipped, mask, size);
        // The blur spreads the mask over the faint fringe of strong print.
        for (int pass = 0; pass < 2; pass++) {
            BandPass.blur(mask, 1, scratch, 1, size - 1);
            BandPass.blur(scratch, width, mask, width, size - width);
        }
        BandPass.markBelow(mask, Math.max(STRONG, ABOVE_FAINT * later.faintSize()), size);
        return mask;
    }
}
