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

    /** Clipped white starts here. It is a light if there is more of it than of the levels just below. */
    private static final int CLIPPED = 244;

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
        int glow = levels.quantile(1 - SHARE);
        int clipped = glow < CLIPPED ? countOf(CLIPPED, 256) : 0;
        boolean whiteIsLight = clipped > countOf(CLIPPED - GAP, CLIPPED);
        // Clipped white is judged on its own, so that a lamp does not change what else counts as a light.
        for (int level = CLIPPED; level < 256 && clipped > 0; level++) {
            levels.add(level, -levels.count(level));
        }
        int scene = levels.quantile(1 - SHARE);
        int far = scene + Math.max(LEAST_FAR, (int) (FAR * (scene - levels.quantile(SHARE))));

        int least = Math.min(far, firstBeyondGap(scene, whiteIsLight ? CLIPPED : 256));
        int lights = 0;

        for (int i = 0; i < luma.length; i++) {
            if (luma[i] >= least) {
                hidden[i] = true;
                queue[lights++] = i;
            }
        }
        // Only in a narrow scene is all that lies above it and beside a light surely that light's glow.
        if (far < 256) {
            hideGlow(luma, hidden, lights, glow);
        }
    }

    /** The lowest level that has a gap below it, or {@code otherwise}. Each group of levels counts alone, so shaded white paint is no light. */
    private int firstBeyondGap(int scene, int otherwise) {
        int first = otherwise;
        int above = 0;
        for (int level = CLIPPED - 1; level >= Math.max(BRIGHT, scene + GAP / 2); level--) {
            above += levels.count(level);
            if (above > LEAST_SAMPLES && 3 * countOf(level - GAP, level) < above) {
                first = level;
                above = 0;
            }
        }
        return first;
    }

    private int countOf(int from, int to) {
        int count = 0;
        for (int level = from; level < to; level++) {
            count += levels.count(level);
        }
        return count;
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
