package org.secchi.enhance.analysis;

import java.util.Arrays;
import org.secchi.enhance.grade.Histogram;
import org.secchi.kernel.statistics.LargestStep;

/**
 * Finds burnt-in text by its edges: they come in runs along a row, reach nearly to white or to black, and are far
 * sharper than the scene's, since they never passed through the water. In a crisp scene text goes unnoticed, and does no
 * harm: such a scene has blacks and whites of its own.
 */
final class TextDetector {
    /** The frame width at which the edge of a letter is one pixel wide. */
    private static final int SHARP_WIDTH = 400;

    private static final int LEAST_STEP = 45;
    private static final int WHITE_INK = 180;
    private static final int BLACK_INK = 6;

    /** Text may take up the rest. */
    private static final double SCENE_SHARE = 0.88;

    private static final double TIMES_SHARPER = 4;

    /** A step this high need only be half as much sharper. */
    private static final int HIGH_STEP = 110;

    /** A run is so many sharp samples among those within reach, in the same row. */
    private static final int RUN = 3;

    private static final int REACH = 4;
    private static final double BOX_SHADE = 0.9;

    private final SampleGrid sampleGrid;
    private final Histogram sizes = new Histogram(256);

    /** From each sample to the next: the greatest step, and the same again where there is ink, or else 0. */
    private final int[] steps;

    private final int[] inkSteps;
    private final boolean[] nearText;

    private final byte[] greatestFrom;

    TextDetector(SampleGrid sampleGrid, int width) {
        greatestFrom = new byte[width];
        this.sampleGrid = sampleGrid;
        steps = new int[sampleGrid.size()];
        inkSteps = new int[sampleGrid.size()];
        nearText = new boolean[sampleGrid.size()];
    }

    /** Reads the pixels of one row of the grid, whose samples lie in the given columns, up to {@code right}. */
    void read(int row, byte[] pixels, int[] columns, int right) {
        int span = Math.ceilDiv(pixels.length, SHARP_WIDTH);
        int pitch = Math.ceilDiv(span, 2);
        // So many steps as most samples have are found for the whole row at once.
        int common =
                Math.max(1, Math.ceilDiv((columns[columns.length - 1] - columns[0]) / (columns.length - 1), pitch));
        int reach = Math.max(0, right - span - common * pitch);
        LargestStep.run(pixels, span, pitch, common, greatestFrom, reach);
        for (int column = 0; column < columns.length; column++) {
            int start = columns[column];
            int end = Math.min(right - span, column + 1 < columns.length ? columns[column + 1] : right);
            boolean found = start < reach && start + (common - 1) * pitch < end;
            int greatest = found ? greatestFrom[start] & 0xFF : 0;
            int rest = found ? start + common * pitch : start;
            if (rest < end) {
                greatest = Math.max(greatest, LargestStep.greatest(pixels, span, pitch, rest, end));
            }
            int sample = row * columns.length + column;
            steps[sample] = greatest;
            inkSteps[sample] = greatest > LEAST_STEP && hasInk(pixels, columns[column], end + span) ? greatest : 0;
        }
    }

    private static boolean hasInk(byte[] pixels, int from, int to) {
        for (int x = from; x < to; x++) {
            if ((pixels[x] & 0xFF) >= WHITE_INK || (pixels[x] & 0xFF) <= BLACK_INK) {
                return true;
            }
        }
        return false;
    }

    /** Adds to the marks, once every row has been read. */
    void find(int[] luma, boolean[] marks) {
        Arrays.fill(nearText, false);
        boolean found = false;
        sizes.clear();
        for (int i = 0; i < steps.length; i++) {
            sizes.add(steps[i], marks[i] ? 0 : 1);
        }
        double usual = sizes.quantile(SCENE_SHARE);
        int sharp = (int) Math.clamp(HIGH_STEP, TIMES_SHARPER / 2 * usual, TIMES_SHARPER * usual);
        for (int i = 0; i < steps.length; i++) {
            if (inkSteps[i] > sharp && isInRun(i, sharp)) {
                sampleGrid.markAround(i, 2, 1, marks);
                sampleGrid.markAround(i, 10, 4, nearText);
                found = true;
            }
        }
        if (found) {
            markBoxes(luma, marks);
        }
    }

    /** A box behind text is what lies near it and is darker than almost all the rest. */
    private void markBoxes(int[] luma, boolean[] marks) {
        sizes.clear();
        for (int i = 0; i < luma.length; i++) {
            sizes.add(luma[i], marks[i] || nearText[i] ? 0 : 1);
        }
        int darkest = sizes.total() == 0 ? 0 : (int) (BOX_SHADE * sizes.quantile(0.01));
        for (int i = 0; i < luma.length; i++) {
            marks[i] |= nearText[i] && luma[i] < darkest;
        }
    }

    private boolean isInRun(int sample, int sharp) {
        int column = sample % sampleGrid.columns();
        int count = 0;
        for (int near = Math.max(0, column - REACH);
                near <= Math.min(sampleGrid.columns() - 1, column + REACH);
                near++) {
            count += inkSteps[sample - column + near] > sharp ? 1 : 0;
        }
        return count >= RUN;
    }
}
