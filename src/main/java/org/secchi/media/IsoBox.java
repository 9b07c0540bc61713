package org.secchi.media;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A box of an MP4, MOV or HEIF file, without its header. */
public record IsoBox(String type, MemorySegment content) {
    private static final int HEADER = 8;
    private static final int MAX_BOXES = 100_000;

    /** A whole file, as the parent of its boxes. */
    public static IsoBox of(MemorySegment file) {
        return new IsoBox("", file);
    }

    /** The boxes inside, up to the first that is malformed. */
    public List<IsoBox> children() {
        return childrenFrom(0);
    }

    /** The same, for a box that has fields of its own before its children. */
    public List<IsoBox> childrenFrom(long offset) {
        List<IsoBox> boxes = new ArrayList<>();
        for (long at = offset; at + HEADER <= content.byteSize() && boxes.size() < MAX_BOXES; ) {
            long left = content.byteSize() - at;
            ByteBuffer header = content.asSlice(at, Math.min(left, 2 * HEADER)).asByteBuffer();
            long declared = Integer.toUnsignedLong(header.getInt(0));
            boolean wide = declared == 1 && left >= 2 * HEADER;
            long size = wide ? header.getLong(HEADER) : declared == 0 ? left : declared;
            int start = wide ? 2 * HEADER : HEADER;
            if (size < start || size > left) {
                break;
            }
            String name = StandardCharsets.ISO_8859_1.decode(header.slice(4, 4)).toString();
            boxes.add(new IsoBox(name, content.asSlice(at + start, size - start)));
            at += size;
        }
        return boxes;
    }

    public Stream<IsoBox> all(String wanted) {
        return children().stream().filter(box -> box.type.equals(wanted));
    }

    /** The content, or as much of it as a buffer holds. */
    public ByteBuffer bytes() {
        return content.asSlice(0, Math.min(content.byteSize(), Integer.MAX_VALUE - 8))
                .asByteBuffer();
    }

    /** So many bytes as Latin-1, or fewer if the content ends first. */
    public String text(int offset, int length) {
        ByteBuffer bytes = bytes();
        int start = Math.min(offset, bytes.limit());
        return StandardCharsets.ISO_8859_1
                .decode(bytes.slice(start, Math.min(length, bytes.limit() - start)))
                .toString();
    }
}
