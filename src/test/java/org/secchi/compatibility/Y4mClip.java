package org.secchi.compatibility;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Uncompressed video at 30 frames a second, from which test inputs are derived by integer arithmetic alone. An encoder's
 * output would differ from one processor or FFmpeg to the next.
 *
 * @param tags the header's colour space and range
 */
record Y4mClip(int width, int height, String tags, List<byte[]> frames) {
    private static final String FRAME = "FRAME\n";
    private static final String LIMITED = " XCOLORRANGE=LIMITED";

    /** Reads 8-bit 4:2:0 of an even size. */
    static Y4mClip read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        String header = new String(bytes, 0, 200, StandardCharsets.ISO_8859_1).split("\n")[0];
        String[] words = header.split(" ");
        int width = Integer.parseInt(words[1].substring(1));
        int height = Integer.parseInt(words[2].substring(1));
        int size = width * height * 3 / 2;
        List<byte[]> frames = new ArrayList<>();
        for (int at = header.length() + 1 + FRAME.length(); at < bytes.length; at += size + FRAME.length()) {
            frames.add(Arrays.copyOfRange(bytes, at, at + size));
        }
        return new Y4mClip(width, height, "C420mpeg2" + LIMITED, frames);
    }

    Y4mClip followedBy(Y4mClip next) {
        return new Y4mClip(
                width,
                height,
                tags,
                Stream.concat(frames.stream(), next.frames.stream()).toList());
    }

    /** The two new bits are seeded noise. */
    Y4mClip to10Bits() {
        Random noise = new Random(10);
        return widened("C420p10" + LIMITED, width * height * 3 / 2, level -> 4 * level + noise.nextInt(4));
    }

    /** The luma as a thermal camera's counts, which use a small part of 16 bits. */
    Y4mClip to16BitGrey() {
        Random noise = new Random(16);
        return widened("Cmono16", width * height, level -> 20_000 + 8 * level + noise.nextInt(8));
    }

    private Y4mClip widened(String newTags, int samples, IntUnaryOperator convert) {
        List<byte[]> wide = new ArrayList<>();
        for (byte[] frame : frames) {
            ByteBuffer words = ByteBuffer.allocate(2 * samples).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = 0; i < samples; i++) {
                words.putShort((short) convert.applyAsInt(frame[i] & 0xFF));
            }
            wide.add(words.array());
        }
        return new Y4mClip(width, height, newTags, wide);
    }

    void write(Path file) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes("YUV4MPEG2 W%d H%d F30:1 Ip A1:1 %s\n"
                .formatted(width, height, tags)
                .getBytes(StandardCharsets.US_ASCII));
        for (byte[] frame : frames) {
            out.writeBytes(FRAME.getBytes(StandardCharsets.US_ASCII));
            out.writeBytes(frame);
        }
        Files.write(file, out.toByteArray());
    }
}
