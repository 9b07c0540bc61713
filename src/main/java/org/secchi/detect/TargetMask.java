package org.secchi.detect;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The ground truth of a picture, to score a detector against. Each connected group of bright pixels in the mask is one
 * target.
 */
public final class TargetMask {
    private final int width;
    private final int height;
    private final List<int[]> targets;

    /** Marks the targets and the halo that the detector's cells put around them. */
    private final boolean[] nearTarget;

    /**
     * The mask is scaled to the given size without losing a target.
     *
     * @param isTarget takes the index of a pixel of the mask, counted row by row
     */
    public TargetMask(int maskWidth, int maskHeight, IntPredicate isTarget, int width, int height) {
        this.width = width;
        this.height = height;
        targets = ConnectedComponents.of(maskWidth, maskHeight, isTarget).stream()
                .map(blob -> IntStream.of(blob)
                        .flatMap(i -> scaled(i, maskWidth, maskHeight))
                        .distinct()
                        .toArray())
                .toList();
        nearTarget = new boolean[width * height];
        targets.stream().flatMapToInt(IntStream::of).forEach(this::markAround);
    }

    /** Returns the pixels of the scaled mask that one pixel of the original covers. */
    private IntStream scaled(int pixel, int maskWidth, int maskHeight) {
        return span(pixel / maskWidth, maskHeight, height)
                .flatMap(y -> span(pixel % maskWidth, maskWidth, width).map(x -> y * width + x));
    }

    private static IntStream span(long index, int size, int newSize) {
        return IntStream.range((int) (index * newSize / size), (int) Math.ceilDiv((index + 1) * newSize, size));
    }

    private void markAround(int pixel) {
        int left = Math.max(0, pixel % width - Lcm.REACH);
        int right = Math.min(width, pixel % width + Lcm.REACH + 1);
        for (int y = Math.max(0, pixel / width - Lcm.REACH); y < Math.min(height, pixel / width + Lcm.REACH + 1); y++) {
            Arrays.fill(nearTarget, y * width + left, y * width + right, true);
        }
    }

    /** Scores the detections above the threshold, given {@link Lcm#scores} of a picture of this size. */
    public DetectionScore score(float[] scores, double threshold) {
        long found = targets.stream()
                .filter(target -> IntStream.of(target).anyMatch(i -> scores[i] > threshold))
                .count();
        long falseAlarms = 0;
        long falsePixels = 0;
        for (int[] blob : ConnectedComponents.of(width, height, i -> scores[i] > threshold)) {
            long stray = IntStream.of(blob).filter(i -> !nearTarget[i]).count();
            falsePixels += stray;
            falseAlarms += stray == blob.length ? 1 : 0;
        }
        return new DetectionScore(1, scores.length, targets.size(), found, falseAlarms, falsePixels);
    }
}
