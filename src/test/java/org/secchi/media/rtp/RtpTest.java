package org.secchi.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.RtpWriter;

class RtpTest {
    private static final long MILLISECOND = 1_000_000;

    private record Picture(long timestamp, boolean keyframe, String bytes) {}

    /** A sender of random pictures and a receiver, with a clock that moves only when told. */
    private static final class Link {
        final Random random;
        final boolean h265;
        final List<Picture> sent = new ArrayList<>();
        final List<Picture> received = new ArrayList<>();
        final JitterBuffer jitterBuffer = new JitterBuffer(new Depacketizer(unit -> {
            byte[] bytes = new byte[unit.bytes().remaining()];
            unit.bytes().get(bytes);
            received.add(new Picture(
                    unit.timestamp(), unit.keyframe(), HexFormat.of().formatHex(bytes)));
        }));
        final RtpPacket packet = new RtpPacket();
        long now;
        int keySlices = 1;

        Link(long seed, boolean h265) {
            random = new Random(seed);
            this.h265 = h265;
        }

        /** Both the sequence numbers and the timestamps wrap on the way. */
        List<byte[]> packets(int pictures) {
            RtpWriter writer = new RtpWriter(random.nextInt(), 65_530, random.nextInt(40, 1400));
            List<byte[]> packets = new ArrayList<>();
            for (int i = 0; i < pictures; i++) {
                boolean key = i % 5 == 0;
                List<byte[]> units = new ArrayList<>();
                for (int type : !key ? List.<Integer>of() : h265 ? List.of(32, 33, 34) : List.of(7, 8)) {
                    units.add(unit(type, 10));
                }
                int slices = random.nextInt(key ? keySlices : 1, 4);
                for (int slice = 0; slice < slices; slice++) {
                    byte[] unit = unit(!key ? 1 : h265 ? 19 : 5, random.nextInt(4, 3000));
                    // This bit says that the slice is the first of its picture.
                    unit[h265 ? 2 : 1] = (byte) (slice == 0 ? 0x88 : 0x48);
                    units.add(unit);
                }
                long timestamp = Integer.MAX_VALUE - 9000L + 3000L * i;
                sent.add(new Picture(
                        timestamp,
                        key,
                        units.stream()
                                .map(unit -> "00000001" + HexFormat.of().formatHex(unit))
                                .collect(Collectors.joining())));
                packets.addAll(writer.packets(units, h265, (int) timestamp));
            }
            return packets;
        }

        private byte[] unit(int type, int size) {
            byte[] unit = new byte[size];
            random.nextBytes(unit);
            unit[0] = (byte) (h265 ? type << 1 : 0x60 | type);
            unit[1] = 1;
            return unit;
        }

        void deliver(byte[] datagram) {
            if (packet.read(ByteBuffer.wrap(datagram))) {
                jitterBuffer.accept(packet, now);
            }
        }

        void waitMillis(int millis) {
            now += millis * MILLISECOND;
            jitterBuffer.tick(now);
        }
    }

    @Property(seed = "1", tries = 200)
    void picturesComeOutWholeAndAtOnceThoughPacketsAreReorderedAndRepeated(@ForAll long seed, @ForAll boolean h265) {
        Link link = new Link(seed, h265);
        List<byte[]> packets = link.packets(12);
        for (int i = 1; i + 4 < packets.size(); i += link.random.nextInt(1, 9)) {
            Collections.swap(packets, i, i + link.random.nextInt(4));
        }
        for (byte[] packet : packets) {
            for (int copies = link.random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
                link.deliver(packet);
            }
        }
        assertThat(link.received).isEqualTo(link.sent);
    }

    @Property(seed = "2", tries = 200)
    void aLostPacketSpoilsNoOtherPictureAndABrokenKeyframeIsNotOne(@ForAll long seed, @ForAll boolean h265) {
        Link link = new Link(seed, h265);
        List<byte[]> packets = link.packets(12);
        int lostTime = ByteBuffer.wrap(packets.remove(link.random.nextInt(2, packets.size() - 1)))
                .getInt(4);
        packets.forEach(link::deliver);
        link.waitMillis(25);

        assertThat(link.received)
                .extracting(Picture::bytes)
                .containsSubsequence(link.sent.stream()
                        .filter(picture -> (int) picture.timestamp != lostTime)
                        .map(Picture::bytes)
                        .toList());
        assertThat(link.received).filteredOn(Picture::keyframe).isSubsetOf(link.sent);
    }

    @Property(seed = "3", tries = 300)
    void afterAnyGarbageANewSenderIsReceivedFromItsFirstPicture(@ForAll long seed, @ForAll boolean h265) {
        Link link = new Link(seed, h265);
        for (byte[] packet : link.packets(8)) {
            for (int flips = link.random.nextInt(3); flips > 0; flips--) {
                packet[link.random.nextInt(Math.min(20, packet.length))] = (byte) link.random.nextInt();
            }
            link.deliver(
                    link.random.nextInt(4) == 0 ? Arrays.copyOf(packet, link.random.nextInt(packet.length)) : packet);
            link.waitMillis(link.random.nextInt(30));
        }
        link.sent.clear();
        link.packets(6).forEach(link::deliver);
        link.waitMillis(300);

        assertThat(link.received)
                .extracting(Picture::bytes)
                .containsSequence(link.sent.stream().map(Picture::bytes).toList());
    }

    enum Marker {
        RIGHT,
        NEVER,
        ON_EVERY_UNIT,
        ON_EVERY_PACKET
    }

    enum Timestamp {
        RIGHT,
        STUCK,
        NEW_FOR_EVERY_PACKET
    }

    @Property(seed = "4", tries = 500)
    void picturesAreWholeHoweverTheSenderMarksAndStampsThem(
            @ForAll long seed, @ForAll boolean h265, @ForAll Marker marker, @ForAll Timestamp timestamp) {
        Link link = new Link(seed, h265);
        link.keySlices = 2;
        List<byte[]> packets = link.packets(12);
        for (int i = 0; i < packets.size(); i++) {
            byte[] packet = packets.get(i);
            boolean fragment = h265 ? packet[12] == 49 << 1 : (packet[12] & 0x1F) == 28;
            boolean marked =
                    switch (marker) {
                        case RIGHT -> packet[1] < 0;
                        case NEVER -> false;
                        case ON_EVERY_UNIT -> !fragment || (packet[h265 ? 14 : 13] & 0x40) != 0;
                        case ON_EVERY_PACKET -> true;
                    };
            packet[1] = (byte) (marked ? 0xE0 : 0x60);
            if (timestamp != Timestamp.RIGHT) {
                ByteBuffer.wrap(packet).putInt(4, timestamp == Timestamp.STUCK ? 7 : 100 * i);
            }
            link.deliver(packet);
        }

        // Without a marker to trust, the last picture waits for the next.
        assertThat(link.received)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields(
                        timestamp == Timestamp.RIGHT ? new String[0] : new String[] {"timestamp"})
                .isEqualTo(link.sent.subList(0, marker == Marker.RIGHT ? 12 : 11));
    }

    @Property(seed = "5", tries = 200)
    void aMarkerThatTurnsOutWrongCostsPartOfOnePicture(@ForAll long seed, @ForAll boolean h265) {
        Link link = new Link(seed, h265);
        link.keySlices = 2;
        for (byte[] packet : link.packets(20)) {
            boolean late = ByteBuffer.wrap(packet).getInt(4) - (Integer.MAX_VALUE - 9000) >= 3000 * 8;
            packet[1] |= (byte) (late ? 0x80 : 0);
            link.deliver(packet);
        }

        assertThat(link.received).hasSize(19);
        assertThat(link.received.stream().filter(picture -> !link.sent.contains(picture)))
                .hasSizeLessThan(2);
    }

    @Property(seed = "6", tries = 2000)
    void noDatagramMakesAParserThrowOrReadOutsideIt(@ForAll long seed, @ForAll boolean h265) {
        Link link = new Link(seed, h265);
        link.packets(1).forEach(link::deliver);
        int[] headers = {0x67, 0x78, 0x7C, 0x65, 0x40, 0x60, 0x62, 0x26, 0x47};
        for (int i = 0; i < 20; i++) {
            byte[] datagram = new byte[link.random.nextInt(14, 30)];
            for (int at = 12; at < datagram.length; at++) {
                datagram[at] = (byte) (link.random.nextBoolean() ? link.random.nextInt() : link.random.nextInt(4));
            }
            datagram[0] = (byte) (0x80 | (link.random.nextBoolean() ? 0 : link.random.nextInt(0x40)));
            datagram[1] = (byte) (link.random.nextBoolean() ? 0x60 : 0xE0);
            datagram[3] = (byte) i;
            datagram[12] = (byte) headers[link.random.nextInt(headers.length)];
            byte[] cut =
                    Arrays.copyOf(datagram, link.random.nextInt(4) == 0 ? link.random.nextInt(14) : datagram.length);
            link.deliver(cut);
            link.waitMillis(300);
            RtpContent.of(ByteBuffer.wrap(cut))
                    .ifPresent(content -> assertThat(content.isH26x()).isTrue());
        }
        assertThat(link.received).allMatch(picture -> picture.bytes.startsWith("00000001"));
    }

    @ParameterizedTest
    @CsvSource({
        "60, 6742c01eda05, H264",
        "61, 78000209100006674d001f96540004, H264",
        "60, 40010c01ffff0160, H265",
        "60, 6001000640010c01ffff, H265",
        "1a, 000000000150, JPEG",
        "60, 7c85b80004000005, ",
        "00, 6742c01eda05, "
    })
    void theKindOfVideoIsToldFromItsBytes(String type, String payload, String encoding) {
        ByteBuffer datagram = ByteBuffer.wrap(HexFormat.of().parseHex("80" + type + "00010000000200000003" + payload));
        assertThat(RtpContent.of(datagram).map(RtpContent::encoding)).isEqualTo(Optional.ofNullable(encoding));
    }

    @Test
    void aSecondSenderIsIgnoredWhileTheFirstGoesOn() {
        Link link = new Link(1, false);
        List<byte[]> stray = new Link(2, false).packets(40);
        List<byte[]> packets = link.packets(12);
        for (int i = 0; i < packets.size(); i++) {
            link.deliver(packets.get(i));
            link.deliver(stray.get(i % stray.size()));
            link.waitMillis(30);
        }
        assertThat(link.received).isEqualTo(link.sent);
    }

    @Test
    void contributorsAnExtensionAndPaddingAreNoPartOfThePayload() {
        byte[] datagram = HexFormat.of()
                .parseHex("b1e00001" + "00000002" + "00000003" + "aaaaaaaa" + "bede0001" + "bbbbbbbb" + "6588"
                        + "000003");
        RtpPacket packet = new RtpPacket();
        assertThat(packet.read(ByteBuffer.wrap(datagram))).isTrue();
        assertThat(packet.copy())
                .extracting(
                        RtpPacket::ssrc,
                        RtpPacket::sequence,
                        RtpPacket::timestamp,
                        RtpPacket::marker,
                        RtpPacket::size,
                        read -> read.lengthAt(0))
                .containsExactly(3, 1, 2, true, 2, 0x6588);
    }
}
