package org.secchi.media.photo;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;

/** A photo's EXIF, XMP and other metadata. FFmpeg's encoders write none, so it is inserted into the encoded file. */
public final class PhotoMetadata {
    public static final PhotoMetadata NONE = new PhotoMetadata();

    private static final Pattern XMP_ORIENTATION = Pattern.compile("(tiff:Orientation(?:=[\"']|>))[2-8]");

    private final List<ChunkedImageFormat.Chunk> otherChunks = new ArrayList<>();
    private @Nullable ChunkedImageFormat origin;
    private @Nullable Tiff exif;
    private @Nullable String unreadableKind;
    private int orientation = 1;
    private boolean morePages;
    private boolean damaged;

    private PhotoMetadata() {}

    /** Throws if the file is of a kind that would decode wrongly. */
    public static PhotoMetadata of(Path picture) {
        // A named pipe can be read only once.
        if (!Files.isRegularFile(picture)) {
            return NONE;
        }
        try (Arena arena = Arena.ofConfined();
                FileChannel file = FileChannel.open(picture)) {
            long size = Math.min(file.size(), Integer.MAX_VALUE - 8);
            PhotoMetadata metadata =
                    of(file.map(FileChannel.MapMode.READ_ONLY, 0, size, arena).asByteBuffer());
            if (metadata.unreadableKind != null) {
                throw SecchiException.permanent("cannot read " + picture + ": it is " + metadata.unreadableKind
                        + "; save it as PNG, or as a plain TIFF of 8 or 16 bits");
            }
            return metadata;
        } catch (IOException e) {
            throw new SecchiException("cannot read " + picture, e);
        }
    }

    /** The result does not refer to the buffer. */
    static PhotoMetadata of(ByteBuffer file) {
        PhotoMetadata metadata = new PhotoMetadata();
        try {
            metadata.read(file);
        } catch (IndexOutOfBoundsException _) {
            metadata.damaged = true;
        }
        return metadata;
    }

    private void read(ByteBuffer file) {
        if (file.getInt(0) == 0x49492B00 || file.getInt(0) == 0x4D4D002B) {
            unreadableKind = "a BigTIFF";
        } else if (isTiff(file)) {
            Tiff tiff = new Tiff(file);
            unreadableKind = tiff.unreadableKind().orElse(null);
            orientation = tiff.orientation();
            morePages = tiff.hasMorePages();
            exif = tiff.hasDescriptiveTags() ? Tiff.empty().withTagsOf(tiff) : null;
            return;
        }
        ChunkedImageFormat format = ChunkedImageFormat.of(file).orElse(null);
        origin = format;
        if (format == null) {
            return;
        }
        for (ChunkedImageFormat.Chunk chunk : format.metadataChunks(file)) {
            Optional<Tiff> found = format.exifIn(chunk).filter(_ -> exif == null);
            if (found.isPresent()) {
                orientation = found.get().orientation();
                exif = found.get();
            } else if (!chunk.content().startsWith("Lavc")) {
                otherChunks.add(new ChunkedImageFormat.Chunk(
                        chunk.type(), XMP_ORIENTATION.matcher(chunk.content()).replaceAll("$11")));
            }
        }
    }

    private static boolean isTiff(ByteBuffer file) {
        return file.getInt(0) == 0x49492A00 || file.getInt(0) == 0x4D4D002A;
    }

    /** The EXIF orientation, from 1 to 8. */
    public int orientation() {
        return orientation;
    }

    /**
     * Returns the file of an upright picture of this size with the metadata in it. Warnings of what is left out name
     * the output.
     */
    public ByteBuffer putInto(ByteBuffer encoded, int width, int height, String output) {
        ByteBuffer file = encoded.slice().order(ByteOrder.BIG_ENDIAN);
        if (morePages) {
            Log.warning(output + " has only the first page of the TIFF");
        }
        try {
            if (!damaged) {
                return withMetadata(file, exif == null ? null : exif.upright(width, height), output);
            }
        } catch (IndexOutOfBoundsException _) {
            // The picture itself is good, so it is written without its metadata.
        }
        Log.warning(output + " has no EXIF, since the input's is damaged");
        return file;
    }

    private ByteBuffer withMetadata(ByteBuffer file, @Nullable Tiff upright, String output) {
        ChunkedImageFormat format = ChunkedImageFormat.of(file).orElse(null);
        if (origin != null && origin != format && !otherChunks.isEmpty()) {
            Log.warning(output + " cannot hold the input's comments and XMP, so that is left out; a "
                    + (origin == ChunkedImageFormat.JPEG ? ".jpg" : ".png") + " file can");
        }
        if (upright != null && isTiff(file)) {
            return new Tiff(file).withTagsOf(upright).bytes();
        }
        Optional<ChunkedImageFormat.Chunk> chunk =
                upright == null || format == null ? Optional.empty() : format.chunkOf(upright);
        if (upright != null && chunk.isEmpty()) {
            Log.warning(output + " cannot hold the EXIF, so that is left out; a .png file can");
        }
        if (format == null) {
            return file;
        }
        List<byte[]> added = Stream.concat(chunk.stream(), origin == format ? otherChunks.stream() : Stream.empty())
                .map(format::serialize)
                .toList();
        ByteBuffer whole = ByteBuffer.allocate(
                file.limit() + added.stream().mapToInt(bytes -> bytes.length).sum());
        whole.put(file.slice(0, format.headerSize()));
        added.forEach(whole::put);
        return whole.put(file.slice(format.headerSize(), file.limit() - format.headerSize()))
                .flip();
    }
}
