package org.secchi.media.photo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.secchi.testing.CapturedLog;

/** Well-formed photos of each format, and the same with random bytes changed or cut off. */
class PhotoParsersTest {
    private static final String EXIF = "II*\0\10\0\0\0\1\0\17\1\2\0\4\0\0\0ROV\0\0\0\0\0";
    private static final String XMP =
            "<x xmlns:g='http://ns.google.com/photos/1.0/camera/' g:MotionPhoto='1' a='wreck'/>";
    private static final String FULL = "\0\0\0\0";

    private static String number(int value, int bytes) {
        return new String(ByteBuffer.allocate(4).putInt(value).array(), StandardCharsets.ISO_8859_1)
                .substring(4 - bytes);
    }

    private static String box(String type, String content) {
        return number(8 + content.length(), 4) + type + content;
    }

    private static String jpeg(Random random) {
        return Stream.of("Exif\0\0" + EXIF, "http://ns.adobe.com/xap/1.0/\0" + XMP)
                .map(content ->
                        "\377".repeat(random.nextInt(1, 5)) + "\341" + number(content.length() + 2, 2) + content)
                .collect(Collectors.joining("", "\377\330", "\377\332\0\2\377\331"));
    }

    private static String png() {
        return "\211PNG" + "\0".repeat(29) + number(EXIF.length(), 4) + "eXIf" + EXIF + FULL;
    }

    private static String webp() {
        return "RIFF" + FULL + "WEBPEXIF" + (char) EXIF.length() + "\0\0\0" + EXIF;
    }

    private static String heif(Random random) {
        int split = random.nextInt(1, EXIF.length());
        String types = box("infe", "\2\0\0\0\0\1\0\0grid\0") + box("infe", "\2\0\0\0\0\2\0\0Exif\0");
        String extents = number(0, 4) + number(4 + split, 4) + number(4 + split, 4) + number(EXIF.length() - split, 4);
        String clap = IntStream.of(4, 1, 4, 1, 0, 1, 0, 1)
                .mapToObj(value -> number(value, 4))
                .collect(Collectors.joining());
        return box("ftyp", "heic")
                + box(
                        "meta",
                        FULL
                                + box("pitm", FULL + "\0\1")
                                + box("iinf", FULL + "\0\2" + types)
                                + box("iref", FULL + box("cdsc", "\0\2\0\1\0\1"))
                                + box("iloc", "\1\0\0\0\104\0\0\1\0\2\0\1\0\0\0\2" + extents)
                                + box(
                                        "iprp",
                                        box("ipco", box("clap", clap))
                                                + box("ipma", FULL + number(1, 4) + "\0\1\1\201"))
                                + box("idat", FULL + EXIF));
    }

    private static byte[] photo(Random random) {
        return List.of(jpeg(random), png(), webp(), heif(random))
                .get(random.nextInt(4))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String asJpeg(byte[] photo) {
        try (CapturedLog _ = new CapturedLog()) {
            PhotoMetadata metadata = PhotoMetadata.of(ByteBuffer.wrap(photo));
            assertThat(metadata.crop(8, 8).filters(8, 8)).hasSizeLessThan(2);
            return ChunkedImageFormat.latin1(
                    metadata.putInto(ByteBuffer.wrap(HexFormat.of().parseHex("ffd8ffd9")), 9, 9, "out.jpg"));
        }
    }

    @Property(seed = "225", tries = 200)
    void theExifIsFoundInEveryFormat(@ForAll Random random) {
        assertThat(asJpeg(photo(random))).contains("Exif\0\0" + EXIF).doesNotContain("MotionPhoto");
    }

    @Property(seed = "226", tries = 10_000)
    void damageNeverCostsThePicture(@ForAll Random random) {
        byte[] whole = photo(random);
        byte[] damaged = Arrays.copyOf(whole, random.nextInt(4) > 0 ? whole.length : random.nextInt(1, whole.length));
        for (int i = random.nextInt(5); i > 0; i--) {
            damaged[random.nextInt(damaged.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(-1, 3) : random.nextInt());
        }

        assertThat(asJpeg(damaged)).startsWith("\377\330").endsWith("\377\331").hasSizeLessThan(1000);
    }

    @Test
    void pointersToWhatFollowsAPictureGoInEitherOfXmpsForms() {
        String namespaces =
                "<d xmlns:c=\"http://ns.google.com/photos/1.0/container/\" xmlns:h=\"http://ns.adobe.com/hdr-gain-map/1.0/\"";

        assertThat(Xmp.ofPlainPicture(
                        namespaces + " h:Version=\"1\"><c:Directory>\n<i/></c:Directory><h:Gamma/><t>x</t></d>"))
                .isEqualTo(namespaces + "><t>x</t></d>");
    }
}
