package org.secchi.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.secchi.cli.command.ServeArguments;
import org.secchi.testing.ApiClient;
import org.secchi.testing.CapturedLog;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;
import org.secchi.testing.VectorKernels;

/** Runs the service in the test's own JVM, which saves its start, and on the vector path. */
@Tag("real-time")
abstract class ServiceTestBase extends IntegrationTestBase {
    static final String TEST_PATTERN =
            "videotestsrc is-live=true pattern=ball ! video/x-raw,format=I420,width=160,height=90,framerate=30/1"
                    + " ! x264enc tune=zerolatency speed-preset=ultrafast key-int-max=15 ! rtph264pay name=pay0";

    private final CapturedLog captured = new CapturedLog();
    final List<String> log = captured.lines();
    ApiClient api;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private Service service;

    @BeforeAll
    static void useVectorKernels() {
        VectorKernels.require();
    }

    @AfterEach
    void closeAll() throws Exception {
        stop();
        while (!open.isEmpty()) {
            open.pop().close();
        }
        captured.close();
    }

    <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    void serve(String arguments) {
        serve("", arguments);
    }

    /** The arguments are split at spaces, and HERE stands for the test's folder. */
    void serve(String password, String arguments) {
        String[] words = Stream.of(("--http-port 0 --rtsp-port 0 " + arguments).split(" "))
                .map(word -> word.replace("HERE", folder.toString()))
                .toArray(String[]::new);
        service = new Service(ServeArguments.ofServe(Map.of("SECCHI_PASSWORD", password), words), () -> {});
        api = new ApiClient(service.httpPort(), password);
    }

    void stop() {
        if (service != null) {
            service.close();
        }
        service = null;
    }

    /** Serves a port for bare RTP as the stream "rov", and returns it. */
    int serveRtp(String flags) throws IOException {
        int port = Ports.free();
        serve(("rov=rtp://127.0.0.1:" + port + " " + flags).strip());
        return port;
    }

    /** As {@link #serveRtp}, with a camera that is live. */
    RtpCamera serveCounter(String flags) throws IOException {
        CounterClip clip = CounterClip.h264();
        RtpCamera camera = keep(new RtpCamera(clip, 0, 1, serveRtp(flags)));
        api.awaitState("rov", "live");
        return camera;
    }

    CounterPlayer watch(String path) {
        return keep(CounterPlayer.overTcp(api.rtsp(path)));
    }

    /** An RTSP camera of a {@link CounterClip} that lasts 40 s. Returns its port. */
    int rtspCounter(String... login) throws IOException {
        CounterClip.h264().writeTo(folder.resolve("counter.h264"));
        ffmpeg("-y -r 30 -i concat:counter.h264|counter.h264|counter.h264|counter.h264 -c copy counter.mp4")
                .succeeded();
        String pipeline = "filesrc location=counter.mp4 ! qtdemux ! h264parse ! rtph264pay name=pay0";
        return Integer.parseInt(startRtspCamera(
                        Stream.concat(Stream.of(pipeline), Stream.of(login)).toArray(String[]::new))
                .out()
                .strip());
    }

    /** The files under "dives" whose names match, oldest first. */
    List<String> recordings(String pattern) {
        try {
            return visibleFiles().stream()
                    .filter(name -> name.matches("dives/.*Z" + pattern))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Integer> numbersIn(String file) {
        return CounterClip.readAll(ffmpeg("-i " + file + " -an -vf " + CounterClip.READER
                        + " -vsync passthrough -enc_time_base -1 -f rawvideo -")
                .succeeded()
                .outBytes());
    }

    static String sidecarOf(String video) {
        return video.replaceFirst("\\w+$", "jsonl");
    }
}
