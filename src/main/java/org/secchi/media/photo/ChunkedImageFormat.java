package org.secchi.media.photo;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/** The picture files that are a row of labelled pieces, and the pieces of each that describe the photo. */
enum ChunkedImageFormat {
    /** APP1 holds EXIF, XMP and a thermal camera's own data, APP13 holds IPTC, and then there are comments. */
    JPEG(2, Set.of(0xE1, 0xED, 0xFE)),
    PNG(33, Set.of(code("eXIf"), code("tEXt"), code("iTXt"), code("zTXt")));

    private static final String EXIF_MARK = "Exif\0\0";
    private static final int LONGEST_SEGMENT = 0xFFFF - 2;
    private static final int START_OF_SCAN = 0xDA;

    private final int opening;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Integer> descriptive;

    /** The content is held as Latin-1, which has a character for each byte. */
    record Piece(int type, String content) {}

    ChunkedImageFormat(int opening, Set<Integer> descriptive) {
        this.opening = opening;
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

    /** How many bytes must come before any such piece. */
    int opening() {
        return opening;
    }

    /** As far as the file is in order. */
    List<Piece> descriptions(ByteBuffer file) {
        List<Piece> packets = new ArrayList<>();
        for (long at = opening; at + 8 <= file.limit(); ) {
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
                packets.add(new Piece(
                        type,
                        StandardCharsets.ISO_8859_1
                                .decode(file.slice(start, size))
                                .toString()));
            }
            at = (long) start + size + (this == JPEG ? 0 : 4);
        }
        return packets;
    }

    Optional<Tiff> exifIn(Piece packet) {
        boolean isExif = this == JPEG
                ? packet.type() == 0xE1 && packet.content().startsWith(EXIF_MARK)
                : packet.type() == code("eXIf");
        return isExif
                ? Optional.of(new Tiff(
                        StandardCharsets.ISO_8859_1.encode(packet.content().replaceFirst("^" + EXIF_MARK, ""))))
                : Optional.empty();
    }

    /** Nothing, if it is too long for a piece. */
    Optional<Piece> pieceOf(Tiff exif) {
        String content = StandardCharsets.ISO_8859_1.decode(exif.bytes()).toString();
        return this == PNG
                ? Optional.of(new Piece(code("eXIf"), content))
                : Optional.of(new Piece(0xE1, EXIF_MARK + content))
                        .filter(packet -> packet.content().length() <= LONGEST_SEGMENT);
    }

    byte[] wrap(Piece packet) {
        byte[] content = packet.content().getBytes(StandardCharsets.ISO_8859_1);
        if (this == JPEG) {
            return ByteBuffer.allocate(4 + content.length)
                    .putShort((short) (0xFF00 | packet.type()))
                    .putShort((short) (content.length + 2))
                    .put(content)
                    .array();
        }
        ByteBuffer chunk = ByteBuffer.allocate(12 + content.length)
                .putInt(content.length)
                .putInt(packet.type())
                .put(content);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, 4 + content.length);
        return chunk.putInt((int) check.getValue()).array();
    }
}
