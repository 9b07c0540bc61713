package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.telemetry.NalSyntax;
import org.secchi.telemetry.SeiWriter;
import org.secchi.testing.CounterClip;
import org.secchi.testing.CounterPlayer;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;
import org.secchi.testing.RawConnection;

/** The built-in RTSP server, with real players. */
class RtspIT extends ServiceTestBase {
    private static final String UUID = "5ecc41d1-7e1e-4d3a-9c0b-6f2a8e5b1d47";

    @Test
    void ffmpegPlaysBothFeedsOverTcpAndUdp() throws IOException {
        serveCounter("");
        List<CounterPlayer> players = Stream.of("tcp", "udp")
                .flatMap(transport -> Stream.of("rov", "rov/raw")
                        .map(path -> keep(new CounterPlayer("-rtsp_transport " + transport + " -i " + api.rtsp(path)))))
                .toList();

        players.forEach(player -> assertThat(player.awaitPictures(30).numbers()).allMatch(number -> number >= 0));
        assertThat(api.number("rov", "viewers")).isEqualTo(4);
        players.forEach(CounterPlayer::close);
        api.await("rov", "viewers", 0);
    }

    @ParameterizedTest
    @CsvSource({"tcp, rov", "udp, rov/raw"})
    void gstreamerLogsInAndPlays(String transport, String path) throws IOException {
        Needs.gstreamer("rtspsrc", "rtph264depay", "avdec_h264", "jpegenc");
        serve("p@ss", "rov=" + CounterClip.h264().writeTo(folder.resolve("in.h264")));
        Program player = run(
                "gst-launch-1.0",
                "-q rtspsrc latency=100 user-id=secchi user-pw=p@ss protocols=" + transport + " location="
                        + api.rtsp(path) + " ! rtph264depay ! avdec_h264 ! jpegenc ! multifilesink location=%d.jpg");
        player.await("it has shown a second of video", () -> Files.exists(folder.resolve("31.jpg")));
        player.close();

        assertThat(numbersIn("%d.jpg -frames:v 30")).hasSize(30).allMatch(number -> number >= 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rov", "rov/raw"})
    void vlcPlays(String path) throws IOException {
        Needs.program("VLC (Debian: vlc-bin, vlc-plugin-base)", "sh", "-c", "command -v vlc");
        serveCounter("");
        // VLC refuses to run as root.
        String asUser = System.getProperty("user.name").equals("root")
                ? "setpriv --reuid=65534 --regid=65534 --clear-groups "
                : "";
        Program player = run(
                "bash",
                "-c",
                "chmod a+rwx .; " + asUser
                        + "env HOME=/nonexistent vlc -I dummy --quiet --no-audio --no-osd --vout yuv --yuv-file got.y4m --yuv-yuv4mpeg2 "
                        + api.rtsp(path));

        player.await(
                "it has shown a second of video",
                () -> folder.resolve("got.y4m").toFile().length() > 31 * 320 * 192 * 3 / 2);
        player.close();
        assertThat(numbersIn("got.y4m")).hasSizeGreaterThan(25).allMatch(number -> number >= 0);
    }

    @Test
    void theRawFeedIsTheCamerasOwnWithItsSoundAndBFrames() {
        ffmpeg("-i reef.mp4 -f lavfi -i sine -t 8 -s 320x180 -c:v libx264 -preset veryfast -g 250 -c:a aac in.mp4")
                .succeeded();
        serve("cam=HERE/in.mp4");
        api.awaitFrames("cam", 20);
        // The camera's next keyframe is 7 s away, so these frames come from the one before.
        ffmpeg("-rtsp_transport tcp -i " + api.rtsp("cam/raw") + " -t 2 -c:v ffv1 -vsync passthrough -c:a copy raw.mkv")
                .succeeded();
        ffmpeg("-i " + api.rtsp("cam") + " -t 2 -c copy enhanced.mkv").succeeded();

        assertThat(hashes("raw.mkv").subList(0, 50)).isEqualTo(hashes("in.mp4").subList(0, 50));
        assertThat(List.of("raw.mkv", "enhanced.mkv"))
                .allSatisfy(file -> assertThat(probe(file, "a", "packet=pts")).hasSizeGreaterThan(60));
    }

    private List<String> hashes(String file) {
        return ffmpeg("-i " + file + " -an -vsync passthrough -f framemd5 -")
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replaceAll(".* ", ""))
                .toList();
    }

    @Test
    void aRawFeedThatRtpCannotCarryIsRefusedWithTheReason() throws IOException {
        ffmpeg("-i reef.mp4 -t 1 -s 320x176 -c:v mjpeg -huffman optimal in.avi").succeeded();
        serve("cam=HERE/in.avi");

        assertThat(keep(new RawConnection(api.rtspPort())).rtsp("DESCRIBE " + api.rtsp("cam/raw")))
                .startsWith("RTSP/1.0 415")
                .contains("mjpeg");
    }

    @Test
    void anotherDecoderFindsExactlyOneRecordInEachOf300Frames() {
        ffmpeg("-f lavfi -i testsrc2=size=160x90:rate=120,hue=b=2*sin(n) -t 2 -c:v libx264 -bf 0 -qp 0 in.mp4")
                .succeeded();
        serve("cam=HERE/in.mp4 --method none --crf 5");
        api.awaitState("cam", "live");

        List<String> frames = shownFrames("cam", 300);
        for (String frame : frames) {
            assertThat(recordsIn(frame)).hasSize(1);
            assertThat(number(recordsIn(frame).getFirst(), "meanOut"))
                    .isCloseTo(Double.parseDouble(frame.replaceFirst("(?s).*?mean:\\[(\\d+).*", "$1")), within(1.0));
        }
    }

    @Test
    void aLongRecordWithRunsOfZerosSurvivesRtp() throws IOException {
        String text = "\0\0\0\0\1x\0\0\2".repeat(200);
        try (java.io.OutputStream out = Files.newOutputStream(folder.resolve("in.h264"))) {
            for (int i = 0; i < 60; i++) {
                byte[] frame = CounterClip.h264().bytes(i);
                SeiWriter sei = new SeiWriter(new NalSyntax(false, 0));
                ByteBuffer unit = sei.unitFor(ByteBuffer.wrap(frame), text);
                out.write(frame, 0, sei.offset());
                while (unit.hasRemaining()) {
                    out.write(unit.get());
                }
                out.write(frame, sei.offset(), frame.length - sei.offset());
            }
        }
        serve("cam=HERE/in.h264");

        assertThat(shownFrames("cam/raw", 20))
                .allSatisfy(frame -> assertThat(recordsIn(frame)).containsExactly(text));
    }

    /** What FFmpeg says of each frame that it decodes. */
    private List<String> shownFrames(String path, int count) {
        String report = run(
                        "ffmpeg",
                        "-nostdin -nostats -rtsp_transport tcp -i " + api.rtsp(path)
                                + " -vf showinfo -vsync passthrough -frames:v " + count + " -f null -")
                .succeeded()
                .err();
        return List.of(report.split("] n: *\\d+")).subList(1, count + 1);
    }

    private static List<String> recordsIn(String frame) {
        return Pattern.compile("UUID=" + UUID + "\\s.*?User Data=(\\p{XDigit}*)", Pattern.DOTALL)
                .matcher(frame)
                .results()
                .map(found -> new String(HexFormat.of().parseHex(found.group(1)), StandardCharsets.UTF_8))
                .toList();
    }

    @Test
    void aReaderThatStopsCostsTheOthersNothingAndIsDisconnected() throws IOException {
        serveCounter("--crf 0 --idle-timeout 3");
        List<CounterPlayer> others =
                List.of(watch("rov").awaitPictures(5), watch("rov").awaitPictures(5));
        double droppedBefore = api.number("rov", "dropped");
        RawConnection stalled = keep(new RawConnection(api.rtspPort())).play(api.rtsp("rov"));
        api.await("rov", "viewers", 3);

        api.await("rov", "viewers", 2);
        assertThat(stalled.drain()).isLessThan(2_000_000);
        for (CounterPlayer other : others) {
            List<Integer> numbers = other.awaitPictures(5).numbers();
            assertThat(CounterClip.missing(numbers.subList(5, numbers.size())))
                    .isLessThanOrEqualTo((int) (api.number("rov", "dropped") - droppedBefore));
        }
    }

    @Test
    void thePasswordGuardsBothFeeds() throws IOException {
        serve("sesame", "rov=" + CounterClip.h264().writeTo(folder.resolve("in.h264")));
        keep(CounterPlayer.overTcp(api.rtsp("rov").replace("//", "//secchi:sesame@")))
                .awaitPictures(3);

        for (String address :
                List.of(api.rtsp("rov"), api.rtsp("rov/raw").replace("//", "//secchi:wrong@"), api.rtsp("none"))) {
            Program player = ffmpeg("-i " + address + " -f null -");
            assertThat(player.exitCode()).isNotZero();
            assertThat(player.err()).contains("401");
        }
        assertThat(keep(new RawConnection(api.rtspPort()))
                        .rtsp("SETUP " + api.rtsp("rov/track=0"), "Transport: RTP/AVP/TCP"))
                .startsWith("RTSP/1.0 401");
    }

    @Test
    void aPlayerThatGotNothingOverUdpStartsAgainOverTcp() throws IOException {
        serveCounter("--max-viewers 1");
        RawConnection player = keep(new RawConnection(api.rtspPort()));
        String address = api.rtsp("rov");
        DatagramSocket deaf = keep(new DatagramSocket(0, InetAddress.getLoopbackAddress()));
        String answer = player.rtsp(
                "SETUP " + address + "/track=0",
                "Transport: RTP/AVP;unicast;client_port=" + deaf.getLocalPort() + "-" + deaf.getLocalPort());
        String session = "Session: " + RawConnection.header(answer, "Session").split(";")[0];

        assertThat(player.rtsp("PLAY " + address, session)).startsWith("RTSP/1.0 200");
        assertThat(player.rtsp("PAUSE " + address, session)).startsWith("RTSP/1.0 200");
        player.play(address);
        api.await("rov", "viewers", 1);
    }

    @Test
    void eachLimitHasAClearRefusal() throws IOException {
        serveCounter("--max-viewers 1 --idle-timeout 2");
        int port = api.rtspPort();
        String address = api.rtsp("rov");
        watch("rov").awaitPictures(1);

        RawConnection late = keep(new RawConnection(port));
        assertThat(late.rtsp("SETUP " + address, "Transport: RTP/AVP/TCP"))
                .startsWith("RTSP/1.0 453")
                .contains("all 1 places for viewers are taken");
        assertThat(late.rtsp("SETUP " + address, "Transport: RTP/AVP;multicast"))
                .startsWith("RTSP/1.0 461");
        assertThat(late.rtsp("DESCRIBE " + api.rtsp("none"))).startsWith("RTSP/1.0 404");
        assertThat(late.rtsp("ANNOUNCE " + address)).startsWith("RTSP/1.0 405").contains("only plays");
        assertThat(late.rtsp("PLAY " + address, "Session: 1")).startsWith("RTSP/1.0 454");
        assertThat(keep(new RawConnection(port)).rtsp("OPTIONS *", "Padding: " + "x".repeat(9000)))
                .startsWith("RTSP/1.0 413");
        assertThat(keep(new RawConnection(port)).rtsp("SET_PARAMETER *", "Content-Length: 1000000"))
                .startsWith("RTSP/1.0 413");
        assertThat(keep(new RawConnection(port)).ask("GET / HTTP/1.1\r\n\r\n")).startsWith("RTSP/1.0 505");
        List<RawConnection> crowd = new ArrayList<>();
        for (int i = 0; i < 66; i++) {
            crowd.add(keep(new RawConnection(port)));
        }
        assertThat(crowd.reversed())
                .anySatisfy(extra -> assertThat(extra.ask("")).startsWith("RTSP/1.0 503"));
        assertThat(late.drain()).as("an idle connection is closed").isZero();
    }
}
