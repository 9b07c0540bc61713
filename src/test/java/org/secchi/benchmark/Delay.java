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
import org.secchi.testing.Ports;
import org.secchi.testing.RtpCamera;
import org.secchi.testing.Watcher;

/** The delay that a relay adds to a 720p30 RTP camera. Two equal players run side by side, one on each side of it. */
final class Delay {
    private static final int ROUNDS = 2;
    private static final int SECONDS = 20;

    private Delay() {}

    static void print() throws Exception {
        Map<Boolean, List<Double>> delays = Map.of(true, new ArrayList<>(), false, new ArrayList<>());
        for (int turn = 0; turn < 2 * ROUNDS; turn++) {
            boolean ours = turn % 2 == 0;
            try (Rig rig = new Rig()) {
                int direct = Ports.free();
                Watcher relayed = ours ? throughSecchi(rig, direct) : throughGstreamer(rig, direct);
                delays.get(ours).addAll(between(watchRtp(rig, direct).awaitPictures(30), relayed.awaitPictures(300)));
            }
        }
        heading("Relay", "Delay added");
        row("`secchi serve`", Rig.spread(delays.get(true), "ms"));
        row("GStreamer, which only decodes and encodes", Rig.spread(delays.get(false), "ms"));
    }

    private static Watcher throughSecchi(Rig rig, int direct) throws IOException {
        rig.serveRtp(Ports.free(), direct);
        return rig.keep(Watcher.overTcp(rig.api.rtsp("cam")));
    }

    private static Watcher throughGstreamer(Rig rig, int direct) throws IOException {
        int in = Ports.free();
        int out = Ports.free();
        rig.run("gst-launch-1.0 -q udpsrc address=127.0.0.1 buffer-size=4194304 port=" + in
                + " caps=application/x-rtp,media=video,encoding-name=H264,clock-rate=90000 ! rtph264depay"
                + " ! video/x-h264,alignment=au ! avdec_h264 thread-type=slice ! x264enc tune=zerolatency speed-preset=ultrafast"
                + " pass=qual quantizer=23 bitrate=20000 threads=2 key-int-max=30 option-string=deblock=0:subme=1"
                + " ! video/x-h264,stream-format=byte-stream ! rtph264pay ! udpsink sync=false host=127.0.0.1 port="
                + out);
        rig.keep(new RtpCamera(Rig.clip720(), 0, 1, in, direct));
        return watchRtp(rig, out);
    }

    private static Watcher watchRtp(Rig rig, int port) throws IOException {
        Path sdp = Files.writeString(
                rig.folder.resolve(port + ".sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n");
        return rig.keep(
                new Watcher("-protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -buffer_size 4194304 -i " + sdp));
    }

    /** The counter in the picture repeats, so each frame is matched with its nearest showing. */
    private static List<Double> between(Watcher camera, Watcher relayed) {
        int first = relayed.sightings().size();
        Await.pause(SECONDS);
        int last = relayed.sightings().size();
        List<Watcher.Sighting> seen = relayed.awaitPictures(5).sightings().subList(first, last);
        List<Watcher.Sighting> reference = camera.sightings();
        return seen.stream()
                .map(sighting -> reference.stream()
                        .filter(other -> other.number() == sighting.number())
                        .map(other -> (sighting.instant() - other.instant()) / 1e6)
                        .min(Comparator.comparing(Math::abs))
                        .orElseThrow())
                .toList();
    }
}
