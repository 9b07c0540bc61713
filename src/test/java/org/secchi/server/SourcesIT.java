package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.FaultyTcpProxy;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;

/** Every kind of source, from senders that we did not write. */
class SourcesIT extends ServiceTestBase {
    @BeforeEach
    void provideACounter() throws IOException {
        CounterClip.h264().writeTo(folder.resolve("counter.h264"));
        ffmpeg("-r 30 -i counter.h264 -c copy in.mp4").succeeded();
    }

    @ParameterizedTest
    @CsvSource({
        "udp://127.0.0.1:PORT?localaddr=127.0.0.1, -c copy -f mpegts udp://127.0.0.1:PORT?pkt_size=1316",
        "udp://127.0.0.1:PORT?localaddr=127.0.0.1, -c:v mpeg2video -q:v 3 -f mpegts udp://127.0.0.1:PORT?pkt_size=1316",
        "srt://127.0.0.1:PORT, -c copy -f mpegts srt://127.0.0.1:PORT?mode=listener",
        "srt://127.0.0.1:PORT?mode=listener, -c copy -f mpegts srt://127.0.0.1:PORT",
        "http://127.0.0.1:PORT/cam, -q:v 3 -listen 1 -f mpjpeg http://127.0.0.1:PORT/cam",
        "rtp://127.0.0.1:PORT, -c copy -bsf:v h264_mp4toannexb -f rtp rtp://127.0.0.1:PORT",
        "HERE/cam.sdp, -c copy -bsf:v h264_mp4toannexb -f rtp rtp://127.0.0.1:PORT"
    })
    void aSenderThatStartsLateAndRestartsIsShownEachTime(String source, String sender) throws IOException {
        String port = String.valueOf(Ports.free());
        Files.writeString(
                folder.resolve("cam.sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n");
        serve("cam=" + source.replace("PORT", port) + " --stall-timeout 0.7");
        CounterPlayer viewer = watch("cam").awaitSlate();
        for (int round = 0; round < 2; round++) {
            try (Program _ = ffmpeg("-re -stream_loop -1 -i in.mp4 " + sender.replace("PORT", port))) {
                viewer.awaitPictures(10);
            }
            viewer.awaitSlate();
        }
        assertThat(api.number("cam", "stalls")).isEqualTo(2);
    }

    @Test
    void aBlueRovsPipelineIsShown() throws IOException {
        Needs.gstreamer("qtdemux", "h264parse", "rtph264pay", "udpsink");
        int port = serveRtp("");
        run(
                "gst-launch-1.0",
                "-q filesrc location=in.mp4 ! qtdemux ! h264parse ! rtph264pay aggregate-mode=zero-latency config-interval=-1 pt=96 ! udpsink host=127.0.0.1 port="
                        + port);
        api.awaitState("rov", "live");

        assertThat(CounterClip.missing(watch("rov/raw").awaitPictures(30).numbers()))
                .isZero();
        assertThat(watch("rov").awaitPictures(15).numbers()).doesNotContain(CounterClip.GARBLED);
    }

    @Test
    void rtspComesOverUdpByChoice() throws IOException {
        // The proxy carries only TCP, so pictures that go on without it come over UDP.
        FaultyTcpProxy proxy = keep(new FaultyTcpProxy(rtspCounter()));
        serve("cam=rtsp://127.0.0.1:" + proxy.port() + "/cam --rtsp-transport udp");
        api.awaitState("cam", "live");
        proxy.silence();

        watch("cam").awaitPictures(45);
        assertThat(api.number("cam", "stalls")).isZero();
    }

    @Test
    void aDeviceIsOpenedThroughFfmpegsDriver() {
        Needs.deviceLibraries();
        serve(
                "usb=lavfi:testsrc2=size=176x144:rate=15,format=yuyv422 gone=/dev/video987?size=640x480&fps=30&format=mjpeg");
        api.awaitFrames("usb", 15);

        assertThat(api.number("usb", "width")).isEqualTo(176);
        assertThat(api.number("usb", "fps")).isBetween(5.0, 25.0);
        assertThat(api.status("gone", "state")).isEqualTo("connecting");
        assertThat(api.status("gone", "error").toString()).contains("/dev/video987", "secchi devices");
    }

    @Test
    void enhanceTakesBareRtpAndDevicesToo() throws IOException {
        Needs.deviceLibraries();
        int port = Ports.free();
        keep(new RtpCamera(CounterClip.h264(), 0, 1, port));
        secchi("enhance rtp://127.0.0.1:" + port + " rtp.mp4 --duration 0.5").succeeded();
        secchi("enhance lavfi:testsrc2=rate=10 pattern.mp4 --duration 1").succeeded();

        assertThat(numbersIn("rtp.mp4")).isNotEmpty().allMatch(number -> number >= 0);
        assertThat(playableFrames("pattern.mp4")).isEqualTo(10);
        assertThat(secchi("devices").succeeded().out())
                .matches("(?s)Cameras\n  (none found|/dev/).*Encoders.*  libx264\n.*");
    }

    private double sent(String stream) {
        return api.number(stream, "frames") + api.number(stream, "dropped");
    }

    @Test
    void filesLoopAtTheirOwnSpeed() throws IOException {
        for (String output : List.of("-c copy a.mp4", "-c copy b.ts", "-c:v libx264 -bf 2 c.mkv", "-c copy d.h264")) {
            ffmpeg("-i in.mp4 -frames:v 30 " + output).succeeded();
        }
        ffmpeg("-i in.mp4 -frames:v 1 e.png").succeeded();
        serve(
                "a=HERE/a.mp4 b=HERE/b.ts c=HERE/c.mkv d=HERE/d.h264 e=HERE/e.png missing=HERE/none.mp4 --record HERE/dives --record-streams raw");
        api.awaitFrames("a", 100);

        for (String name : List.of("a", "b", "c", "d", "e")) {
            assertThat(api.number(name, "stalls")).as(name).isZero();
            assertThat(sent(name) / sent("a")).as(name).isBetween(0.6, 1.4);
        }
        assertThat(api.status("missing", "state")).isEqualTo("failed");
        stop();
        for (String file : recordings("-raw\\.mp4").subList(0, 3)) {
            List<Double> times = frameTimes(file);
            assertThat(times.getLast() - times.getFirst()).as(file).isCloseTo((times.size() - 1) / 30.0, within(0.3));
        }
    }
}
