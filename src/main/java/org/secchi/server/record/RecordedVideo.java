package org.secchi.server.record;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file that has the name and the folder that Secchi gives its recordings.
 *
 * @param named where its name puts it among the others
 * @param position where it really belongs. If it was recorded after the clock was set back, a hidden file says so
 */
record RecordedVideo(Path path, boolean raw, Position named, Position position) {
    /** Release 0.1.0 numbered the files that started in one second, from -2 on. */
    private static final Pattern NAME = Pattern.compile("(.+)-(\\d{8}T\\d{6}Z)(?:-(\\d+))?(-raw)?\\.(mp4|mkv)");

    private static final String ORDER_VERSION = "secchi-order 1 ";
    private static final Pattern ORDER = Pattern.compile(ORDER_VERSION + "(\\d{8}T\\d{6}Z) (\\d{1,30})\\s*");

    /** A position in the order of recording: a second, and a number within it. */
    record Position(String stamp, BigInteger number) implements Comparable<Position> {
        private static final Comparator<Position> ORDER =
                Comparator.comparing(Position::stamp).thenComparing(Position::number);

        Position next() {
            return new Position(stamp, number.add(BigInteger.ONE));
        }

        @Override
        public int compareTo(Position other) {
            return ORDER.compare(this, other);
        }
    }

    /** A folder that cannot be read, such as a disk's lost+found, counts as empty. */
    static List<RecordedVideo> allIn(Path cameraFolder) {
        Set<String> names = Set.copyOf(
                List.of(Objects.requireNonNullElse(cameraFolder.toFile().list(), new String[0])));
        return names.stream()
                .flatMap(name -> of(cameraFolder.resolve(name)).stream())
                .map(video -> names.contains(String.valueOf(video.orderFile().getFileName()))
                        ? video.withStoredPosition()
                        : video)
                .toList();
    }

    /** Goes by the name alone. */
    static Optional<RecordedVideo> of(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (!name.matches() || !Objects.requireNonNull(file.getParent()).endsWith(name.group(1))) {
            return Optional.empty();
        }
        Position named =
                new Position(name.group(2), name.group(3) == null ? BigInteger.ONE : new BigInteger(name.group(3)));
        return Optional.of(new RecordedVideo(file, name.group(4) != null, named, named));
    }

    private RecordedVideo withStoredPosition() {
        try {
            Matcher stored = ORDER.matcher(Files.readString(orderFile()));
            return stored.matches()
                    ? new RecordedVideo(
                            path, raw, named, new Position(stored.group(1), new BigInteger(stored.group(2))))
                    : this;
        } catch (IOException _) {
            return this;
        }
    }

    /** Stores that it comes directly after that position, in a way that survives a loss of power. */
    void placeAfter(Position latest) throws IOException {
        Position next = latest.next();
        try (FileChannel file = FileChannel.open(
                orderFile(),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING)) {
            file.write(ByteBuffer.wrap(
                    (ORDER_VERSION + next.stamp() + " " + next.number() + "\n").getBytes(StandardCharsets.US_ASCII)));
            file.force(true);
        }
    }

    void placeByName() throws IOException {
        Files.deleteIfExists(orderFile());
    }

    String camera() {
        return String.valueOf(Objects.requireNonNull(path.getParent()).getFileName());
    }

    /** With its telemetry. */
    long bytes() {
        return path.toFile().length() + sidecarOf(path).toFile().length();
    }

    /** Deletes it with the files that belong to it. Returns false if it had gone already. */
    boolean delete() throws IOException {
        boolean existed = Files.deleteIfExists(path);
        for (Path companion : List.of(sidecarOf(path), orderFile(), lockFile())) {
            Files.deleteIfExists(companion);
        }
        return existed;
    }

    static Path sidecarOf(Path video) {
        return sibling(video, "", "jsonl");
    }

    Path lockFile() {
        return sibling(path, ".", "lock");
    }

    private Path orderFile() {
        return sibling(path, ".", "order");
    }

    private static Path sibling(Path video, String prefix, String extension) {
        String name = String.valueOf(video.getFileName());
        return video.resolveSibling(prefix + name.substring(0, name.lastIndexOf('.') + 1) + extension);
    }
}
