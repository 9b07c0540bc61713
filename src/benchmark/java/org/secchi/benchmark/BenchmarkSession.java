package org.secchi.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.testing.ApiClient;
import org.secchi.testing.CounterClip;
import org.secchi.testing.FaultyTcpProxy;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;

/** A folder and the processes of one benchmark. Closing it ends all that was started. */
final class BenchmarkSession implements AutoCloseable {
    static final String LAUNCHER = Path.of("secchi").toAbsolutePath().toString();

    final Path folder = Files.createTempDirectory("secchi-benchmark");
    final Deque<AutoCloseable> open = new ArrayDeque<>();
    Program service;
    ApiClient api;

    BenchmarkSession() throws IOException {}

    static CounterClip clip720() {
        return CounterClip.of(Benchmarks.FOOTAGE, 1280, 720, "libx264 -preset veryfast -b:v 4M");
    }

    <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    Program run(String command, String... more) {
        return keep(new Program(
                folder,
                Map.of(),
                Stream.concat(Stream.of(command.split(" ")), Stream.of(more)).toList()));
    }

    Program secchi(String arguments) {
        return keep(new Program(
                folder,
                Map.of(),
                Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments.split(" ")))
                        .toList()));
    }

    void serve(String arguments) {
        service = secchi(arguments + " --http-port 0 --rtsp-port 0");
        api = ApiClient.of(service);
    }

    /** Serves a 720p30 RTP camera as "cam", which also sends to the other ports. */
    RtpCamera serveRtp(int port, int... others) {
        CounterClip clip = clip720();
        serve("serve cam=rtp://127.0.0.1:" + port);
        RtpCamera camera = keep(new RtpCamera(
                clip,
                0,
                1,
                IntStream.concat(IntStream.of(port), IntStream.of(others)).toArray()));
        api.awaitState("cam", "live");
        return camera;
    }

    /** Serves GStreamer's RTSP server as "cam", and returns the link to it. */
    FaultyTcpProxy serveRtsp(CounterClip clip, String flags) throws IOException {
        clip.writeTo(folder.resolve("clip.h264"));
        run("ffmpeg -v error -r 30 -i concat:clip.h264|clip.h264|clip.h264 -c copy clip.mp4")
                .succeeded();
        Program camera = run(
                "/usr/bin/python3",
                Path.of("src/test/resources/rtsp-camera.py").toAbsolutePath().toString(),
                "filesrc location=clip.mp4 ! qtdemux ! h264parse ! rtph264pay name=pay0");
        camera.await("the camera listens", () -> camera.out().endsWith("\n"));
        FaultyTcpProxy proxy =
                keep(new FaultyTcpProxy(Integer.parseInt(camera.out().strip())));
        serve("serve cam=rtsp://127.0.0.1:" + proxy.port() + "/cam" + flags);
        api.awaitState("cam", "live");
        return proxy;
    }

    Duration processorTime() {
        return ProcessHandle.of(service.pid())
                .orElseThrow()
                .info()
                .totalCpuDuration()
                .orElseThrow();
    }

    /** The field is VmRSS for the present, or VmHWM for the peak. */
    long megabytes(String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + service.pid() + "/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000)
                .sum();
    }

    /** The kind is "task" or "fd". */
    int count(String kind) {
        return new File("/proc/" + service.pid(), kind).list().length;
    }

    static String spread(List<Double> values, String unit) {
        List<Double> sorted = values.stream().sorted().toList();
        return String.format(
                Locale.ROOT,
                "median %.0f %s, 99th percentile %.0f, worst %.0f (n = %d)",
                sorted.get(sorted.size() / 2),
                unit,
                sorted.get((int) (0.99 * sorted.size())),
                sorted.getLast(),
                sorted.size());
    }

    @Override
    public void close() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}
