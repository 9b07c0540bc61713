package org.secchi.media.photo;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Crop;
import org.secchi.media.IsoBox;

/** A photo's EXIF, XMP and other metadata. FFmpeg's encoders write none, so it is inserted into the encoded file. */
public final class PhotoMetadata {
    public static final PhotoMetadata NONE = new PhotoMetadata();

    static final String MOTION = "the motion photo's video";

    /** What is left out whatever the output's format. */
    private final Set<String> extras = new LinkedHashSet<>();

    private final List<ChunkedImageFormat.Chunk> otherChunks = new ArrayList<>();
    private @Nullable ChunkedImageFormat origin;
    private @Nullable Tiff exif;

    /** That of a format which Secchi does not write. */
    private @Nullable String foreignXmp;

    private @Nullable String unreadableKind;
    private int orientation = 1;
    private List<Double> cleanAperture = List.of();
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
        } catch (IndexOutOfBoundsException | BufferUnderflowException | IOException _) {
            metadata.damaged = true;
        }
        return metadata;
    }

    private void read(ByteBuffer file) throws IOException {
        String start = ChunkedImageFormat.latin1(file.slice(0, Math.min(12, file.limit())));
        origin = ChunkedImageFormat.of(file).orElse(null);
        if (file.getInt(0) == 0x49492B00 || file.getInt(0) == 0x4D4D002B) {
            unreadableKind = "a BigTIFF";
        } else if (isTiff(file)) {
            Tiff tiff = new Tiff(file);
            unreadableKind = tiff.unreadableKind().orElse(null);
            orientation = tiff.orientation();
            morePages = tiff.hasMorePages();
            exif = tiff.hasDescriptiveTags() ? Tiff.empty().withTagsOf(tiff) : null;
        } else if (start.startsWith("ftyp", 4)) {
            readHeif(new HeifItems(IsoBox.of(MemorySegment.ofBuffer(file))));
        } else if (start.startsWith("WEBP", 8)) {
            readWebp(file.slice().order(ByteOrder.LITTLE_ENDIAN));
        } else if (origin == ChunkedImageFormat.JPEG) {
            JpegSegments segments = JpegSegments.of(file);
            extras.addAll(segments.extras());
            readChunks(origin, segments.kept());
        } else if (origin == ChunkedImageFormat.PNG) {
            readChunks(origin, ChunkedImageFormat.metadataOfPng(file));
        }
    }

    private void readChunks(ChunkedImageFormat format, List<ChunkedImageFormat.Chunk> chunks) {
        List<String> exifs = new ArrayList<>();
        for (ChunkedImageFormat.Chunk chunk : chunks) {
            if (format.holdsExif(chunk)) {
                exifs.add(chunk.content());
            } else if (!chunk.content().startsWith("Lavc")) {
                otherChunks.add(new ChunkedImageFormat.Chunk(chunk.type(), plainXmp(chunk.content())));
            }
        }
        if (exifs.size() > 1) {
            extras.add("a second block of EXIF");
        }
        exifs.stream().findFirst().ifPresent(this::readExif);
    }

    private void readExif(String content) {
        exif = ChunkedImageFormat.exifOf(content);
        orientation = exif.orientation();
    }

    private String plainXmp(String xmp) {
        if (Xmp.isOfMotionPhoto(xmp)) {
            extras.add(MOTION);
        }
        return Xmp.ofPlainPicture(xmp);
    }

    /** The container's own rotation counts, and not that in the EXIF. */
    private void readHeif(HeifItems items) {
        unreadableKind = items.unreadableKind().orElse(null);
        extras.addAll(items.extras());
        cleanAperture = items.cleanAperture();
        foreignXmp =
                items.xmp().map(ChunkedImageFormat::latin1).map(this::plainXmp).orElse(null);
        exif = items.exif().map(Tiff::new).orElse(null);
    }

    private void readWebp(ByteBuffer file) {
        for (long at = 12; at + 8 <= file.limit(); ) {
            int start = (int) at + 8;
            int size = Objects.checkIndex(file.getInt(start - 4), Integer.MAX_VALUE);
            switch (ChunkedImageFormat.latin1(file.slice(start - 8, 4))) {
                case "EXIF" -> readExif(ChunkedImageFormat.latin1(file.slice(start, size)));
                case "XMP " -> foreignXmp = plainXmp(ChunkedImageFormat.latin1(file.slice(start, size)));
                case "ANIM" -> unreadableKind = "an animated WebP";
                default -> {}
            }
            at = (long) start + size + size % 2;
        }
    }

    private static boolean isTiff(ByteBuffer file) {
        return file.getInt(0) == 0x49492A00 || file.getInt(0) == 0x4D4D002A;
    }

    /** The crop of a HEIF photo of this size. FFmpeg reads it only for one that has no tiles. */
    public Crop crop(int width, int height) {
        if (cleanAperture.isEmpty()) {
            return Crop.NONE;
        }
        int left = (int) ((width - cleanAperture.get(0)) / 2 + cleanAperture.get(2));
        int top = (int) ((height - cleanAperture.get(1)) / 2 + cleanAperture.get(3));
        return new Crop(
                top, (int) (height - top - cleanAperture.get(1)), left, (int) (width - left - cleanAperture.get(0)));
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
        if (!extras.isEmpty()) {
            Log.warning(output + " cannot hold " + String.join(", nor ", extras) + ", so keep the original");
        }
        try {
            if (!damaged) {
                return withMetadata(file, exif == null ? null : exif.upright(width, height), output);
            }
        } catch (IndexOutOfBoundsException _) {
            // The picture itself is good, so it is written without its EXIF.
        }
        Log.warning(output + " has no EXIF, since the input's is damaged");
        return withMetadata(file, null, output);
    }

    private ByteBuffer withMetadata(ByteBuffer file, @Nullable Tiff upright, String output) {
        ChunkedImageFormat format = ChunkedImageFormat.of(file).orElse(null);
        if (origin != null && origin != format && !otherChunks.isEmpty()) {
            Log.warning(output + " cannot hold the input's comments and XMP, so that is left out; a "
                    + (origin == ChunkedImageFormat.JPEG ? ".jpg" : ".png") + " file can");
        }
        Optional<ChunkedImageFormat.Chunk> xmp =
                foreignXmp == null || format == null ? Optional.empty() : format.chunkOfXmp(foreignXmp);
        if (foreignXmp != null && xmp.isEmpty()) {
            Log.warning(output + " cannot hold the XMP, so that is left out; a .png file can");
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
        List<byte[]> added = Stream.concat(chunk.stream(), origin == format ? otherChunks.stream() : xmp.stream())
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
