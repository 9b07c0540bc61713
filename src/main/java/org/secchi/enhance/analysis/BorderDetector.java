package org.secchi.enhance.analysis;

import java.util.Arrays;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/**
 * Finds the black that reaches in from a picture's edge: bars, a round port's corners, and unlit water.
 *
 * <p>Unlit water is hidden like the others. It says as little about the lit scene, and where a bar touches it no rule
 * could say where one ends.
 */
final class BorderDetector {
    /** Bars are not always at zero: analogue video and a wrongly flagged range put them near 16. */
    private static final int BRIGHTEST_BLACK = 22;

    private static final int DARKEST_SCENE = 6;
    private static final double SHARE_OF_SCENE = 0.2;

    /** A port's rim is out of focus. It goes on for up to so many samples, while each is darker than the next. */
    private static final int RIM = 4;

    private static final double STILL_RISING = 0.85;

    /** At a soft edge, the first sample that is not black is less than this many times as bright. */
    private static final double SOFT_EDGE = 1.7;

    private final SampleGrid sampleGrid;
    private final int[] brightest;
    private final Histogram levels = new Histogram(256);
    private final int[] queue;
    private final boolean[] queued;
    private int length;
    private int black;
    private int edges;
    private int softEdges;

    BorderDetector(SampleGrid sampleGrid) {
        this.sampleGrid = sampleGrid;
        brightest = new int[sampleGrid.size()];
        queue = new int[sampleGrid.size()];
        queued = new boolean[sampleGrid.size()];
    }

    /** Replaces the marks. */
    void find(int[][] rgb, boolean[] marks) {
        levels.clear();
        for (int i = 0; i < brightest.length; i++) {
            brightest[i] = Math.max(rgb[0][i], Math.max(rgb[1][i], rgb[2][i]));
            levels.add(brightest[i]);
        }
        black = Math.clamp(Math.round(SHARE_OF_SCENE * levels.quantile(0.8)), DARKEST_SCENE, BRIGHTEST_BLACK);
        Arrays.fill(marks, false);
        Arrays.fill(queued, false);
        length = 0;
        edges = 0;
        softEdges = 0;
        int columns = sampleGrid.columns();
        for (int column = 0; column < columns; column++) {
            enter(column);
            enter(sampleGrid.size() - 1 - column);
        }
        for (int row = 0; row < sampleGrid.rows(); row++) {
            enter(row * columns);
            enter(row * columns + columns - 1);
        }
        for (int next = 0; next < length; next++) {
            int sample = queue[next];
            marks[sample] = true;
            // A step off the side lands on the other side, which is an edge too.
            spread(sample, -1, marks);
            spread(sample, 1, marks);
            spread(sample, -columns, marks);
            spread(sample, columns, marks);
        }
    }

    /** The share of the picture that is black, as far as that fades softly into the scene or is more than bars take. */
    double unlit() {
        double share = (double) length / sampleGrid.size();
        return share * Math.max(Levels.ramp(softEdges / (edges + 1.0), 0.5, 0.85), Levels.ramp(share, 0.7, 0.9));
    }

    private void spread(int from, int step, boolean[] marks) {
        if (enter(from + step)) {
            return;
        }
        int beyond = from + 2 * step;
        if (beyond >= 0 && beyond < brightest.length && brightest[beyond] > black) {
            edges++;
            softEdges += brightest[from + step] < SOFT_EDGE * black ? 1 : 0;
        } else {
            // A speck in the black is no scene either.
            marks[from + step] = true;
        }
        for (int sample = from + step, left = RIM;
                left > 0 && isRising(sample, sample + step);
                sample += step, left--) {
            marks[sample] = true;
        }
    }

    private boolean isRising(int sample, int next) {
        return next >= 0 && next < brightest.length && brightest[sample] < STILL_RISING * brightest[next];
    }

    /** Queues a black sample, once. Tells whether it is black or outside the picture. */
    private boolean enter(int sample) {
        if (sample < 0 || sample >= queued.length || queued[sample]) {
            return true;
        }
        if (brightest[sample] > black) {
            return false;
        }
        queued[sample] = true;
        queue[length++] = sample;
        return true;
    }
}
