package org.secchi.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.secchi.media.Address;
import org.secchi.media.input.EmbeddedTelemetry;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.FaultyTcpProxy;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RawConnection;

/** The service under strain, on loopback under Linux. The arguments name the parts: viewers, recovery, page and soak. */
public final class ServiceStress {
    private ServiceStress() {}

    public static void main(String[] parts) throws Exception {
        System.out.println("Footage: " + Benchmarks.FOOTAGE.getFileName());
        for (String part : parts.length == 0 ? List.of("viewers", "recovery") : List.of(parts)) {
            try (BenchmarkSession session = new BenchmarkSession()) {
                switch (part) {
                    case "viewers" -> viewers(session);
                    case "recovery" -> recovery(session);
                    case "page" -> page(session);
                    case "soak" -> soak(session);
                    default -> throw new IllegalArgumentException("there is no part " + part);
                }
            }
        }
    }

    /** Two cores cannot decode 19 streams, so the viewers store theirs, and the frame numbers in the telemetry are counted. */
    private static void viewers(BenchmarkSession session) throws IOException {
        session.serveRtp(Ports.free());
        session.api.awaitFrames("cam", 150);
        List<Program> viewers = IntStream.range(0, 19)
                .mapToObj(i -> session.run(
                        "ffmpeg -v error -nostdin -threads 1 -analyzeduration 1 -fpsprobesize 0 -rtsp_transport "
                                + (i % 2 == 0 ? "tcp" : "udp") + " -i " + session.api.rtsp("cam")
                                + " -c copy -frames:v 1950 " + i + ".h264"))
                .toList();
        session.keep(new RawConnection(session.api.rtspPort())).play(session.api.rtsp("cam"));
        session.api.await("cam", "viewers", 20);
        double dropped = session.api.number("cam", "dropped");
        long before = session.megabytes("VmRSS");
        Await.pause(60);
        System.out.printf(
                "20 viewers for 60 s, one stalled: resident %d MB before and %d MB after; %.0f frames dropped%n",
                before, session.megabytes("VmRSS"), session.api.number("cam", "dropped") - dropped);
        viewers.forEach(Program::succeeded);
        long lost = 0;
        for (int i = 0; i < viewers.size(); i++) {
            List<Long> frames = new ArrayList<>();
            EmbeddedTelemetry.read(
                    new Address.Local(session.folder.resolve(i + ".h264")),
                    () -> false,
                    record -> frames.add(
                            ((Number) ApiClient.at(record.getBytes(StandardCharsets.UTF_8), "frame")).longValue()));
            lost += frames.getLast() - frames.getFirst() + 1 - frames.size();
        }
        System.out.println("The other 19 lost " + lost + " frames of " + 19 * 1950);
    }

    private static void recovery(BenchmarkSession session) throws IOException {
        FaultyTcpProxy proxy = session.serveRtsp(BenchmarkSession.clip720(), "");
        CounterPlayer viewer = session.keep(CounterPlayer.overTcp(session.api.rtsp("cam")));
        Map<String, List<Double>> times = new LinkedHashMap<>();
        BiConsumer<String, Runnable> time = (what, work) -> {
            long start = System.nanoTime();
            work.run();
            times.computeIfAbsent(what, _ -> new ArrayList<>()).add((System.nanoTime() - start) / 1e6);
        };
        for (int round = 0; round < 12; round++) {
            viewer.awaitPictures(30 + round);
            for (String path : List.of("cam", "cam/raw")) {
                String address = session.api.rtsp(path);
                time.accept("First picture of " + path, () -> {
                    try (CounterPlayer joiner = CounterPlayer.overTcp(address)) {
                        joiner.awaitPictures(1);
                    }
                });
            }
            proxy.silence();
            time.accept("NO SIGNAL after the camera falls silent", viewer::awaitSlate);
            Await.pause(round == 0 ? 20 : 0.83 * (round - 1));
            proxy.restore();
            time.accept("Picture after its return", () -> viewer.awaitPictures(1));
        }
        times.forEach((what, values) -> System.out.println(what + ": " + BenchmarkSession.spread(values, "ms")));
    }

    /** The page shows its delay from a frame's arrival, of which the service's own part is taken off. */
    private static void page(BenchmarkSession session) throws IOException {
        session.serveRtp(Ports.free());
        Browser browser = session.keep(new Browser(session.folder, 1440, 900));
        browser.driver.get("http://ship:" + session.api.port() + "/");
        browser.awaitLive();
        double mostBuffered = 0;
        for (String view : List.of("with the wipe", "without it")) {
            List<Double> behind = new ArrayList<>();
            for (int second = 0; second < 270; second++) {
                Await.pause(1);
                String delay = browser.text("#delay");
                behind.add(
                        delay.matches("\\d+")
                                ? Double.parseDouble(delay) - session.api.number("cam", "latencyMs")
                                : Double.POSITIVE_INFINITY);
                mostBuffered = Math.max(mostBuffered, browser.buffered());
            }
            System.out.println("Page behind the encoder, " + view + ": " + BenchmarkSession.spread(behind, "ms"));
            browser.hiddenWhile(() -> Await.pause(30));
            Await.pause(3);
            System.out.println("3 s after the tab was hidden for 30 s: " + browser.text("#delay") + " ms");
            browser.press("w");
            browser.awaitLive();
        }
        System.out.printf("It held at most %.1f s of video%n", mostBuffered);
    }

    /** Every 9 s the camera hangs up or falls silent, in turn, while it is recorded and viewers come and go. */
    private static void soak(BenchmarkSession session) throws IOException {
        FaultyTcpProxy proxy = session.serveRtsp(
                CounterClip.of(Benchmarks.FOOTAGE, 640, 360, "libx264 -b:v 1M"),
                " --record dives --record-streams both --segment 60 --record-limit 200MB");
        CounterPlayer viewer = session.keep(CounterPlayer.overTcp(session.api.rtsp("cam")));
        long start = System.nanoTime();
        System.out.println("Drops  Minutes  Resident MB  Threads  Descriptors");
        for (int drop = 1; drop <= 200; drop++) {
            if (drop % 2 == 0) {
                proxy.silence();
            } else {
                proxy.drop();
            }
            session.api.await("cam", "stalls", drop);
            proxy.restore();
            session.api.awaitState("cam", "live");
            viewer.awaitPictures(5);
            try (CounterPlayer visitor =
                    new CounterPlayer("-i " + session.api.rtsp(drop % 3 == 0 ? "cam/raw" : "cam"))) {
                visitor.awaitPictures(10);
            }
            session.api.bytes("/api/streams/cam/snapshot.jpg");
            Await.pause(Math.max(1, 9.0 * drop - (System.nanoTime() - start) / 1e9));
            if (drop % 20 == 0) {
                System.out.printf(
                        "%5d  %7.1f  %11d  %7d  %11d%n",
                        drop,
                        (System.nanoTime() - start) / 6e10,
                        session.megabytes("VmRSS"),
                        session.count("task"),
                        session.count("fd"));
            }
        }
        System.out.println("One viewer stayed connected throughout, and saw "
                + Collections.frequency(viewer.numbers(), CounterClip.GARBLED) + " garbled frames");
    }
}
