package org.secchi.media.photo;

import java.io.ByteArrayOutputStream;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.media.IsoBox;

/**
 * The items of a HEIC or AVIF photo. FFmpeg decodes its pictures, but does not hand over its EXIF or its XMP. Where the
 * file is malformed, the constructor and the methods throw IndexOutOfBoundsException or BufferUnderflowException.
 */
final class HeifItems {
    private static final Set<String> DECODED = Set.of("hvc1", "av01", "jpeg", "vvc1", "grid", "iovl");
    private static final int FULL_BOX = 4;
    private static final int MAX_METADATA_BYTES = 16 << 20;

    private final IsoBox file;
    private final Map<String, IsoBox> boxes = new HashMap<>();
    private final Map<Long, String> types = new TreeMap<>();
    private final Set<Link> links = new HashSet<>();
    private long primary;

    private record Link(String kind, long from, long to) {}

    HeifItems(IsoBox file) {
        this.file = file;
        file.all("meta").forEach(meta -> meta.childrenFrom(FULL_BOX).forEach(box -> boxes.put(box.type(), box)));
        boxes.forEach((type, box) -> {
            switch (type) {
                case "pitm" -> primary = number(box.bytes().position(startOf(box)), idBytes(box));
                case "iinf" -> box.childrenFrom(FULL_BOX + idBytes(box)).forEach(this::readType);
                case "iref" -> box.childrenFrom(FULL_BOX).forEach(link -> readLinks(link, idBytes(box)));
                default -> {}
            }
        });
    }

    /** Where the fields start, after the version and the flags. */
    private static int startOf(IsoBox box) {
        return Objects.checkIndex(FULL_BOX, box.bytes().limit());
    }

    private static int idBytes(IsoBox box) {
        return box.bytes().get(0) == 0 ? 2 : 4;
    }

    private static long number(ByteBuffer bytes, int size) {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value = value << 8 | Byte.toUnsignedLong(bytes.get());
        }
        return value;
    }

    private void readType(IsoBox entry) {
        int idBytes = entry.bytes().get(0) < 3 ? 2 : 4;
        String type = entry.text(FULL_BOX + idBytes + 2, 4);
        boolean xmp = type.equals("mime") && entry.text(0, 1024).contains("application/rdf+xml");
        types.put(number(entry.bytes().position(startOf(entry)), idBytes), xmp ? "XMP" : type);
    }

    private void readLinks(IsoBox box, int idBytes) {
        ByteBuffer bytes = box.bytes();
        long from = number(bytes, idBytes);
        for (long left = number(bytes, 2); left > 0; left--) {
            links.add(new Link(box.type(), from, number(bytes, idBytes)));
        }
    }

    /** Names the kind of photo if FFmpeg would show another of its pictures in its place. */
    Optional<String> unreadableKind() {
        return Optional.ofNullable(types.get(primary))
                .filter(type -> !DECODED.contains(type))
                .map(type -> "a HEIF picture of the kind '" + type.replaceAll("\\W", "?") + "'");
    }

    /** Names what the file has beside the photo, its thumbnails and its metadata. */
    List<String> extras() {
        Set<Long> parts = new HashSet<>(Set.of(primary));
        Set<String> names = new TreeSet<>();
        for (Link link : links) {
            switch (link.kind()) {
                case "dimg" -> parts.add(link.to());
                case "thmb" -> parts.add(link.from());
                case "auxl" -> {
                    parts.add(link.from());
                    names.add("the transparency, depth map or gain map");
                }
                default -> {}
            }
        }
        if (types.entrySet().stream()
                .anyMatch(item -> DECODED.contains(item.getValue()) && !parts.contains(item.getKey()))) {
            names.add("the further pictures");
        }
        if (file.all("mpvd").findAny().isPresent()) {
            names.add(PhotoMetadata.MOTION);
        }
        return List.copyOf(names);
    }

    /** The main picture's clean aperture: its width, its height and its centre's two offsets. Empty if it has none. */
    List<Double> cleanAperture() {
        IsoBox properties = boxes.getOrDefault("iprp", IsoBox.of(MemorySegment.NULL));
        List<IsoBox> all =
                properties.all("ipco").flatMap(list -> list.children().stream()).toList();
        for (IsoBox associations : properties.all("ipma").toList()) {
            ByteBuffer table = associations.bytes();
            boolean wide = (table.getInt() & 1) != 0;
            for (long items = number(table, 4); items > 0; items--) {
                long id = number(table, idBytes(associations));
                for (long left = number(table, 1); left > 0; left--) {
                    // The highest bit only says whether the property is essential.
                    int index = (int) (wide ? number(table, 2) & 0x7FFF : number(table, 1) & 0x7F);
                    if (id == primary && index > 0 && all.get(index - 1).type().equals("clap")) {
                        ByteBuffer fractions = all.get(index - 1).bytes();
                        return Stream.generate(() -> (double) fractions.getInt() / fractions.getInt())
                                .limit(4)
                                .toList();
                    }
                }
            }
        }
        return List.of();
    }

    /** The EXIF from its TIFF header on. */
    Optional<ByteBuffer> exif() {
        return describing("Exif").map(item -> {
            long start = 4 + Integer.toUnsignedLong(item.getInt(0));
            return item.position((int) Objects.checkIndex(start, item.limit())).slice();
        });
    }

    Optional<ByteBuffer> xmp() {
        return describing("XMP");
    }

    /** A depth map may have metadata of its own. */
    private Optional<ByteBuffer> describing(String type) {
        Set<Long> linked = links.stream().map(Link::from).collect(Collectors.toSet());
        return types.keySet().stream()
                .filter(id -> type.equals(types.get(id)))
                .filter(id -> !linked.contains(id) || links.contains(new Link("cdsc", id, primary)))
                .findFirst()
                .flatMap(this::contentOf);
    }

    /** Returns a copy of the item's extents, joined. */
    private Optional<ByteBuffer> contentOf(long wanted) {
        IsoBox locations = boxes.get("iloc");
        if (locations == null) {
            return Optional.empty();
        }
        ByteBuffer table = locations.bytes();
        int version = table.getInt() >>> 24;
        int sizes = table.getShort();
        int idBytes = version < 2 ? 2 : 4;
        for (long items = number(table, idBytes); items > 0; items--) {
            long id = number(table, idBytes);
            boolean inline = version > 0 && (table.getShort() & 15) == 1;
            table.getShort();
            long base = number(table, sizes >> 4 & 15);
            MemorySegment source = (inline ? boxes.getOrDefault("idat", file) : file).content();
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            for (long extents = number(table, 2); extents > 0 && (sizes & 0xFF00) != 0; extents--) {
                number(table, version > 0 ? sizes & 15 : 0);
                long offset = base + number(table, sizes >> 12 & 15);
                long length = number(table, sizes >> 8 & 15);
                if (id == wanted) {
                    Objects.checkIndex(length, MAX_METADATA_BYTES - content.size());
                    content.writeBytes(source.asSlice(offset, length).toArray(ValueLayout.JAVA_BYTE));
                }
            }
            if (id == wanted) {
                return Optional.of(ByteBuffer.wrap(content.toByteArray()));
            }
        }
        return Optional.empty();
    }
}
