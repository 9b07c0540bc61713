package org.secchi.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SeiTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String UUID = "5ecc41d17e1e4d3a9c0b6f2a8e5b1d47";

    private static byte[] with(String text, NalSyntax syntax, byte[] packet) {
        SeiWriter writer = new SeiWriter(syntax);
        ByteBuffer unit = writer.unitFor(ByteBuffer.wrap(packet), text);
        return ByteBuffer.allocate(packet.length + unit.remaining())
                .put(packet, 0, writer.offset())
                .put(unit)
                .put(packet, writer.offset(), packet.length - writer.offset())
                .array();
    }

    @Test
    void goesAfterTheParameterSetsAndBeforeTheFirstSlice() {
        byte[] packet = HEX.parseHex("000000016742" + "0000000168ce" + "00000001658884" + "000001654184");
        assertThat(HEX.formatHex(with("{}", new NalSyntax(false, 0), packet)))
                .isEqualTo("000000016742" + "0000000168ce" + "00000001060512" + UUID + "7b7d80" + "00000001658884"
                        + "000001654184");
    }

    @Test
    void inH265ItSharesThePicturesTemporalLayer() {
        assertThat(HEX.formatHex(with("{}", new NalSyntax(true, 4), HEX.parseHex("000000030202af"))))
                .isEqualTo("000000174e020512" + UUID + "7b7d80" + "000000030202af");
    }

    @Property(seed = "5", tries = 400)
    void anyPayloadComesBackAndFakesNoStartCode(@ForAll Random random, @ForAll boolean h265, @ForAll boolean lengths) {
        // Sizes around the multiples of 255, and many runs of zeros.
        String text = random.ints(random.nextInt(800), 0, 5)
                .mapToObj(Character::toString)
                .collect(Collectors.joining("", "", random.nextBoolean() ? "" : "é"));
        NalSyntax syntax = new NalSyntax(h265, lengths ? 4 : 0);
        byte[] packet = with(text, syntax, syntax.withPrefix(HEX.parseHex(h265 ? "2601af" : "6588")));
        assertThat(Sei.read(syntax, ByteBuffer.wrap(packet))).containsExactly(text);
        assertThat(syntax.leadingUnits(ByteBuffer.wrap(packet))).hasSize(2);
    }

    @Property(seed = "6", tries = 2000)
    void aDamagedPacketNeverYieldsMoreThanItHeld(@ForAll Random random, @ForAll boolean h265, @ForAll boolean lengths) {
        NalSyntax syntax = new NalSyntax(h265, lengths ? 4 : 0);
        byte[] packet = with("{\"frame\":1}", syntax, syntax.withPrefix(HEX.parseHex(h265 ? "2601af" : "6588")));
        for (int hits = random.nextInt(4); hits > 0; hits--) {
            packet[random.nextInt(packet.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(-1, 2) : random.nextInt());
        }
        assertThat(Sei.read(syntax, ByteBuffer.wrap(packet).limit(random.nextInt(packet.length + 1))))
                .hasSizeLessThan(2);
    }
}
