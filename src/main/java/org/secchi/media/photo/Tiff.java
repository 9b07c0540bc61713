package org.secchi.media.photo;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The directories of a TIFF file or an EXIF block, which are built alike. Where one points beyond its bytes, a method
 * throws IndexOutOfBoundsException.
 */
final class Tiff {
    private static final int ENTRY = 12;
    private static final int SUBFILE_TYPE = 254;
    private static final int ORIENTATION = 274;
    private static final int COMPRESSION = 259;
    private static final int TILE_WIDTH = 322;
    private static final int SAMPLE_FORMAT = 339;
    private static final int EXIF = 34665;
    private static final int PIXEL_X_DIMENSION = 40962;
    private static final int PIXEL_Y_DIMENSION = 40963;
    private static final int SHORT = 3;
    private static final int LONG = 4;

    /** For each TIFF field type, the size of a value, and of the words in it that have a byte order. */
    private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};

    private static final int[] WORDS = {0, 1, 1, 2, 4, 4, 1, 1, 2, 4, 4, 4, 8, 4};

    /** The tags that point to the directories for EXIF, GPS and interoperability. */
    private static final Set<Integer> SUBDIRECTORIES = Set.of(EXIF, 34853, 40965);

    /**
     * The tags of a first directory that do not describe how its pixels are stored: names, dates, resolution, XMP, IPTC
     * and GeoTIFF.
     */
    private static final Set<Integer> DESCRIPTIVE = Set.of(
            269, 270, 271, 272, 282, 283, 296, 305, 306, 315, 316, 700, 33432, 33550, 33723, 33922, 34264, EXIF, 34735,
            34736, 34737, 34853);

    /** The resolution and the software. */
    private static final Set<Integer> IN_EVERY_FILE = Set.of(282, 283, 296, 305);

    private final ByteBuffer bytes;

    Tiff(ByteBuffer content) {
        bytes = content.slice()
                .order(content.get(content.position()) == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** One with an empty directory. */
    static Tiff empty() {
        return new Tiff(ByteBuffer.wrap(HexFormat.of().parseHex("49492a0008000000000000000000")));
    }

    ByteBuffer bytes() {
        return bytes.duplicate();
    }

    private int first() {
        return bytes.getInt(4);
    }

    /** Where each tag's entry lies. */
    private Map<Integer, Integer> entries(int directory) {
        Map<Integer, Integer> entries = new TreeMap<>();
        for (int at = directory + 2; at < linkOf(directory); at += ENTRY) {
            entries.put(Short.toUnsignedInt(bytes.getShort(at)), at);
        }
        return entries;
    }

    /** Where the offset of the next directory lies. */
    private int linkOf(int directory) {
        return directory + 2 + ENTRY * Short.toUnsignedInt(bytes.getShort(directory));
    }

    boolean hasMorePages() {
        return bytes.getInt(linkOf(first())) != 0;
    }

    int orientation() {
        return number(ORIENTATION);
    }

    /**
     * Names the kind of TIFF if FFmpeg cannot read it. It would mostly decode as black or as noise, without an error.
     */
    Optional<String> unreadableKind() {
        if (entries(first()).containsKey(SUBFILE_TYPE) && (number(SUBFILE_TYPE) & 1) != 0) {
            return Optional.of("a camera's raw file, or another TIFF that starts with a thumbnail");
        }
        if (entries(first()).containsKey(TILE_WIDTH)) {
            return Optional.of("a tiled TIFF");
        }
        if (number(COMPRESSION) == 6 || number(COMPRESSION) == 7) {
            return Optional.of("a TIFF with JPEG compression");
        }
        return Optional.of("a TIFF of signed or floating-point numbers")
                .filter(_ -> number(SAMPLE_FORMAT) == 2 || number(SAMPLE_FORMAT) == 3);
    }

    /** The first value of a tag of the first directory, or 1, which is the default of those that we read. */
    private int number(int tag) {
        Integer entry = entries(first()).get(tag);
        if (entry == null) {
            return 1;
        }
        boolean wide = bytes.getShort(entry + 2) == LONG;
        int at = bytes.getInt(entry + 4) > (wide ? 1 : 2) ? bytes.getInt(entry + 8) : entry + 8;
        return wide ? bytes.getInt(at) : bytes.getShort(at);
    }

    boolean hasDescriptiveTags() {
        return entries(first()).keySet().stream()
                .anyMatch(tag -> DESCRIPTIVE.contains(tag) && !IN_EVERY_FILE.contains(tag));
    }

    /**
     * A copy that describes an upright picture of this size, without the old thumbnail. Nothing moves, since many
     * cameras' maker notes hold offsets.
     */
    Tiff upright(int width, int height) {
        Tiff copy = new Tiff(ByteBuffer.allocate(bytes.limit()).put(bytes()).flip());
        copy.set(first(), ORIENTATION, 1);
        copy.bytes.putInt(linkOf(first()), 0);
        Integer exif = entries(first()).get(EXIF);
        if (exif != null) {
            copy.set(bytes.getInt(exif + 8), PIXEL_X_DIMENSION, width);
            copy.set(bytes.getInt(exif + 8), PIXEL_Y_DIMENSION, height);
        }
        return copy;
    }

    private void set(int directory, int tag, int value) {
        Integer entry = entries(directory).get(tag);
        if (entry != null && bytes.getShort(entry + 2) == SHORT) {
            bytes.putShort(entry + 8, (short) value);
        } else if (entry != null) {
            bytes.putInt(entry + 8, value);
        }
    }

    /** A copy with the other's descriptive tags added, in a new first directory at the end. */
    Tiff withTagsOf(Tiff other) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.limit() + 4096);
        out.writeBytes(slice(0, bytes.limit()));
        Map<Integer, byte[]> merged = new TreeMap<>();
        entries(first()).forEach((tag, at) -> merged.put(tag, slice(at, ENTRY)));
        other.entries(other.first()).forEach((tag, at) -> {
            if (DESCRIPTIVE.contains(tag)) {
                merged.put(tag, copyEntry(other, at, out, 0));
            }
        });
        int directory = append(merged.values(), out);
        return new Tiff(ByteBuffer.wrap(out.toByteArray()).order(bytes.order()).putInt(4, directory));
    }

    /** Appends what one of the other's entries points to, and returns that entry in this one's byte order. */
    private byte[] copyEntry(Tiff other, int at, ByteArrayOutputStream out, int depth) {
        int tag = Short.toUnsignedInt(other.bytes.getShort(at));
        int type = other.bytes.getShort(at + 2);
        int count = other.bytes.getInt(at + 4);
        ByteBuffer entry = ByteBuffer.allocate(ENTRY).order(bytes.order()).putShort((short) tag);
        if (SUBDIRECTORIES.contains(tag)) {
            // EXIF directories nest two levels at most. More would be a loop.
            Objects.checkIndex(depth, 2);
            List<byte[]> children = other.entries(other.bytes.getInt(at + 8)).values().stream()
                    .map(child -> copyEntry(other, child, out, depth + 1))
                    .toList();
            return entry.putShort((short) LONG)
                    .putInt(1)
                    .putInt(append(children, out))
                    .array();
        }
        long size = Integer.toUnsignedLong(count) * SIZES[type];
        Objects.checkIndex(size + out.size(), 2L * other.bytes.limit() + bytes.limit());
        byte[] value = other.slice(size > 4 ? other.bytes.getInt(at + 8) : at + 8, (int) size);
        byte[] ordered = new byte[value.length];
        for (int i = 0; i < value.length; i++) {
            ordered[i] = value[bytes.order().equals(other.bytes.order()) ? i : i ^ (WORDS[type] - 1)];
        }
        entry.putShort((short) type).putInt(count);
        return (size > 4 ? entry.putInt(appendAligned(ordered, out)) : entry.put(ordered)).array();
    }

    private int append(Collection<byte[]> entries, ByteArrayOutputStream out) {
        ByteBuffer directory =
                ByteBuffer.allocate(2 + ENTRY * entries.size() + 4).order(bytes.order());
        directory.putShort((short) entries.size());
        entries.forEach(directory::put);
        return appendAligned(directory.array(), out);
    }

    private static int appendAligned(byte[] content, ByteArrayOutputStream out) {
        out.writeBytes(new byte[out.size() % 2]);
        out.writeBytes(content);
        return out.size() - content.length;
    }

    private byte[] slice(int at, int size) {
        Objects.checkFromIndexSize(at, size, bytes.limit());
        byte[] part = new byte[size];
        bytes.get(at, part);
        return part;
    }
}
