package org.secchi.benchmark;

import static org.secchi.benchmark.Benchmarks.FOOTAGE;
import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.median;
import static org.secchi.benchmark.Benchmarks.rounded;
import static org.secchi.benchmark.Benchmarks.row;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;
import org.secchi.testing.Await;
import org.secchi.testing.Program;

/** Whole commands on a minute of 1080p60 H.264, beside the {@code ffmpeg} program of the build that Secchi uses. */
final class FileRuns {
    private static final int FRAMES = 3600;
    private static final int ROUNDS = Integer.getInteger("rounds", 2);
    private static final int THREADS = Math.min(Runtime.getRuntime().availableProcessors() + 1, 6);
    private static final String OURS = "enhance in.mp4 out.mp4 --overwrite --hardware off --preset ultrafast ";

    private FileRuns() {}

    static void print() throws Exception {
        try (BenchmarkSession session = new BenchmarkSession()) {
            String ffmpeg = Loader.load(org.bytedeco.ffmpeg.ffmpeg.class) + " -v error -y -threads " + THREADS;
            session.run(
                            ffmpeg + " -stream_loop -1 -i",
                            FOOTAGE.toString(),
                            "-an",
                            "-vf",
                            "scale=1920:1080,settb=1/60,setpts=N",
                            "-r",
                            "60",
                            "-frames:v",
                            "600",
                            "-c:v",
                            "libx264",
                            "-preset",
                            "veryfast",
                            "-b:v",
                            "12M",
                            "part.mp4")
                    .succeeded();
            session.run(ffmpeg + " -stream_loop 5 -i part.mp4 -c copy in.mp4").succeeded();
            String theirs =
                    ffmpeg + " -i in.mp4 -pix_fmt yuv420p -c:v libx264 -preset ultrafast -g 120 -threads " + THREADS;
            Map<String, Supplier<Program>> runs = new LinkedHashMap<>();
            runs.put("FFmpeg, no filter", () -> session.run(theirs + " -crf 20 out.mp4"));
            runs.put("Secchi, `auto`", () -> session.secchi(OURS + "--crf 20"));
            runs.put("FFmpeg, `normalize`", () -> session.run(theirs + " -crf 20 -vf normalize out.mp4"));
            runs.put("Secchi, `none`", () -> session.secchi(OURS + "--crf 20 --method none"));
            runs.put(
                    "Secchi, `auto`, default preset",
                    () -> session.secchi("enhance in.mp4 out.mp4 --overwrite --hardware off"));
            compare(session, runs);
            System.out.println(
                    "\nFrom the command to the first frame: " + BenchmarkSession.spread(firstFrames(session), "ms"));
            Program run = session.secchi(OURS + "--telemetry frames.jsonl");

            Await.pause(15);
            System.out.println("Heap a frame: "
                    + rounded(AllocationProbe.bytesPerFrame(run, () -> records(session.folder)) / 1000, 1) + " kB");
        }
    }

    /** Until it is complete, the telemetry file has another name. */
    private static long records(Path folder) {
        return Stream.of(folder.toFile().listFiles())
                .filter(file -> file.getName().contains("frames"))
                .mapToLong(file -> new String(Program.read(file.toPath()), StandardCharsets.UTF_8)
                        .lines()
                        .count())
                .sum();
    }

    private static void compare(BenchmarkSession session, Map<String, Supplier<Program>> runs) throws IOException {
        Map<String, List<Double>> speeds = new HashMap<>();
        Map<String, Long> sizes = new HashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (var run : runs.entrySet()) {
                long start = System.nanoTime();
                run.getValue().get().succeeded();
                speeds.computeIfAbsent(run.getKey(), _ -> new ArrayList<>())
                        .add(FRAMES * 1e9 / (System.nanoTime() - start));
                sizes.put(run.getKey(), Files.size(session.folder.resolve("out.mp4")));
            }
        }
        heading("Run", "Frames a second", "To no filter", "To `normalize`", "Output");
        for (String name : runs.keySet()) {
            double speed = median(speeds.get(name));
            row(
                    name,
                    rounded(speed, 0),
                    rounded(speed / median(speeds.get("FFmpeg, no filter")), 2),
                    rounded(speed / median(speeds.get("FFmpeg, `normalize`")), 2),
                    sizes.get(name) / 1_000_000 + " MB");
        }
    }

    /** Until the whole of the first frame has come out of a pipe. */
    private static List<Double> firstFrames(BenchmarkSession session) throws IOException, InterruptedException {
        List<Double> times = new ArrayList<>();
        for (int round = 0; round < 9; round++) {
            long start = System.nanoTime();
            Process run = new ProcessBuilder(BenchmarkSession.LAUNCHER, "enhance", "in.mp4", "-")
                    .directory(session.folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (InputStream video = run.getInputStream()) {
                video.skipNBytes(1920 * 1080 * 3 / 2);
                times.add((System.nanoTime() - start) / 1e6);
            }
            run.destroyForcibly().waitFor();
        }
        return times;
    }
}
