package org.secchi.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IsoBoxTest {
    private static final List<String> TYPES = List.of("moov", "udta", "trak", "mdia", "hdlr", "tref", "uuid", "HMMT");

    private static byte[] box(String type, boolean wide, byte[] content) {
        ByteBuffer box = ByteBuffer.allocate(content.length + (wide ? 16 : 8));
        box.putInt(wide ? 1 : box.limit()).put(type.getBytes(StandardCharsets.US_ASCII));
        return (wide ? box.putLong(box.limit()) : box).put(content).array();
    }

    private static byte[] tree(Random random, int depth) {
        ByteArrayOutputStream boxes = new ByteArrayOutputStream();
        for (int i = depth == 0 ? 0 : random.nextInt(1, 4); i > 0; i--) {
            boxes.writeBytes(
                    box(TYPES.get(random.nextInt(TYPES.size())), random.nextBoolean(), tree(random, depth - 1)));
        }
        return boxes.toByteArray();
    }

    @Property(seed = "14496", tries = 2000)
    void whatComesBeforeDamageIsStillFound(@ForAll Random random) {
        byte[] rest = tree(random, 4);
        for (int i = random.nextInt(8); i > 0; i--) {
            rest[random.nextInt(rest.length)] = (byte) random.nextInt(-2, 20);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(box("moov", random.nextBoolean(), box("udta", false, box("XMP_", false, new byte[3]))));
        file.write(rest, 0, random.nextInt(rest.length + 1));

        assertThat(Mp4Extras.in(IsoBox.of(MemorySegment.ofArray(file.toByteArray()))))
                .contains("the XMP");
    }
}
