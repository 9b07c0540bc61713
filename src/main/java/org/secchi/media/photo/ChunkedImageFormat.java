package org.secchi.media.photo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/** The picture formats that are a sequence of typed chunks (segments, in JPEG), and which of those hold metadata. */
enum ChunkedImageFormat {
    /** APP1 holds EXIF, XMP and a thermal camera's own data, APP13 holds IPTC, and then there are comments. */
    JPEG(2, Set.of(0xE1, 0xED, 0xFE)),
    PNG(33, Set.of(code("eXIf"), code("tEXt"), code("iTXt"), code("zTXt")));

    private static final String EXIF_MARK = "Exif\0\0";
    private static final int LONGEST_SEGMENT = 0xFFFF - 2;
    private static final int START_OF_SCAN = 0xDA;

    private final int headerSize;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Integer> descriptive;

    /** The content is held as Latin-1, which has a character for each byte. */
    record Chunk(int type, String content) {}

    ChunkedImageFormat(int headerSize, Set<Integer> descriptive) {
        this.headerSize = headerSize;
        this.descriptive = descriptive;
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

    /** The metadata chunks, up to the first malformed chunk. */
    List<Chunk> metadataChunks(ByteBuffer file) {
        List<Chunk> chunks = new ArrayList<>();
        for (long at = headerSize; at + 8 <= file.limit(); ) {
            int here = (int) at;
            int type = this == JPEG ? file.get(here + 1) & 0xFF : file.getInt(here + 4);
            int size = this == JPEG ? Short.toUnsignedInt(file.getShort(here + 2)) - 2 : file.getInt(here);
            int start = here + (this == JPEG ? 4 : 8);
            if (size < 0
                    || size > file.limit() - start
                    || (this == JPEG && (file.get(here) != -1 || type == START_OF_SCAN))) {
                break;
            }
            if (descriptive.contains(type)) {
                chunks.add(new Chunk(
                        type,
                        StandardCharsets.ISO_8859_1
                                .decode(file.slice(start, size))
                                .toString()));
            }
            at = (long) start + size + (this == JPEG ? 0 : 4);
        }
        return chunks;
    }

    Optional<Tiff> exifIn(Chunk chunk) {
        boolean isExif = this == JPEG
                ? chunk.type() == 0xE1 && chunk.content().startsWith(EXIF_MARK)
                : chunk.type() == code("eXIf");
        return isExif
                ? Optional.of(new Tiff(
                        StandardCharsets.ISO_8859_1.encode(chunk.content().replaceFirst("^" + EXIF_MARK, ""))))
                : Optional.empty();
    }

    /** Returns nothing if the EXIF is too long for a JPEG segment. */
    Optional<Chunk> chunkOf(Tiff exif) {
        String content = StandardCharsets.ISO_8859_1.decode(exif.bytes()).toString();
        return this == PNG
                ? Optional.of(new Chunk(code("eXIf"), content))
                : Optional.of(new Chunk(0xE1, EXIF_MARK + content))
                        .filter(chunk -> chunk.content().length() <= LONGEST_SEGMENT);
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
