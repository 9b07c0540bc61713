package org.secchi.batch;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32C;
import org.secchi.SecchiException;
import org.secchi.media.Address;

/**
 * What an input was when an output was made from it. Checking it reads only a few blocks, unless the file's time has
 * changed, as it does in a plain copy.
 *
 * @param place a hash of the real path, which tells a changed file from another one of the same name
 * @param modified in milliseconds since 1970
 * @param sample a checksum of blocks spread over the file, and of its subtitle files
 * @param checksum that of the whole file, or "" if it is large and only a part of it was enhanced
 */
record InputFingerprint(String place, long size, long modified, String sample, String checksum) {
    private static final int SAMPLES = 8;
    private static final int SAMPLE_BYTES = 4096;
    private static final int BLOCK_BYTES = 1 << 18;
    private static final long ALWAYS_READ_BYTES = 64 << 20;

    /** Take it before the file is read, so that any later change shows. */
    static InputFingerprint of(Path input, boolean whole, BooleanSupplier stopped) {
        try {
            BasicFileAttributes file = Files.readAttributes(input, BasicFileAttributes.class);
            return new InputFingerprint(
                    placeOf(input),
                    file.size(),
                    file.lastModifiedTime().toMillis(),
                    sampleOf(input),
                    whole || file.size() <= ALWAYS_READ_BYTES ? checksumOf(input, Long.MAX_VALUE, stopped) : "");
        } catch (IOException e) {
            throw new SecchiException("cannot read " + input, e);
        }
    }

    static String placeOf(Path input) {
        CRC32C place = new CRC32C();
        place.update(Folders.real(input).toString().getBytes(StandardCharsets.UTF_8));
        return text(place);
    }

    /** Whether the file has the content that it had. Without a checksum, its size and its sample decide. */
    boolean matches(Path input, BooleanSupplier stopped) {
        try {
            return size == Files.size(input)
                    && sample.equals(sampleOf(input))
                    && (modified == Files.getLastModifiedTime(input).toMillis()
                            || checksum.isEmpty()
                            || checksum.equals(checksumOf(input, Long.MAX_VALUE, stopped)));
        } catch (IOException e) {
            throw new SecchiException("cannot read " + input, e);
        }
    }

    /** Whether the file starts with all the content that it had, as one does whose copy has been finished since. */
    boolean isStartOf(Path input, BooleanSupplier stopped) {
        try {
            return !checksum.isEmpty() && checksum.equals(checksumOf(input, size, stopped));
        } catch (IOException e) {
            throw new SecchiException("cannot read " + input, e);
        }
    }

    private static String sampleOf(Path input) throws IOException {
        CRC32C sum = new CRC32C();
        ByteBuffer block = ByteBuffer.allocate(SAMPLE_BYTES);
        try (FileChannel file = FileChannel.open(input)) {
            long lastStart = Math.max(0, file.size() - SAMPLE_BYTES);
            for (int i = 0; i < SAMPLES; i++) {
                file.read(block.clear(), lastStart * i / (SAMPLES - 1));
                sum.update(block.flip());
            }
        }
        for (Path subtitles : new Address.Local(input).isPicture() ? List.<Path>of() : Subtitles.beside(input)) {
            if (Files.isReadable(subtitles)) {
                sum.update(Files.readAllBytes(subtitles));
            }
        }
        return text(sum);
    }

    private static String checksumOf(Path input, long length, BooleanSupplier stopped) throws IOException {
        CRC32C sum = new CRC32C();
        ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
        try (FileChannel file = FileChannel.open(input)) {
            while (file.position() < length
                    && file.read(block.clear().limit((int) Math.min(BLOCK_BYTES, length - file.position()))) >= 0) {
                if (stopped.getAsBoolean()) {
                    throw new SecchiException("stopped before the end");
                }
                sum.update(block.flip());
            }
        }
        return text(sum);
    }

    private static String text(CRC32C sum) {
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }
}
