package org.secchi.enhance.method.glhdf;

import java.util.List;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/** GLHDF's two histogram stages as curves, for the exact and the live form alike. */
final class Equalization {
    private static final double TAIL_SHARE = 0.002;
    private static final double MAX_TAIL_SHARE = 0.25;

    /** The paper leaves the gamma after LEH open. */
    private static final double GAMMA = 1.5;

    private static final float[] GAMMA_CURVE = new float[256];

    static {
        for (int level = 0; level < 256; level++) {
            GAMMA_CURVE[level] = (float) (255 * StrictMath.pow(level / 255.0, GAMMA));
        }
    }

    private Equalization() {}

    /** The levels that GEH sends to black and to white. */
    record Stretch(double black, double white) {
        static final Stretch NONE = new Stretch(0, 255);

        /** Equations 6 to 8: the weaker a channel is, the more of its tails is cut. */
        static Stretch of(List<Histogram> channels, int channel) {
            Histogram histogram = channels.get(channel);
            double strongest = Math.max(
                    channels.get(0).mean(),
                    Math.max(channels.get(1).mean(), channels.get(2).mean()));
            double share = histogram.mean() == 0
                    ? MAX_TAIL_SHARE
                    : Math.min(TAIL_SHARE * strongest / histogram.mean(), MAX_TAIL_SHARE);
            int black = histogram.quantile(share);
            // Equation 7 asks for the last level that stays within the share, which is one before the quantile.
            int white = histogram.quantile(Math.nextUp(1 - share)) - 1;
            return white > black ? new Stretch(black, white) : NONE;
        }

        /** This stretch, widened about its middle where its slope is steeper than the limit. */
        Stretch limitedTo(double maxSlope) {
            double margin = Math.max(0, 255 / maxSlope - (white - black)) / 2;
            return new Stretch(black - margin, white + margin);
        }

        /** Equations 9 and 10. */
        void fill(float[] curve) {
            for (int level = 0; level < 256; level++) {
                curve[level] = (float) Math.clamp(255 * (level - black) / (white - black), 0, 255);
            }
        }
    }

    /** LEH: equations 11 and 12 about the average of the peak and the mean, then the gamma. */
    static void fillLocal(Histogram stretched, float[] curve) {
        int threshold = Levels.round((stretched.peak() + stretched.mean()) / 2);
        for (int level = 0; level < 256; level++) {
            curve[level] = level;
        }
        stretched.band(stretched.quantile(0), threshold).equalize(Double.POSITIVE_INFINITY, curve);
        stretched.band(threshold + 1, stretched.quantile(1)).equalize(Double.POSITIVE_INFINITY, curve);
        for (int level = 0; level < 256; level++) {
            curve[level] = GAMMA_CURVE[Levels.round(curve[level])];
        }
    }
}
