package org.secchi.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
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
                for (int slices = random.nextInt(1, 3); slices > 0; slices--) {
                    units.add(unit(!key ? 1 : h265 ? 19 : 5, random.nextInt(4, 3000)));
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
