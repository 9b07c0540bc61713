package org.secchi.media.photo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.secchi.testing.CapturedLog;

class PhotoMetadataTest {
    private static final byte[] EXIF = HexFormat.of()
            .parseHex("49492a0008000000" + "0300" + "0f01020004000000524f5600" + "120103000100000006000000"
                    + "698704000100000032000000" + "00000000" + "0100" + "02a0030001000000" + "40010000" + "00000000");
    private static final List<String> OUTPUTS = List.of("ffd8ffd9", "49492a0008000000000000000000", "424d0000");

    @Property(seed = "274", tries = 2000)
    void damagedExifCostsAWarningAtMost(@ForAll Random random) {
        byte[] exif = Arrays.copyOf(EXIF, random.nextInt(4) > 0 ? EXIF.length : random.nextInt(EXIF.length));
        for (int i = random.nextInt(4); i > 0 && exif.length > 0; i--) {
            exif[random.nextInt(exif.length)] = (byte) (random.nextBoolean() ? random.nextInt(60) : random.nextInt());
        }
        ByteBuffer jpeg =
                ByteBuffer.allocate(exif.length + 24).putInt(0xFFD8FFE1).putShort((short) (exif.length + 8));
        jpeg.put("Exif\0\0".getBytes(StandardCharsets.US_ASCII)).put(exif).clear();
        ByteBuffer output = ByteBuffer.wrap(HexFormat.of().parseHex(OUTPUTS.get(random.nextInt(3))));

        ByteBuffer result;
        try (CapturedLog log = new CapturedLog()) {
            result = PhotoMetadata.of(random.nextBoolean() ? jpeg : ByteBuffer.wrap(exif))
                    .putInto(output, 9, 9, "out.jpg");
            assertThat(log.lines()).allMatch(line -> line.startsWith("out.jpg "));
        }

        assertThat(result.slice(0, 2)).isEqualTo(output.slice(0, 2));
        assertThat(result.limit()).isLessThan(1000);
    }
}
