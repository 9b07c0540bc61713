package org.secchi.server.rtsp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.server.access.Access;
import org.secchi.server.access.ConnectionTable;
import org.secchi.server.access.Limits;
import org.secchi.server.access.Password;
import org.secchi.server.camera.Streams;
import org.secchi.server.fanout.Feed;
import org.secchi.server.record.StorageSettings;

class RtspTest {
    private static final List<String> METHODS = List.of(
            "OPTIONS", "DESCRIBE", "SETUP", "PLAY", "PAUSE", "TEARDOWN", "GET_PARAMETER", "SET_PARAMETER", "RECORD");

    private static String answersTo(byte[] input, Random cuts, Password password) {
        EmbeddedChannel channel = new EmbeddedChannel();
        Streams none = new Streams(List.of(), new StorageSettings(Path.of("unused"), false, OptionalLong.empty()), 1);
        RtspServer.serve(
                channel,
                InetAddress.getLoopbackAddress(),
                none,
                new Access(password, Set.of(), new Limits(1, Duration.ofMinutes(1)), null),
                new ConnectionTable(1));
        for (int at = 0; at < input.length && channel.isOpen(); ) {
            int size = Math.min(input.length - at, cuts.nextInt(1, 60));
            channel.writeInbound(Unpooled.wrappedBuffer(input, at, size));
            at += size;
        }
        StringBuilder answers = new StringBuilder();
        for (ByteBuf part = channel.readOutbound(); part != null; part = channel.readOutbound()) {
            answers.append(part.toString(StandardCharsets.UTF_8));
            part.release();
        }
        channel.finishAndReleaseAll();
        return answers.toString();
    }

    private static byte[] conversation(Random random, int requests) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int sequence = 1; sequence <= requests; sequence++) {
            for (int reports = random.nextInt(3); reports > 0; reports--) {
                byte[] report = new byte[4 + random.nextInt(200)];
                random.nextBytes(report);
                bytes.writeBytes(ByteBuffer.wrap(report)
                        .put((byte) '$')
                        .put((byte) 1)
                        .putShort((short) (report.length - 4))
                        .array());
            }
            String body = random.nextBoolean() ? "" : "$\1\0\2 looks like a report\r\n";
            bytes.writeBytes((METHODS.get(random.nextInt(METHODS.size())) + " rtsp://host/cam RTSP/1.0\r\nCSeq: "
                            + sequence + "\r\n" + (body.isEmpty() ? "" : "Content-Length: " + body.length() + "\r\n")
                            + "\r\n" + body)
                    .getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Property(seed = "1", tries = 200)
    void everyRequestIsAnsweredInOrderAmidReportsHoweverTheBytesAreCut(@ForAll long seed) {
        Random random = new Random(seed);
        assertThat(all("CSeq: (\\d+)", answersTo(conversation(random, 8), random, null)))
                .containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
    }

    @Property(seed = "2", tries = 500)
    void damagedRequestsGetOnlyProperAnswersAndNeverPastThePassword(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] input = conversation(random, 6);
        for (int flips = random.nextInt(1, 12); flips > 0; flips--) {
            input[random.nextInt(input.length)] = (byte) random.nextInt();
        }
        List<String> answers =
                List.of(answersTo(input, random, new Password("sesame")).split("(?=RTSP/1.0 \\d)"));

        assertThat(answers)
                .allMatch(answer ->
                        answer.isEmpty() || answer.matches("(?s)RTSP/1.0 (40[01]|413|505|200 OK\r\nPublic:) .*"));
    }

    @Property(seed = "3", tries = 500)
    void aChosenTransportAlwaysHasUsableNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> words = List.of(
                "RTP/AVP",
                "RTP/AVP/TCP;",
                ";unicast",
                ";client_port=",
                "interleaved=",
                ";",
                ",",
                "-",
                "0",
                "255",
                "256",
                "65535",
                "99999999999",
                "1");
        String header = "RTP/AVP" + (random.nextBoolean() ? "/TCP;interleaved=" : ";client_port=")
                + random.ints(random.nextInt(1, 6), 0, words.size())
                        .mapToObj(words::get)
                        .collect(Collectors.joining());

        assertThat(Transport.choose(header, 0, true).stream())
                .allSatisfy(chosen -> assertThat(List.of(chosen.rtp(), chosen.rtcp()))
                        .allMatch(number ->
                                chosen.udp() ? number >= 1 && number <= 65_535 : number >= 0 && number <= 255));
    }

    @Test
    void theFirstUsableOfferIsChosen() {
        assertThat(Transport.choose(
                        "RTP/SAVP;client_port=2-3, RTP/AVP;multicast, RTP/AVP/UDP;unicast;destination=192.0.2.1;client_port=5000",
                        0,
                        true))
                .contains(new Transport(true, 5000, 5001));
        assertThat(Transport.choose("RTP/AVP/TCP;unicast", 1, true)).contains(new Transport(false, 2, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "rtsp://h:1/cam, cam, ENHANCED, 0",
        "rtsp://h/raw/, raw, ENHANCED, 0",
        "rtsp://h/cam/raw?tcp, cam, RAW, 0",
        "rtsp://h/b%C3%B8ye/raw/track=1, bøye, RAW, 1",
        "rtsp://h/cam?a=1/track=1, cam, ENHANCED, 1"
    })
    void anAddressNamesAFeedAndATrack(String address, String name, Feed feed, int track) {
        assertThat(RtspPath.parse(address).orElseThrow())
                .extracting(RtspPath::name, RtspPath::feed, RtspPath::track)
                .containsExactly(name, feed, track);
    }

    @Property(seed = "4", tries = 500)
    void anyNameIsFoundAgainInItsAddressAndADamagedAddressNeverThrows(@ForAll long seed) {
        Random random = new Random(seed);
        String name = random.ints(random.nextInt(1, 9), 0, 7)
                .mapToObj(i -> List.of("raw", "ø", "海", "-", "_", "7", "track").get(i))
                .collect(Collectors.joining());
        boolean raw = random.nextBoolean();
        int track = random.nextInt(2);
        String base = (random.nextBoolean() ? "rtsps://[::1]:322/" : "/")
                + URLEncoder.encode(name, StandardCharsets.UTF_8)
                + (raw ? "/raw" : "");
        StringBuilder address = new StringBuilder(base + (random.nextBoolean() ? "?a=b" : "") + "/track=" + track);

        assertThat(RtspPath.parse(address.toString()))
                .contains(new RtspPath(base, name, raw ? Feed.RAW : Feed.ENHANCED, track));
        address.insert(
                random.nextInt(address.length()),
                String.valueOf("%/?=\0\u00ff".charAt(random.nextInt(6))).repeat(random.nextBoolean() ? 1 : 2000));
        assertThat(RtspPath.parse(address.toString()).stream()).allMatch(path -> address.indexOf(path.base()) == 0);
    }

    @Property(seed = "5", tries = 300)
    void aDigestLoginIsReadInAnyLayoutAndHoldsOnlyForItsMethodNonceAndPassword(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String secret = "ø,\":" + random.nextInt();
        String uri = "rtsp://h/cam?a=1,nonce=" + random.nextInt();
        String response = md5(md5("secchi:Secchi:" + secret) + ":abc:" + md5("PLAY:" + uri));
        List<String> fields = new ArrayList<>(List.of(
                "username=\"secchi\"",
                "realm=\"Secchi\"",
                "Nonce = \"abc\"",
                "uri=\"" + uri + "\"",
                "response=" + response));
        Collections.shuffle(fields, random);
        String header = "Digest " + String.join(random.nextBoolean() ? "," : ", ", fields);

        assertThat(new Password(secret).matchesDigest(header, "PLAY", "abc")).isTrue();
        assertThat(new Password(secret).matchesDigest(header, "SETUP", "abc")).isFalse();
        assertThat(new Password(secret).matchesDigest(header, "PLAY", "abd")).isFalse();
        assertThat(new Password("other")
                        .matchesDigest(header.substring(0, random.nextInt(header.length() + 1)), "PLAY", "abc"))
                .isFalse();
    }

    private static String md5(String text) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(StandardCharsets.UTF_8)));
    }
}
