package org.secchi.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.benchmark.Benchmarks.FOOTAGE;
import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.rounded;
import static org.secchi.benchmark.Benchmarks.row;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;

/** What RTP cameras cost {@code secchi serve}, each with a viewer that does not decode. Drops count from the first frame. */
final class CameraLoad {
    private static final int LONG_RUN = Integer.getInteger("seconds", 300);
    private static final int SHORT_RUN = Math.min(40, LONG_RUN);

    private CameraLoad() {}

    static void printWithAllStages() throws Exception {
        printHeading();
        withAllStages();
    }

    private static void withAllStages() throws Exception {
        measure(1, 1080, 30, SHORT_RUN, " --stabilize horizon --desnow 1");
    }

    private static void printHeading() {
        heading("Cameras", "Time", "Dropped", "Eased", "Cores", "Peak resident", "Heap a frame");
    }

    static void print() throws Exception {
        printHeading();
        measure(1, 1080, 60, LONG_RUN, "");
        measure(1, 1080, 30, SHORT_RUN, "");
        withAllStages();
        measure(1, 512, 30, SHORT_RUN, " --detect");
        for (int cameras = 1; cameras <= 4; cameras++) {
            measure(cameras, 720, 30, cameras == 4 ? LONG_RUN : SHORT_RUN, "");
        }
    }

    private static void measure(int count, int height, int rate, int seconds, String flags) throws Exception {
        CounterClip clip = height == 720
                ? BenchmarkSession.clip720()
                : CounterClip.of(FOOTAGE, height == 512 ? 640 : 1920, height, "libx264 -preset veryfast -b:v 6M");
        try (BenchmarkSession session = new BenchmarkSession()) {
            Map<String, Integer> ports = new TreeMap<>();
            for (int i = 0; i < count; i++) {
                ports.put("cam" + i, Ports.free());
            }
            session.serve("serve --hardware off" + flags
                    + ports.keySet().stream()
                            .map(name -> " " + name + "=rtp://127.0.0.1:" + ports.get(name))
                            .collect(Collectors.joining()));
            ports.values().forEach(port -> session.keep(new RtpCamera(rate, clip, 0, port, port)));
            for (String name : ports.keySet()) {
                session.api.awaitState(name, "live");
                session.run("ffmpeg -v error -nostdin -analyzeduration 1 -fpsprobesize 0 -rtsp_transport tcp -i "
                        + session.api.rtsp(name) + " -c copy -f null -");
            }
            ToDoubleFunction<String> total = field -> ports.keySet().stream()
                    .mapToDouble(name -> session.api.number(name, field))
                    .sum();
            int eased = 0;
            Duration busy = Duration.ZERO;
            for (int second = 0; second < seconds; second++) {
                // The first half includes the JIT compiler's work.
                busy = second == seconds / 2 ? session.processorTime() : busy;
                Await.pause(1);
                eased += ports.keySet().stream()
                                .allMatch(name ->
                                        session.api.status(name, "eased").equals("none"))
                        ? 0
                        : 1;
            }
            double cores = session.processorTime().minus(busy).toMillis() / 1e3 / (seconds - seconds / 2);
            assertThat(total.applyAsDouble("viewers")).isEqualTo(count);
            row(
                    count + " × " + height + "p" + rate + flags,
                    seconds + " s",
                    rounded(total.applyAsDouble("dropped"), 0) + " of "
                            + rounded(total.applyAsDouble("frames") + total.applyAsDouble("dropped"), 0),
                    eased + " s",
                    rounded(cores, 2),
                    session.megabytes("VmHWM") + " MB",
                    rounded(
                                    AllocationProbe.bytesPerFrame(
                                                    session.service, () -> (long) total.applyAsDouble("frames"))
                                            / 1000,
                                    1)
                            + " kB");
        }
    }
}
