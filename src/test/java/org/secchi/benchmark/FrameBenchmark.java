package org.secchi.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_imgproc.CLAHE;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.secchi.enhance.Enhancer;
import org.secchi.enhance.Job;
import org.secchi.enhance.Method;
import org.secchi.enhance.Settings;
import org.secchi.frame.Frame;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Size;
import org.secchi.testing.Choices;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.OpenCv;

/** One 1080p 4:2:0 frame on one thread, through Secchi's methods and through its peers. All take the frames in turn. */
public class FrameBenchmark {
    private static final Size SIZE = new Size(1920, 1080);
    private static final int FRAMES = 8;

    static Path clip() {
        return Needs.footageIfPresent("underwater/mbari_coral_seabed_1080p60.mp4")
                .orElse(Needs.clip("reef-green.mp4"));
    }

    /** All that Secchi does to a frame: cut detection, analysis, smoothing, applying and both EMEs. */
    @State(Scope.Thread)
    public static class Ours {
        @Param({"auto", "auto+denoise", "auto+10-bit", "tashe", "glhdf", "tri-plateau", "aiche"})
        public String method;

        private final Job job = new Job();
        private List<Frame> frames;
        private Frame out;
        private Enhancer enhancer;
        private int count;

        @Setup
        public void prepare() {
            WarmUp.start().join();
            frames = Frames.read(clip(), FRAMES, SIZE);
            if (method.endsWith("10-bit")) {
                frames = frames.stream()
                        .map(frame -> Frames.paintDeep(
                                frame.format(),
                                10,
                                (p, x, y) -> 4 * frame.plane(p).get(x, y) + x % 4))
                        .toList();
            }
            out = Frames.blankFor(frames.getFirst());
            enhancer = new Enhancer(
                    method.equals("auto+denoise")
                            ? Choices.live(Method.AUTO).set("denoise", "1").settings()
                            : Settings.of(Method.named(method.replace("+10-bit", ""))));
        }
    }

    @Benchmark
    public double secchi(Ours state) {
        state.count++;
        state.enhancer.enhance(state.job, state.frames.get(state.count % FRAMES), state.count / 60.0, state.out);
        return state.job.before().eme() + state.job.after().eme();
    }

    /** OpenCV's equalizeHist and CLAHE, on the luma plane alone. */
    @State(Scope.Thread)
    public static class OpenCvPlanes {
        private List<Mat> planes;
        private Mat out;
        private CLAHE clahe;
        private int count;

        @Setup
        public void prepare() {
            opencv_core.setNumThreads(1);
            planes = Frames.read(clip(), FRAMES, SIZE).stream()
                    .map(frame -> OpenCv.toMat(frame.plane(0)))
                    .toList();
            out = new Mat();
            clahe = OpenCv.newClahe(2);
        }

        @TearDown
        public void free() {
            planes.forEach(Mat::close);
            out.close();
            clahe.close();
        }
    }

    @Benchmark
    public void equalizeHist(OpenCvPlanes state) {
        opencv_imgproc.equalizeHist(state.planes.get(state.count++ % FRAMES), state.out);
    }

    @Benchmark
    public void clahe(OpenCvPlanes state) {
        state.clahe.apply(state.planes.get(state.count++ % FRAMES), state.out);
    }

    /** FFmpeg's normalize, with the conversions to RGB and back that FFmpeg puts around it. */
    @State(Scope.Thread)
    public static class Normalize {
        private FfmpegFilter filter;

        @Setup
        public void prepare() {
            filter = new FfmpegFilter("normalize", Frames.read(clip(), FRAMES, SIZE));
        }

        @TearDown
        public void free() {
            filter.close();
        }
    }

    @Benchmark
    public void normalize(Normalize state) {
        state.filter.filterNext();
    }
}
