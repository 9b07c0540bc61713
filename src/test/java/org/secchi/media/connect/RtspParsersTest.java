package org.secchi.media.connect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.rtp.RtpContent;

class RtspParsersTest {
    private static final List<String> PIECES = List.of(
            "RTSP/1.0 401 No",
            "\r\n",
            "\n",
            "\r\n\r\n",
            "Content-Length: ",
            "WWW-Authenticate: ",
            "Digest ",
            "Basic",
            "realm=",
            "algorithm=",
            "SHA-256",
            "\"",
            "\\",
            ",",
            " ",
            "-1",
            "3",
            "99999999999",
            "m=video ",
            "0 RTP/AVP 96",
            "a=rtpmap:96 ",
            "m=",
            "ÿ");

    private static ControlMessage parse(byte[] bytes) throws IOException {
        InputStream in = new ByteArrayInputStream(bytes);
        return ControlMessage.read(in.read(), in);
    }

    private static List<LoginChallenge> challenges(String... headers) {
        return LoginChallenge.in(new ControlMessage(
                "",
                Stream.of(headers).map(value -> "www-authenticate: " + value).toList(),
                ""));
    }

    @Property(seed = "31", tries = 3000)
    void anyTextIsRefusedOrIsReadBackAsItWasWritten(@ForAll long seed) throws IOException {
        String text = new Random(seed)
                .ints(40, 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        RtpContent content = new RtpContent(97, "H265");
        assertThat(Sdp.videoIn(Sdp.withVideo(text, content)))
                .isEqualTo(Sdp.videoIn(text).map(_ -> content));
        ControlMessage message;
        try {
            message = parse(text.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            assertThat(e).hasMessageStartingWith("a message ");
            return;
        }
        assertThat(parse(message.bytes())).isEqualTo(message);
        LoginChallenge.best(LoginChallenge.in(message))
                .ifPresent(best ->
                        assertThat(best.answer("a", "b", "PLAY", "/", 1, "c")).doesNotContain("\r", "\n"));
    }

    /** The example of RFC 7616, 3.9.1. */
    @ParameterizedTest
    @CsvSource({
        "MD5, 8ca523f5e9506fed4657c9700eebdbec",
        "SHA-256, 753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
    })
    void aDigestIsThatOfTheStandard(String algorithm, String response) {
        LoginChallenge challenge = LoginChallenge.best(challenges(
                        "Basic realm=\"a, b\", Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\", algorithm="
                                + algorithm + ", nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\""))
                .orElseThrow();
        assertThat(challenge.answer(
                        "Mufasa",
                        "Circle of Life",
                        "GET",
                        "/dir/index.html",
                        1,
                        "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ"))
                .contains("response=\"" + response + "\"");
    }

    @Test
    void ffmpegAnswersOnlyIfTheLastDigestIsMd5() {
        assertThat(LoginChallenge.ffmpegAnswers(challenges("Digest algorithm=SHA-256", "Digest nonce=\"1\"", "Basic")))
                .isTrue();
        assertThat(LoginChallenge.ffmpegAnswers(challenges("Digest algorithm=MD5", "Digest algorithm=\"SHA-256\"")))
                .isFalse();
        assertThat(LoginChallenge.ffmpegAnswers(challenges("NTLM"))).isFalse();
    }

    @Test
    void correctingTheVideoLeavesTheOtherTracks() {
        String sound = "m=audio 0 RTP/AVP 96\r\na=rtpmap:96 L16/8000\r\n";
        String sdp =
                "v=0\r\nm=video 0 RTP/AVP 96\r\na=rtpmap:96 H265/90000\r\na=control:v\r\na=fmtp:96 x=1\r\n" + sound;
        assertThat(Sdp.withVideo(sdp, new RtpContent(98, "H264")))
                .isEqualTo("v=0\r\nm=video 0 RTP/AVP 98\r\na=rtpmap:98 H264/90000\r\na=control:v\r\n" + sound);
    }
}
