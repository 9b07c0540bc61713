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

/** A photo's EXIF and its other descriptions. FFmpeg's encoders write none, so they are put into the finished file. */
public final class PhotoMetadata {
    public static final PhotoMetadata NONE = new PhotoMetadata();

    private static final Pattern XMP_ORIENTATION = Pattern.compile("(tiff:Orientation(?:=[\"']|>))[2-8]");

    private final List<ChunkedImageFormat.Piece> others = new ArrayList<>();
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
            PhotoMetadata notes =
                    of(file.map(FileChannel.MapMode.READ_ONLY, 0, size, arena).asByteBuffer());
            if (notes.unreadableKind != null) {
                throw SecchiException.lasting("cannot read " + picture + ": it is " + notes.unreadableKind
                        + "; save it as PNG, or as a plain TIFF of 8 or 16 bits");
            }
            return notes;
        } catch (IOException e) {
            throw new SecchiException("cannot read " + picture, e);
        }
    }

    /** It keeps no hold on the bytes. */
    static PhotoMetadata of(ByteBuffer file) {
        PhotoMetadata notes = new PhotoMetadata();
        try {
            notes.read(file);
        } catch (IndexOutOfBoundsException _) {
            notes.damaged = true;
        }
        return notes;
    }

    private void read(ByteBuffer file) {
        if (file.getInt(0) == 0x49492B00 || file.getInt(0) == 0x4D4D002B) {
            unreadableKind = "a BigTIFF";
        } else if (isTiff(file)) {
            Tiff tiff = new Tiff(file);
            unreadableKind = tiff.unreadableKind().orElse(null);
            orientation = tiff.orientation();
            morePages = tiff.hasMorePages();
            exif = tiff.describesAnything() ? Tiff.empty().describedAs(tiff) : null;
            return;
        }
        ChunkedImageFormat envelope = ChunkedImageFormat.of(file).orElse(null);
        origin = envelope;
        if (envelope == null) {
            return;
        }
        for (ChunkedImageFormat.Piece packet : envelope.descriptions(file)) {
            Optional<Tiff> found = envelope.exifIn(packet).filter(_ -> exif == null);
            if (found.isPresent()) {
                orientation = found.get().orientation();
                exif = found.get();
            } else if (!packet.content().startsWith("Lavc")) {
                others.add(new ChunkedImageFormat.Piece(
                        packet.type(), XMP_ORIENTATION.matcher(packet.content()).replaceAll("$11")));
            }
        }
    }

    private static boolean isTiff(ByteBuffer file) {
        return file.getInt(0) == 0x49492A00 || file.getInt(0) == 0x4D4D002A;
    }

    /** From 1 to 8, as EXIF counts. */
    public int orientation() {
        return orientation;
    }

    /** Returns the file of an upright picture of this size with the metadata in it. Warnings of what is left out name the output. */
    public ByteBuffer putInto(ByteBuffer encoded, int width, int height, String output) {
        ByteBuffer file = encoded.slice().order(ByteOrder.BIG_ENDIAN);
        if (morePages) {
            Log.warning(output + " has only the first page of the TIFF");
        }
        try {
            if (!damaged) {
                return withNotes(file, exif == null ? null : exif.upright(width, height), output);
            }
        } catch (IndexOutOfBoundsException _) {
            // The picture itself is good, and is worth more than its notes.
        }
        Log.warning(output + " has no EXIF, since the input's is damaged");
        return file;
    }

    private ByteBuffer withNotes(ByteBuffer file, @Nullable Tiff upright, String output) {
        ChunkedImageFormat envelope = ChunkedImageFormat.of(file).orElse(null);
        if (origin != null && origin != envelope && !others.isEmpty()) {
            Log.warning(output + " cannot hold the input's comments and XMP, so that is left out; a "
                    + (origin == ChunkedImageFormat.JPEG ? ".jpg" : ".png") + " file can");
        }
        if (upright != null && isTiff(file)) {
            return new Tiff(file).describedAs(upright).bytes();
        }
        Optional<ChunkedImageFormat.Piece> packet =
                upright == null || envelope == null ? Optional.empty() : envelope.pieceOf(upright);
        if (upright != null && packet.isEmpty()) {
            Log.warning(output + " cannot hold the EXIF, so that is left out; a .png file can");
        }
        if (envelope == null) {
            return file;
        }
        List<byte[]> added = Stream.concat(packet.stream(), origin == envelope ? others.stream() : Stream.empty())
                .map(envelope::wrap)
                .toList();
        ByteBuffer whole = ByteBuffer.allocate(
                file.limit() + added.stream().mapToInt(bytes -> bytes.length).sum());
        whole.put(file.slice(0, envelope.opening()));
        added.forEach(whole::put);
        return whole.put(file.slice(envelope.opening(), file.limit() - envelope.opening()))
                .flip();
    }
}
