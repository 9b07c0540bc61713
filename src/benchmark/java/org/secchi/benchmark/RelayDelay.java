package org.secchi.benchmark;

import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.secchi.testing.Await;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;

/** The delay that a relay adds to a 720p30 RTP camera. Two equal players run side by side, one on each side of it. */
final class RelayDelay {
    private static final int ROUNDS = 2;
    private static final int SECONDS = 20;

    private RelayDelay() {}

    static void print() throws Exception {
        Map<Boolean, List<Double>> delays = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
        for (int turn = 0; turn < 2 * ROUNDS; turn++) {
            boolean ours = turn % 2 == 0;
            try (BenchmarkSession session = new BenchmarkSession()) {
                int direct = Ports.free();
                CounterPlayer relayed = ours ? throughSecchi(session, direct) : throughGstreamer(session, direct);
                delays.get(ours)
                        .addAll(between(watchRtp(session, direct).awaitPictures(30), relayed.awaitPictures(300)));
            }
        }
        heading("Relay", "Delay added");
        row("`secchi serve`", BenchmarkSession.spread(delays.get(true), "ms"));
        row("GStreamer, which only decodes and encodes", BenchmarkSession.spread(delays.get(false), "ms"));
    }

    private static CounterPlayer throughSecchi(BenchmarkSession session, int direct) throws IOException {
        session.serveRtp(Ports.free(), direct);
        return session.keep(CounterPlayer.overTcp(session.api.rtsp("cam")));
    }

    private static CounterPlayer throughGstreamer(BenchmarkSession session, int direct) throws IOException {
        int in = Ports.free();
        int out = Ports.free();
        session.run("gst-launch-1.0 -q udpsrc address=127.0.0.1 buffer-size=4194304 port=" + in
                + " caps=application/x-rtp,media=video,encoding-name=H264,clock-rate=90000 ! rtph264depay"
                + " ! video/x-h264,alignment=au ! avdec_h264 thread-type=slice ! x264enc tune=zerolatency speed-preset=ultrafast"
                + " pass=qual quantizer=23 bitrate=20000 threads=2 key-int-max=30 option-string=deblock=0:subme=1"
                + " ! video/x-h264,stream-format=byte-stream ! rtph264pay ! udpsink sync=false host=127.0.0.1 port="
                + out);
        session.keep(new RtpCamera(BenchmarkSession.clip720(), 0, 1, in, direct));
        return watchRtp(session, out);
    }

    private static CounterPlayer watchRtp(BenchmarkSession session, int port) throws IOException {
        Path sdp = Files.writeString(
                session.folder.resolve(port + ".sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n");
        return session.keep(new CounterPlayer(
                "-protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -buffer_size 4194304 -i " + sdp));
    }

    /** The counter in the picture repeats, so each frame is matched with the nearest one of the same number. */
    private static List<Double> between(CounterPlayer camera, CounterPlayer relayed) {
        int first = relayed.shownFrames().size();
        Await.pause(SECONDS);
        int last = relayed.shownFrames().size();
        List<CounterPlayer.ShownFrame> seen =
                relayed.awaitPictures(5).shownFrames().subList(first, last);
        List<CounterPlayer.ShownFrame> reference = camera.shownFrames();
        return seen.stream()
                .map(shown -> reference.stream()
                        .filter(other -> other.number() == shown.number())
                        .map(other -> (shown.instant() - other.instant()) / 1e6)
                        .min(Comparator.comparing(Math::abs))
                        .orElseThrow())
                .toList();
    }
}
