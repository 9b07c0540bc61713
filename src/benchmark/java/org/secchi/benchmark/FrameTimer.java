package org.secchi.benchmark;

import static org.secchi.enhance.settings.SettingTable.DESNOW;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_imgproc.CLAHE;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Size;
import org.secchi.motion.stabilize.FrameWarp;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.motion.stabilize.Viewport;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.OpenCv;
import org.secchi.testing.SettingsFixture;

/**
 * One method and its peer on one thread, taking turns on the same 4:2:0 frames, so that changes in machine load affect both.
 * The arguments are the method, the peer and the frames' height. It prints the milliseconds of CPU time of each, and our heap bytes a frame.
 */
public final class FrameTimer {
    private static final int FRAMES = 8;
    private static final double FRAME_RATE = 60;
    private static final int ROUNDS = 9;
    private static final Duration TURN = Duration.ofMillis(120);
    private static final Duration WARM_UP = Duration.ofMillis(2500);

    private FrameTimer() {}

    public static void main(String[] arguments) {
        int height = Integer.parseInt(arguments[2]);
        Size size = new Size(height * 16 / 9, height);
        List<Frame> frames =
                arguments[0].contains("horizon") ? tiltedSea(size) : Frames.read(Benchmarks.FOOTAGE, FRAMES, size);
        WarmUp.start().join();
        IntConsumer ours = ours(arguments[0], frames);
        IntConsumer peer = peer(arguments[1], frames);
        int frame = run(ours, 0, WARM_UP);
        run(peer, 0, TURN);
        List<Double> ourTimes = new ArrayList<>();
        List<Double> peerTimes = new ArrayList<>();
        List<Double> heap = new ArrayList<>();
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int round = 0; round < ROUNDS; round++) {
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long start = threads.getCurrentThreadCpuTime();
            int count = run(ours, frame, TURN);
            long middle = threads.getCurrentThreadCpuTime();
            heap.add((threads.getCurrentThreadAllocatedBytes() - bytes) / (double) count);
            int theirs = run(peer, 0, TURN);
            peerTimes.add((threads.getCurrentThreadCpuTime() - middle) / 1e6 / theirs);
            ourTimes.add((middle - start) / 1e6 / count);
            frame += count;
        }
        System.out.println(
                Benchmarks.median(ourTimes) + " " + Benchmarks.median(peerTimes) + " " + Benchmarks.median(heap));
    }

    private static List<Frame> tiltedSea(Size size) {
        Viewport tilted = new Viewport(size.width(), size.height(), 0, 0, Math.toRadians(12), 1.35, false);
        FrameWarp warp = new FrameWarp();
        List<Frame> frames = new ArrayList<>();
        for (Frame level : Frames.read(Needs.clip("rolling-sea.mp4"), FRAMES, size)) {
            frames.add(Frames.blankFor(level));
            warp.run(level, tilted, frames.getLast());
        }
        return frames;
    }

    private static Stabilization stabilization(String form) {
        if (form.contains("horizon")) {
            return Stabilization.HORIZON;
        }
        return form.contains("shake") ? Stabilization.SHAKE : Stabilization.OFF;
    }

    /** Returns the number of frames, which holds whole periods of each method's analysis. */
    private static int run(IntConsumer work, int first, Duration least) {
        long start = System.nanoTime();
        int count = 0;
        while (count % 10 != 0 || System.nanoTime() - start < least.toNanos()) {
            work.accept(first + count++);
        }
        return count;
    }

    /** All that Secchi does to a frame: cut detection, analysis, smoothing, applying and both EMEs. */
    private static IntConsumer ours(String form, List<Frame> footage) {
        List<Frame> frames = IntStream.range(0, FRAMES)
                .mapToObj(t -> staged(form, footage.get(t), t))
                .toList();
        SettingsFixture fixture = SettingsFixture.live(Method.named(form.split(",")[0]))
                .with(STABILIZE, stabilization(form))
                .with(DESNOW, form.contains("desnow") ? 1.0 : 0.0);
        Chain chain =
                Chain.of(form.endsWith("smoothing 0") ? fixture.smoothing(0).settings() : fixture.settings());
        Frame out = Frames.blankFor(frames.getFirst());
        return n -> chain.process(frames.get(n % FRAMES), n / FRAME_RATE, out);
    }

    /** The frame at another depth, with a pattern that gives it the contrast of a clear scene, or in noisy murk, where all of auto is at work. */
    private static Frame staged(String form, Frame frame, int seed) {
        Random noise = new Random(seed);
        return switch (form.replaceFirst(".*, ", "")) {
            case "10-bit" ->
                Frames.paintDeep(
                        frame.format(), 10, (p, x, y) -> 4 * frame.plane(p).get(x, y) + x % 4);
            case "clear" ->
                Frames.paint(
                        frame.format(),
                        (p, x, y) -> p > 0
                                ? frame.plane(p).get(x, y)
                                : frame.plane(0).get(x, y) + (int) (45 * Math.sin(x / 9.0) * Math.sin(y / 7.0)));
            case "murk" ->
                Frames.paint(frame.format(), (p, x, y) -> (int) Math.round(
                        128 + 0.2 * (frame.plane(p).get(x, y) - 128) + (p == 0 ? 2 : 1) * noise.nextGaussian()));
            default -> frame;
        };
    }

    /** OpenCV does the luma plane alone. The peers' native memory is freed when this process ends. */
    private static IntConsumer peer(String name, List<Frame> frames) {
        if (name.equals("normalize")) {
            FfmpegFilter filter = new FfmpegFilter(name, frames);
            return _ -> filter.filterNext();
        }
        opencv_core.setNumThreads(1);
        List<Mat> planes =
                frames.stream().map(frame -> OpenCv.toMat(frame.plane(0))).toList();
        Mat out = new Mat();
        CLAHE clahe = OpenCv.newClahe(2);
        return name.equals("CLAHE")
                ? n -> clahe.apply(planes.get(n % FRAMES), out)
                : n -> opencv_imgproc.equalizeHist(planes.get(n % FRAMES), out);
    }
}
