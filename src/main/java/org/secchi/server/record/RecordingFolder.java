package org.secchi.server.record;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.server.fanout.Feed;

/** The folder of recordings. It names new ones, and deletes the oldest if the user has set a limit. */
public final class RecordingFolder {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Release 0.1.0 numbered the files that started in one second, from -2 on. */
    private static final Pattern VIDEO_NAME = Pattern.compile("(.+)-(\\d{8}T\\d{6}Z)(?:-(\\d+))?(-raw)?\\.(mp4|mkv)");

    /** A file that is stamped further ahead than this comes from a wrong clock, and new names do not follow it. */
    private static final int MAX_SECONDS_AHEAD = 60;

    /** With less than this free, a new recording would be too short to be of use. */
    private static final long MIN_FREE_BYTES = 4 << 20;

    /** A file that has the name and the place that Secchi gives its recordings. */
    private record RecordedVideo(Path path, String stamp, BigInteger numberInSecond, boolean raw) {
        static final Comparator<RecordedVideo> OLDEST_FIRST =
                Comparator.comparing(RecordedVideo::stamp).thenComparing(RecordedVideo::numberInSecond);

        static Optional<RecordedVideo> of(Path file) {
            Matcher name = VIDEO_NAME.matcher(String.valueOf(file.getFileName()));
            if (!name.matches() || !Objects.requireNonNull(file.getParent()).endsWith(name.group(1))) {
                return Optional.empty();
            }
            BigInteger number = name.group(3) == null ? BigInteger.ONE : new BigInteger(name.group(3));
            return Optional.of(new RecordedVideo(file, name.group(2), number, name.group(4) != null));
        }
    }

    private final Path folder;
    private final OptionalLong limit;
    private final InstantSource clock;
    private final Set<Path> undeletable = new HashSet<>();
    private final Set<Path> beingWritten = ConcurrentHashMap.newKeySet();

    /** The folder is shared by all cameras, so its messages do not take the prefix of the one that prunes. */
    private final Log.Handler serviceLog = Log.handler();

    public RecordingFolder(StorageSettings storage, InstantSource clock) {
        folder = storage.folder();
        limit = storage.limit();
        this.clock = clock;
    }

    /** Makes an empty file with a new name, which is safe from {@link #prune} until it is released. */
    synchronized Path create(String camera, Feed feed, String extension) {
        Path cameraFolder = folder.resolve(camera);
        boolean raw = feed == Feed.RAW;
        try {
            Files.createDirectories(cameraFolder);
            Instant start = nextStart(cameraFolder, raw);
            prune();
            if (Files.getFileStore(cameraFolder).getUsableSpace() < MIN_FREE_BYTES) {
                throw new SecchiException("cannot record to " + cameraFolder + ": the disk is full");
            }
            for (; ; start = start.plusSeconds(1)) {
                Path file =
                        cameraFolder.resolve(camera + "-" + STAMP.format(start) + (raw ? "-raw." : ".") + extension);
                if (!Files.exists(file) && !Files.exists(sidecarOf(file))) {
                    beingWritten.add(Files.createFile(file));
                    return file;
                }
            }
        } catch (IOException e) {
            throw new SecchiException("cannot record to " + cameraFolder, e);
        }
    }

    /**
     * The time that names a feed's next file: the present, or the second after the feed's latest file if that is later.
     * So names sort in recording order even when two files start in one second, or the clock is set back a little.
     */
    private Instant nextStart(Path cameraFolder, boolean raw) {
        Instant now = clock.instant();
        Set<String> taken = videosIn(cameraFolder)
                .filter(video -> video.raw() == raw)
                .map(RecordedVideo::stamp)
                .collect(Collectors.toSet());
        for (int ahead = MAX_SECONDS_AHEAD; ahead >= 0; ahead--) {
            if (taken.contains(STAMP.format(now.plusSeconds(ahead)))) {
                return now.plusSeconds(ahead + 1);
            }
        }
        return now;
    }

    /** Lets a file that is no longer being written be pruned. */
    void release(Path video) {
        beingWritten.remove(video);
    }

    static Path sidecarOf(Path video) {
        return video.resolveSibling(String.valueOf(video.getFileName()).replaceFirst("\\w+$", "jsonl"));
    }

    /** Deletes the oldest recordings of all cameras beyond the limit. No other file is counted or deleted. */
    private void prune() {
        if (limit.isEmpty()) {
            return;
        }
        List<Path> newestFirst = children(folder)
                .flatMap(RecordingFolder::videosIn)
                .sorted(RecordedVideo.OLDEST_FIRST.reversed())
                .map(RecordedVideo::path)
                .toList();
        long bytes = 0;
        for (Path video : newestFirst) {
            bytes += video.toFile().length() + sidecarOf(video).toFile().length();
            if (bytes > limit.getAsLong() && !beingWritten.contains(video)) {
                delete(video);
            }
        }
    }

    /** A file that cannot be deleted is no reason to stop recording. It is logged once. */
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

    private static Stream<RecordedVideo> videosIn(Path cameraFolder) {
        return children(cameraFolder).flatMap(file -> RecordedVideo.of(file).stream());
    }

    /** A folder that cannot be read, such as a disk's lost+found, counts as empty. */
    private static Stream<Path> children(Path parent) {
        return Stream.ofNullable(parent.toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(File::toPath);
    }
}
