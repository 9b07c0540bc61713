package org.secchi.media.encode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.VideoPacketNormalizer;
import org.secchi.telemetry.NalSyntax;
import org.secchi.testing.CounterClip;
import org.secchi.testing.IntegrationTestBase;

class ParameterSetsTest extends IntegrationTestBase {
    private static final int GOP = 30;

    /** Where a stream has its parameter sets, which it sends only once. */
    enum Place {
        ONE_PACKET,
        A_PACKET_EACH,
        FIRST_KEYFRAME,
        FRAME_BEFORE_THE_FIRST_KEYFRAME
    }

    @BeforeAll
    static void load() {
        Ffmpeg.load();
    }

    @ParameterizedTest
    @CsvSource({
        "libx264,ONE_PACKET",
        "libx264,A_PACKET_EACH",
        "libx264,FRAME_BEFORE_THE_FIRST_KEYFRAME",
        "libx265,A_PACKET_EACH",
        "libx265,FIRST_KEYFRAME"
    })
    void aViewerCanJoinAtALaterKeyframe(String encoder, Place place) throws IOException {
        CounterClip clip = CounterClip.of(320, 180, encoder);
        List<byte[]> sets = clip.frames().getFirst().stream()
                .filter(unit -> isParameterSet(unit, clip.h265()))
                .toList();
        List<Packet> packets = new ArrayList<>();
        switch (place) {
            case ONE_PACKET -> packets.add(packet(false, sets));
            case A_PACKET_EACH -> sets.forEach(set -> packets.add(packet(false, List.of(set))));
            case FRAME_BEFORE_THE_FIRST_KEYFRAME ->
                packets.add(packet(false, joined(sets, clip.frames().get(1))));
            case FIRST_KEYFRAME -> {}
        }
        for (int n = 0; n < 2 * GOP; n++) {
            boolean keeps = n == 0 && place == Place.FIRST_KEYFRAME;
            packets.add(packet(
                    n % GOP == 0,
                    clip.frames().get(n).stream()
                            .filter(unit -> keeps || !isParameterSet(unit, clip.h265()))
                            .toList()));
        }

        List<byte[]> sent = normalized(packets, clip.h265());

        assertThat(sent).hasSize(2 * GOP);
        ByteArrayOutputStream late = new ByteArrayOutputStream();
        sent.subList(GOP, 2 * GOP).forEach(late::writeBytes);
        String file = clip.h265() ? "late.h265" : "late.h264";
        Files.write(folder.resolve(file), late.toByteArray());
        assertThat(CounterClip.readAll(ffmpeg("-i " + file + " -vf " + CounterClip.READER + " -f rawvideo -")
                        .succeeded()
                        .outBytes()))
                .isEqualTo(IntStream.range(GOP, 2 * GOP).boxed().toList());
    }

    private static List<byte[]> normalized(List<Packet> packets, boolean h265) {
        AVCodecParameters codec = avcodec_parameters_alloc().codec_id(h265 ? AV_CODEC_ID_HEVC : AV_CODEC_ID_H264);
        List<byte[]> sent = new ArrayList<>();
        try (VideoPacketNormalizer normalizer = new VideoPacketNormalizer(codec, new Rational(30, 1))) {
            for (Packet packet : packets) {
                try (StreamPacket out = normalizer.normalize(packet, null).orElse(null)) {
                    if (out != null) {
                        assertThat(out.track().configuration()).isNotEmpty();
                        sent.add(bytesOf(out.packet().bytes()));
                    }
                }
            }
        } finally {
            avcodec_parameters_free(codec);
        }
        return sent;
    }

    @Test
    void eachPictureParameterSetIsKeptUntilItOrItsSequenceChanges() {
        ParameterSets sets = new ParameterSets(false, new byte[0]);
        assertThat(completed(sets, true, "6701", "68c1", "6580")).containsExactly("6701", "68c1", "6580");
        // The first bits after the header give the number: 1 is 0, and 010 is 1.
        assertThat(completed(sets, false, "6841")).isEmpty();
        assertThat(completed(sets, false, "09f0", "4180")).containsExactly("09f0", "6841", "4180");
        assertThat(completed(sets, false, "68c2", "4180")).containsExactly("68c2", "4180");
        assertThat(completed(sets, true, "6580")).containsExactly("6701", "68c2", "6841", "6580");
        assertThat(completed(sets, true, "6702", "68c3", "6580")).containsExactly("6702", "68c3", "6580");
        assertThat(completed(sets, true, "6580")).containsExactly("6702", "68c3", "6580");
    }

    @Test
    void noPacketBreaksItAndEveryPictureKeepsItsBytes() {
        Random random = new Random(17);
        byte[] usual = {0, 0, 0, 1, 1, 0x67, 0x68, 0x65, 0x41, 0x40, 0x42, 0x44, 0x26, 9, 0x46};
        for (boolean h265 : List.of(false, true)) {
            ParameterSets sets = new ParameterSets(h265, new byte[0]);
            for (int run = 0; run < 5000; run++) {
                byte[] bytes = new byte[1 + random.nextInt(40)];
                for (int i = 0; i < bytes.length; i++) {
                    bytes[i] = usual[random.nextInt(random.nextBoolean() ? 5 : usual.length)];
                }
                try (Packet packet = Packet.of(ByteBuffer.wrap(bytes))) {
                    packet.raw().flags(random.nextInt(2));
                    boolean kept = sets.complete(packet);
                    assertThat(kept || !new NalSyntax(h265, 0).hasSlice(ByteBuffer.wrap(bytes)))
                            .isTrue();
                    assertThat(bytesOf(packet.bytes())).containsSubsequence(bytes);
                }
                ByteBuffer framed = NalSyntax.withLengths(ByteBuffer.wrap(bytes));
                List<String> units = new ArrayList<>();
                while (framed.hasRemaining()) {
                    byte[] unit = new byte[framed.getInt()];
                    framed.get(unit);
                    units.add(HexFormat.of().formatHex(unit));
                }
                assertThat(units).isEqualTo(unitsIn(bytes));
            }
        }
    }

    private static List<String> completed(ParameterSets sets, boolean keyframe, String... units) {
        try (Packet packet = packet(
                keyframe, List.of(units).stream().map(HexFormat.of()::parseHex).toList())) {
            return sets.complete(packet) ? unitsIn(bytesOf(packet.bytes())) : List.of();
        }
    }

    private static List<String> unitsIn(byte[] stream) {
        return List.of(HexFormat.ofDelimiter(" ").formatHex(stream).split("00 00 01", -1)).stream()
                .skip(1)
                .map(unit -> unit.replaceFirst("( 00)* ?$", "").replace(" ", ""))
                .filter(unit -> !unit.isEmpty())
                .toList();
    }

    private static boolean isParameterSet(byte[] unit, boolean h265) {
        return h265 ? List.of(32, 33, 34).contains(unit[0] >> 1) : List.of(7, 8).contains(unit[0] & 0x1F);
    }

    private static List<byte[]> joined(List<byte[]> first, List<byte[]> second) {
        List<byte[]> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }

    private static Packet packet(boolean keyframe, List<byte[]> units) {
        Packet packet = Packet.of(ByteBuffer.wrap(new CounterClip(false, List.of(units)).bytes(0)));
        packet.raw().flags(keyframe ? AV_PKT_FLAG_KEY : 0);
        return packet;
    }

    private static byte[] bytesOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }
}
