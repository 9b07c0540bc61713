package org.secchi.enhance.analysis;

import org.secchi.enhance.grade.Histogram;

/**
 * Hides a lamp, a torch or a white manipulator from a frame's statistics, so that the rest of the picture does not change
 * when one comes or goes. A scene's own highlights thin out steadily towards white, and are kept. A light stands apart.
 */
public final class BrightLights {
    /** The most of the picture that is hidden. */
    private static final double SHARE = 0.035;

    /** Anything is a light that lies so many times the scene's range above it, and at least so many levels. */
    private static final double FAR = 2.5;

    private static final int LEAST_FAR = 25;

    /** Nearer to the scene, a light is bright, has enough samples to matter, and has few in the levels just below it. */
    private static final int BRIGHT = 190;

    private static final int LEAST_SAMPLES = 12;
    private static final int GAP = 16;

    private final Histogram levels = new Histogram(256);
    private final int[] queue;
    private final int columns;

    public BrightLights(SampleGrid samples) {
        queue = new int[samples.size()];
        columns = samples.columns();
    }

    public void hide(FrameSample sample) {
        // Where a light is all that shows, as with one animal in black water, it is the scene.
        if (sample.shown() < 2 * SHARE) {
            return;
        }
        int[] luma = sample.luma();
        boolean[] hidden = sample.hidden();
        levels.clear();
        for (int level : luma) {
            levels.add(level);
        }
        int scene = levels.quantile(1 - SHARE);
        int far = scene + Math.max(LEAST_FAR, (int) (FAR * (scene - levels.quantile(SHARE))));
        int least = Math.min(far, firstBeyondGap(scene));
        int lights = 0;

        for (int i = 0; i < luma.length; i++) {
            if (luma[i] >= least) {
                hidden[i] = true;
                queue[lights++] = i;
            }
        }
        // Only in a narrow scene is all that lies above it and beside a light surely that light's glow.
        if (far < 256) {
            hideGlow(luma, hidden, lights, scene);
        }
    }

    /** The lowest level that has a gap below it, or 256. Each group of levels counts alone, so shaded white paint is no light. */
    private int firstBeyondGap(int scene) {
        int first = 256;
        int above = 0;
        for (int level = 255; level >= Math.max(BRIGHT, scene + GAP / 2); level--) {
            above += levels.count(level);
            int below = 0;
            for (int gap = level - GAP; gap < level; gap++) {
                below += levels.count(gap);
            }
            if (3 * below < above && above > LEAST_SAMPLES) {
                first = level;
                above = 0;
            }
        }
        return first;
    }

    /** Spreads from the lights, which are at the head of the queue. */
    private void hideGlow(int[] luma, boolean[] hidden, int lights, int scene) {
        int length = lights;
        for (int next = 0; next < length; next++) {
            for (int side = 0; side < 4; side++) {
                int neighbour = queue[next] + (side < 2 ? 1 : columns) * (side % 2 == 0 ? 1 : -1);
                if (neighbour >= 0 && neighbour < luma.length && !hidden[neighbour] && luma[neighbour] > scene) {
                    hidden[neighbour] = true;
                    queue[length++] = neighbour;
                }
            }
        }
    }
}
