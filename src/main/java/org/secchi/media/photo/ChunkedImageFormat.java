package org.secchi.media.photo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/** The formats that Secchi writes as a sequence of typed chunks (segments, in JPEG), and how they hold metadata. */
enum ChunkedImageFormat {
    JPEG(2),
    PNG(33);

    private static final Set<Integer> DESCRIPTIVE_IN_PNG =
            Set.of(code("eXIf"), code("tEXt"), code("iTXt"), code("zTXt"));
    private static final int APP1 = 0xE1;
    private static final String EXIF_MARK = "Exif\0\0";
    private static final int LONGEST_SEGMENT = 0xFFFF - 2;

    private final int headerSize;

    /** The content is held as Latin-1, which has a character for each byte. */
    record Chunk(int type, String content) {}

    ChunkedImageFormat(int headerSize) {
        this.headerSize = headerSize;
    }

    private static int code(String letters) {
        return ByteBuffer.wrap(letters.getBytes(StandardCharsets.US_ASCII)).getInt();
    }

    static Optional<ChunkedImageFormat> of(ByteBuffer file) {
        return file.getShort(0) == (short) 0xFFD8
                ? Optional.of(JPEG)
                : file.getInt(0) == 0x89504E47 ? Optional.of(PNG) : Optional.empty();
    }

    /** How many bytes of the file come before any metadata chunk. */
    int headerSize() {
        return headerSize;
    }

    /** A PNG's metadata chunks, up to the first malformed chunk. */
    static List<Chunk> metadataOfPng(ByteBuffer file) {
        List<Chunk> chunks = new ArrayList<>();
        for (long at = PNG.headerSize; at + 8 <= file.limit(); ) {
            int start = (int) at + 8;
            int size = file.getInt(start - 8);
            if (size < 0 || size > file.limit() - start) {
                break;
            }
            if (DESCRIPTIVE_IN_PNG.contains(file.getInt(start - 4))) {
                chunks.add(new Chunk(file.getInt(start - 4), latin1(file.slice(start, size))));
            }
            at = start + 4L + size;
        }
        return chunks;
    }

    static String latin1(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes).toString();
    }

    boolean holdsExif(Chunk chunk) {
        return this == JPEG
                ? chunk.type() == APP1 && chunk.content().startsWith("Exif\0")
                : chunk.type() == code("eXIf");
    }

    /** Writers disagree on whether EXIF starts with its name, and on the byte that pads the name. */
    static Tiff exifOf(String content) {
        return new Tiff(StandardCharsets.ISO_8859_1.encode(content.replaceFirst("(?s)^Exif\0.", "")));
    }

    /** Returns nothing if the EXIF is too long for a JPEG segment. */
    Optional<Chunk> chunkOf(Tiff exif) {
        String content = latin1(exif.bytes());
        return this == PNG ? Optional.of(new Chunk(code("eXIf"), content)) : segmentOf(EXIF_MARK + content);
    }

    /** Likewise for XMP. */
    Optional<Chunk> chunkOfXmp(String xmp) {
        return this == PNG
                ? Optional.of(new Chunk(code("iTXt"), "XML:com.adobe.xmp\0\0\0\0\0" + xmp))
                : segmentOf("http://ns.adobe.com/xap/1.0/\0" + xmp);
    }

    private static Optional<Chunk> segmentOf(String content) {
        return Optional.of(new Chunk(APP1, content)).filter(_ -> content.length() <= LONGEST_SEGMENT);
    }

    byte[] serialize(Chunk chunk) {
        byte[] content = chunk.content().getBytes(StandardCharsets.ISO_8859_1);
        if (this == JPEG) {
            return ByteBuffer.allocate(4 + content.length)
                    .putShort((short) (0xFF00 | chunk.type()))
                    .putShort((short) (content.length + 2))
                    .put(content)
                    .array();
        }
        ByteBuffer bytes = ByteBuffer.allocate(12 + content.length)
                .putInt(content.length)
                .putInt(chunk.type())
                .put(content);
        CRC32 check = new CRC32();
        check.update(bytes.array(), 4, 4 + content.length);
        return bytes.putInt((int) check.getValue()).array();
    }
}
