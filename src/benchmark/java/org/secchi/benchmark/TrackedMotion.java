package org.secchi.benchmark;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.javacpp.indexer.FloatIndexer;
import org.bytedeco.javacpp.indexer.UByteIndexer;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.secchi.frame.Frame;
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
