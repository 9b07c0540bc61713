package org.secchi.media.mux;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Moves an MP4's index from its end to its front, so that it plays while it downloads. FFmpeg can do that, but not for
 * a file that was written in fragments to outlive a crash. The data is shifted in place, which needs no more room.
 */
final class FastStart {
    private static final int HEADER = 8;
    private static final int BLOCK = 1 << 20;
    private static final Set<String> PARENTS_OF_OFFSETS = Set.of("moov", "trak", "mdia", "minf", "stbl");

    private FastStart() {}

    static void apply(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            long first = sizeAt(file, 0);
            long last = first;
            while (last + sizeAt(file, last) < file.size()) {
                last += sizeAt(file, last);
            }
            if (!typeOf(read(file, last, HEADER)).equals("moov") || last == first) {
                return;
            }
            ByteBuffer index = read(file, last, Math.toIntExact(file.size() - last));
            // Offsets take 64 bits if the shift could push one beyond 32.
            boolean wide = file.size() + index.limit() > 0xFFFF_FFFFL;
            int shift = shifted(index, 0, wide).limit();
            for (long end = last; end > first; end -= BLOCK) {
                long start = Math.max(first, end - BLOCK);
                write(file, read(file, start, (int) (end - start)), start + shift);
            }
            write(file, shifted(index, shift, wide), first);
        }
    }

    /** Returns the box with the shift added to every chunk offset in it. */
    static ByteBuffer shifted(ByteBuffer box, long shift, boolean wide) {
        String type = typeOf(box);
        if (type.equals("stco") || type.equals("co64")) {
            return shiftedOffsets(box, shift, wide || type.equals("co64"));
        }
        if (!PARENTS_OF_OFFSETS.contains(type)) {
            return box.duplicate();
        }
        List<ByteBuffer> children = new ArrayList<>();
        for (int at = HEADER; at < box.limit(); at += box.getInt(at)) {
            children.add(shifted(box.slice(at, box.getInt(at)), shift, wide));
        }
        ByteBuffer rebuilt =
                box(type, children.stream().mapToInt(ByteBuffer::limit).sum());
        children.forEach(rebuilt::put);
        return rebuilt.flip();
    }

    private static ByteBuffer shiftedOffsets(ByteBuffer table, long shift, boolean wide) {
        boolean wasWide = typeOf(table).equals("co64");
        int count = table.getInt(12);
        ByteBuffer shifted = box(wide ? "co64" : "stco", 8 + count * (wide ? 8 : 4))
                .putInt(0)
                .putInt(count);
        for (int i = 0; i < count; i++) {
            long offset =
                    shift + (wasWide ? table.getLong(16 + 8 * i) : Integer.toUnsignedLong(table.getInt(16 + 4 * i)));
            if (wide) {
                shifted.putLong(offset);
            } else {
                shifted.putInt((int) offset);
            }
        }
        return shifted.flip();
    }

    private static ByteBuffer box(String type, int content) {
        return ByteBuffer.allocate(HEADER + content)
                .putInt(HEADER + content)
                .put(type.getBytes(StandardCharsets.US_ASCII));
    }

    private static String typeOf(ByteBuffer box) {
        return StandardCharsets.ISO_8859_1.decode(box.slice(4, 4)).toString();
    }

    private static long sizeAt(FileChannel file, long position) throws IOException {
        long size = Integer.toUnsignedLong(read(file, position, 4).getInt());
        return size == 1 ? read(file, position + HEADER, 8).getLong() : size == 0 ? file.size() - position : size;
    }

    private static ByteBuffer read(FileChannel file, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new IOException("the file ends too soon");
            }
        }
        return bytes.flip();
    }

    private static void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes, position + bytes.position());
        }
    }
}
