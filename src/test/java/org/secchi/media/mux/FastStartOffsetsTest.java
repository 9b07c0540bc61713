package org.secchi.media.mux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class FastStartOffsetsTest {

    private static byte[] box(String type, byte[] content) {
        return ByteBuffer.allocate(8 + content.length)
                .putInt(8 + content.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(content)
                .array();
    }

    /** An index whose layout depends on the seed alone, with each chunk offset moved by the shift. */
    private static byte[] index(long seed, long shift, boolean allWide) {
        Random random = new Random(seed);
        ByteArrayOutputStream tracks = new ByteArrayOutputStream();
        for (int track = random.nextInt(4); track >= 0; track--) {
            boolean wide = random.nextBoolean() || allWide;
            int count = random.nextInt(20);
            ByteBuffer table =
                    ByteBuffer.allocate(8 + count * (wide ? 8 : 4)).putInt(0).putInt(count);
            for (int i = 0; i < count; i++) {
                long offset = shift + random.nextLong(0xF000_0000L);
                table = wide ? table.putLong(offset) : table.putInt((int) offset);
            }
            byte[] nested = box(wide ? "co64" : "stco", table.array());
            for (String parent : List.of("stbl", "minf", "mdia", "trak")) {
                nested = box(parent, nested);
            }
            tracks.writeBytes(nested);
            tracks.writeBytes(box("udta", box("stco", new byte[random.nextInt(9)])));
        }
        return box("moov", tracks.toByteArray());
    }

    @Property(seed = "64", tries = 300)
    void everyChunkOffsetMovesAndNothingElseChanges(@ForAll Random random) {
        long seed = random.nextLong();
        boolean wide = random.nextBoolean();
        long shift = random.nextLong(wide ? 1L << 33 : 1L << 27);

        assertThat(FastStart.shifted(ByteBuffer.wrap(index(seed, 0, false)), shift, wide))
                .isEqualTo(ByteBuffer.wrap(index(seed, shift, wide)));
    }
}
