package org.secchi.server.record;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.server.fanout.Feed;

/** The folder of recordings. It names new ones, and deletes the oldest if the user has set a limit. */
public final class RecordingFolder {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern OURS = Pattern.compile("(.+)-(\\d{8}T\\d{6}Z)(-\\d+)?(-raw)?\\.(mp4|mkv)");

    /** With less than this free, a new recording would be a scrap. */
    private static final long LEAST_FREE = 4 << 20;

    private final Path folder;
    private final OptionalLong limit;

    /** The folder is shared by all cameras, so its messages do not take the prefix of the one that prunes. */
    private final Log.Handler serviceLog = Log.handler();

    private final Set<Path> undeletable = new HashSet<>();
    private final Set<Path> beingWritten = ConcurrentHashMap.newKeySet();

    public RecordingFolder(StorageSettings storage) {
        folder = storage.folder();
        limit = storage.limit();
    }

    /** Makes an empty file with a name that nothing had, which is safe from {@link #prune} until it is released. */
    synchronized Path create(String camera, Feed feed, String extension) {
        Path own = folder.resolve(camera);
        String stem = camera + "-" + STAMP.format(Instant.now());
        try {
            Files.createDirectories(own);
            prune();
            if (Files.getFileStore(own).getUsableSpace() < LEAST_FREE) {
                throw new SecchiException("cannot record to " + own + ": the disk is full");
            }
            for (int attempt = 1; ; attempt++) {
                Path file = own.resolve(
                        stem + (attempt == 1 ? "" : "-" + attempt) + (feed == Feed.RAW ? "-raw." : ".") + extension);
                if (!Files.exists(file) && !Files.exists(sidecarOf(file))) {
                    beingWritten.add(Files.createFile(file));
                    return file;
                }
            }
        } catch (IOException e) {
            throw new SecchiException("cannot record to " + own, e);
        }
    }

    void release(Path video) {
        beingWritten.remove(video);
    }

    static Path sidecarOf(Path video) {
        return video.resolveSibling(String.valueOf(video.getFileName()).replaceFirst("\\w+$", "jsonl"));
    }

    /** Deletes only files that have the name and the place that Secchi gives its recordings. */
    private void prune() {
        if (limit.isEmpty()) {
            return;
        }
        long kept = 0;
        for (Path video : newestFirst()) {
            kept += video.toFile().length() + sidecarOf(video).toFile().length();
            if (kept > limit.getAsLong() && !beingWritten.contains(video)) {
                delete(video);
            }
        }
    }

    /** One that will not go is no reason to stop recording. */
    private void delete(Path video) {
        try {
            Files.deleteIfExists(video);
            Files.deleteIfExists(sidecarOf(video));
        } catch (IOException e) {
            if (undeletable.add(video)) {
                serviceLog.publish(
                        Log.Level.INFO, "cannot delete the old recording " + video + ": " + SecchiException.reason(e));
            }
        }
    }

    /** A folder that cannot be read, such as a disk's lost+found, is passed over. */
    private List<Path> newestFirst() {
        return children(folder)
                .flatMap(RecordingFolder::children)
                .filter(file -> stampOf(file).isPresent())
                .sorted(Comparator.comparing((Path file) -> stampOf(file).orElseThrow())
                        .reversed())
                .toList();
    }

    private static Stream<Path> children(Path parent) {
        return Stream.ofNullable(parent.toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(File::toPath);
    }

    private static Optional<String> stampOf(Path file) {
        Matcher name = OURS.matcher(String.valueOf(file.getFileName()));
        return name.matches() && Objects.requireNonNull(file.getParent()).endsWith(name.group(1))
                ? Optional.of(name.group(2))
                : Optional.empty();
    }
}
