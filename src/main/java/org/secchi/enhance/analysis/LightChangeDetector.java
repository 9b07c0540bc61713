package org.secchi.enhance.analysis;

import org.secchi.enhance.grade.Levels;

/**
 * Notices that the light itself has changed, as when a lamp comes on or the vehicle surfaces, and has the grade follow at
 * once. A grade that lagged would go on amplifying for the old light, and the picture would flare.
 *
 * <p>The light has changed when most of the lit picture has moved the same way from how it lately was. A fish moves only
 * a part, and a turn moves as many cells up as down.
 */
public final class LightChangeDetector {
    private static final double MEMORY_SECONDS = 0.3;
    private static final float BLACK = 12;
    private static final double LEAST_LIT = 0.05 * Thumbnail.CELLS;
    private static final float SLIGHT = 5;
    private static final float CLEAR = 16;
    private static final double MAX_SPEED_UP = 150;

    /** The levels above hold for a picture whose cells lie this far from their mean, on average, or further. */
    private static final float USUAL_SPREAD = 20;

    private static final float LEAST_SCALE = 0.45f;

    private final float[][] lately = new float[3][Thumbnail.CELLS];

    /** How many times faster than usual the grade should follow this frame. */
    public double speedUp(Thumbnail picture, boolean continues, double elapsed) {
        float kept = continues ? (float) StrictMath.exp(-elapsed / MEMORY_SECONDS) : 0;
        float scale = scaleOf(picture);
        double agreement = 0;
        for (int c = 0; c < 3; c++) {
            float votes = 0;
            int lit = 0;
            for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
                float level = picture.level(c, cell);
                float change = level - lately[c][cell];
                if (level > scale * BLACK || lately[c][cell] > scale * BLACK) {
                    lit++;
                    votes += Math.signum(change)
                            * Math.clamp((Math.abs(change) / scale - SLIGHT) / (CLEAR - SLIGHT), 0f, 1f);
                }
                lately[c][cell] = level - kept * change;
            }
            agreement = Math.max(agreement, Math.abs(votes) / Math.max(lit, LEAST_LIT));
        }
        return Levels.power(MAX_SPEED_UP, Levels.ramp(agreement, 0.15, 0.55));
    }

    /**
     * A picture of little contrast gets much gain, so in it a smaller change counts. But its fits vary with its noise, so a
     * mere drift of the light must still be smoothed.
     */
    private static float scaleOf(Thumbnail picture) {
        float mean = (picture.mean(0) + picture.mean(1) + picture.mean(2)) / 3;
        float spread = 0;
        for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
            spread += Math.abs(picture.brightness(cell) - mean);
        }
        return Math.clamp((float) Math.sqrt(spread / Thumbnail.CELLS / USUAL_SPREAD), LEAST_SCALE, 1);
    }
}
