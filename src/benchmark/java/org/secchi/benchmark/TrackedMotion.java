package org.secchi.benchmark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.javacpp.indexer.FloatIndexer;
import org.bytedeco.javacpp.indexer.UByteIndexer;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.testing.Frames;
import org.secchi.testing.OpenCv;

/**
 * A clip's motion as OpenCV sees it, which judges Secchi and its peers alike. Corners are followed over three frames, and
 * each figure is the clip's mean of their median, in pixels. They lie in the upper 60% of the picture, away from the near waves.
 *
 * @param step how far a corner moves from frame to frame
 * @param jerk how much that changes from one frame to the next, to which a pan and a running wave add little
 */
record TrackedMotion(double step, double jerk) {
    private static final int CORNERS = 150;
    private static final int REACH = 12;

    static TrackedMotion of(List<Frame> clip) {
        List<TrackedMotion> frames = new ArrayList<>();
        for (int n = 1; n < clip.size() - 1; n++) {
            try (var _ = new PointerScope()) {
                track(clip.subList(n - 1, n + 2), frames);
            }
        }
        return new TrackedMotion(
                frames.stream().mapToDouble(TrackedMotion::step).average().orElse(Double.NaN),
                frames.stream().mapToDouble(TrackedMotion::jerk).average().orElse(Double.NaN));
    }

    /** The same for the horizon's rise and fall, from the steepest step in the rows' means. Corners would lie on waves. */
    static TrackedMotion ofHorizon(List<Frame> clip) {
        List<double[]> slopes = clip.stream().map(TrackedMotion::slopesOfRows).toList();
        double[] steps = IntStream.range(1, clip.size())
                .mapToDouble(n -> rise(slopes.get(n - 1), slopes.get(n)))
                .toArray();
        return new TrackedMotion(
                DoubleStream.of(steps).map(Math::abs).average().orElseThrow(),
                IntStream.range(1, steps.length)
                        .mapToDouble(n -> Math.abs(steps[n] - steps[n - 1]))
                        .average()
                        .orElseThrow());
    }

    private static double[] slopesOfRows(Frame frame) {
        int width = frame.format().width();
        double[] means = IntStream.range(0, frame.format().height())
                .mapToDouble(y -> Frames.mean(frame.plane(0), new Region(width / 3, y, width / 3, 1)))
                .toArray();
        return IntStream.range(4, means.length)
                .mapToDouble(y -> means[y - 4] - means[y])
                .toArray();
    }

    private static double rise(double[] before, double[] after) {
        int horizon = IntStream.range(2 * REACH, before.length * 7 / 10)
                .boxed()
                .max(Comparator.comparingDouble(y -> before[y]))
                .orElseThrow();
        double[] costs = IntStream.rangeClosed(-REACH, REACH)
                .mapToDouble(shift -> IntStream.range(horizon - REACH, horizon + REACH)
                        .mapToDouble(y -> Math.pow(after[y + shift] - before[y], 2))
                        .sum())
                .toArray();
        int best = IntStream.range(1, 2 * REACH)
                .boxed()
                .min(Comparator.comparingDouble(i -> costs[i]))
                .orElseThrow();
        double curve = costs[best - 1] + costs[best + 1] - 2 * costs[best];
        return best - REACH + Math.clamp((costs[best - 1] - costs[best + 1]) / (2 * curve + 1e-9), -1, 1);
    }

    private static void track(List<Frame> three, List<TrackedMotion> into) {
        Mat middle = OpenCv.toMat(three.get(1).plane(0));
        Mat corners = new Mat();
        opencv_imgproc.goodFeaturesToTrack(
                middle.rowRange(0, middle.rows() * 6 / 10), corners, CORNERS, 0.005, middle.cols() / 30.0);
        if (corners.empty()) {
            return;
        }
        double[][] back = follow(middle, three.getFirst(), corners);
        double[][] forth = follow(middle, three.getLast(), corners);
        List<Double> steps = new ArrayList<>();
        List<Double> jerks = new ArrayList<>();
        for (int i = 0; i < back.length; i++) {
            if (back[i] != null && forth[i] != null) {
                steps.add(Math.hypot(forth[i][0], forth[i][1]));
                jerks.add(Math.hypot(forth[i][0] + back[i][0], forth[i][1] + back[i][1]));
            }
        }
        if (!steps.isEmpty()) {
            into.add(new TrackedMotion(Benchmarks.median(steps), Benchmarks.median(jerks)));
        }
    }

    /** Each corner's shift, or null where it was lost. */
    private static double[][] follow(Mat from, Frame to, Mat corners) {
        Mat moved = new Mat();
        Mat status = new Mat();
        opencv_video.calcOpticalFlowPyrLK(from, OpenCv.toMat(to.plane(0)), corners, moved, status, new Mat());
        FloatIndexer before = corners.createIndexer();
        FloatIndexer after = moved.createIndexer();
        UByteIndexer found = status.createIndexer();
        double[][] shifts = new double[corners.rows()][];
        for (int i = 0; i < shifts.length; i++) {
            if (found.get(i) != 0) {
                shifts[i] =
                        new double[] {after.get(i, 0, 0) - before.get(i, 0, 0), after.get(i, 0, 1) - before.get(i, 0, 1)
                        };
            }
        }
        return shifts;
    }
}
