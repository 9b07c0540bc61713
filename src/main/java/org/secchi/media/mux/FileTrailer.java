package org.secchi.media.mux;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import org.secchi.media.Address;

/**
 * A line of text at the end of a finished file, in the padding that its format has and that players skip. Tags would
 * not do: MPEG-TS and BMP have none, and a custom one makes FFmpeg store all of an MP4's tags in a rarer form.
 */
public final class FileTrailer {
    /** What a JPEG segment holds, with room to spare. */
    public static final int MAX_BYTES = 60_000;

    private static final String MARK = "secchi-record ";
    private static final int SEARCHED_BYTES = 1 << 16;
    private static final int TS_PACKET = 188;
    private static final String TS_NULL_HEADER = "G\037\377\020";
    private static final int EBML_VOID = 0xEC;
    private static final int EBML_SEGMENT = 0x18538067;
    private static final int JPEG_COMMENT = 0xFFFE;

    /** The lengths of the marks that must stay at the very end. */
    private static final int JPEG_END = 2;

    private static final int PNG_END = 12;

    private FileTrailer() {}

    /** The file's extension says what format it has. One of any other format stays as it is. */
    public static void append(Path path, String line) throws IOException {
        byte[] text = (MARK + line + "\n").getBytes(StandardCharsets.UTF_8);
        Objects.checkIndex(text.length, MAX_BYTES);
        ByteBuffer added = ByteBuffer.allocate(2 * text.length + 2 * TS_PACKET);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            byte[] end = new byte[0];
            switch (new Address.Local(path).extension()) {
                case "mp4", "mov" ->
                    added.putInt(8 + text.length).put(latin1("free")).put(text);
                case "mkv" -> {
                    added.put((byte) EBML_VOID).putInt(1 << 28 | text.length).put(text);
                    growSegment(file, added.position());
                }
                case "ts" -> putNullPackets(text, added);
                case "jpg", "jpeg" -> {
                    added.putShort((short) JPEG_COMMENT)
                            .putShort((short) (2 + text.length))
                            .put(text);
                    end = tail(file, JPEG_END);
                }
                case "png" -> {
                    putPngChunk(text, added);
                    end = tail(file, PNG_END);
                }
                case "bmp" -> {
                    file.seek(2);
                    file.writeInt(Integer.reverseBytes((int) file.length() + text.length));
                    added.put(text);
                }
                case "tif", "tiff" -> added.put(text);
                default -> {}
            }
            file.seek(file.length() - end.length);
            file.write(added.put(end).array(), 0, added.position());
        }
    }

    /** FFmpeg warns of a Matroska file that goes on after its segment. It writes the segment's size in eight bytes. */
    private static void growSegment(RandomAccessFile file, int bytes) throws IOException {
        file.seek(Integer.BYTES);
        file.skipBytes(file.readUnsignedByte() & 0x7F);
        if (file.readInt() == EBML_SEGMENT) {
            long sizeAt = file.getFilePointer();
            long size = file.readLong();
            if (size == (1L << 56 | (file.length() - file.getFilePointer()))) {
                file.seek(sizeAt);
                file.writeLong(size + bytes);
            }
        }
    }

    private static void putNullPackets(byte[] text, ByteBuffer out) {
        int room = TS_PACKET - TS_NULL_HEADER.length();
        for (int at = 0; at < text.length; at += room) {
            out.put(latin1(TS_NULL_HEADER)).put(Arrays.copyOfRange(text, at, at + room));
        }
    }

    /** The case of the chunk's letters says that it is optional, private, and not to be copied by an editor. */
    private static void putPngChunk(byte[] text, ByteBuffer out) {
        out.putInt(text.length).put(latin1("seCH")).put(text);
        CRC32 check = new CRC32();
        check.update(out.slice(4, 4 + text.length));
        out.putInt((int) check.getValue());
    }

    /** Returns the line, if the file has one. */
    public static Optional<String> read(Path path) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            // The header's third byte does not occur in UTF-8, so this removes none of the text.
            String tail =
                    new String(tail(file, SEARCHED_BYTES), StandardCharsets.ISO_8859_1).replace(TS_NULL_HEADER, "");
            int end = tail.lastIndexOf(MARK) < 0 ? -1 : tail.indexOf('\n', tail.lastIndexOf(MARK));
            if (end < 0) {
                return Optional.empty();
            }
            int start = tail.indexOf(MARK, tail.lastIndexOf('\n', end - 1) + 1) + MARK.length();
            return Optional.of(new String(latin1(tail.substring(start, end)), StandardCharsets.UTF_8));
        }
    }

    private static byte[] tail(RandomAccessFile file, int most) throws IOException {
        byte[] bytes = new byte[(int) Math.min(most, file.length())];
        file.seek(file.length() - bytes.length);
        file.readFully(bytes);
        return bytes;
    }

    private static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
