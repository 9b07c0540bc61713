package org.secchi.server.record;

import java.io.File;
import java.io.IOException;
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
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.server.fanout.Feed;
import org.secchi.server.record.RecordedVideo.Position;

/**
 * The folder of recordings. It names new ones, and deletes the oldest of this service's cameras if the user has set a
 * limit. Other services may use the folder at the same time.
 */
public final class RecordingFolder {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A file that is stamped further ahead than this comes from a wrong clock, and new names do not follow it. */
    private static final int MAX_SECONDS_AHEAD = 60;

    /** With less than this free, a new recording would be too short to be of use. */
    private static final long MIN_FREE_BYTES = 4 << 20;

    private static final Path FSTAB = Path.of("/etc/fstab");

    private final Path folder;
    private final OptionalLong limit;
    private final InstantSource clock;

    /** This service's cameras. Each one's folder may be on a disk of its own. */
    private final Map<String, RecordingDisk> disks = new ConcurrentHashMap<>();

    private final Map<Path, SegmentLock> beingWritten = new ConcurrentHashMap<>();
    private final Set<String> logged = new HashSet<>();

    /** The folder is shared by all cameras, so its messages do not take the prefix of the one that prunes. */
    private final Log.Handler serviceLog = Log.handler();

    /** The position of what was recorded last, or null before the first file. */
    private @Nullable Position latest;

    public RecordingFolder(StorageSettings storage, InstantSource clock) {
        folder = storage.folder();
        limit = storage.limit();
        this.clock = clock;
    }

    /** Counts the camera's recordings against the limit even while it records nothing, and notes which disk it uses. */
    public void addCamera(String camera) {
        var _ = diskOf(camera);
    }

    private RecordingDisk diskOf(String camera) {
        return disks.computeIfAbsent(camera, name -> new RecordingDisk(folder.resolve(name), FSTAB));
    }

    /** Throws SecchiException if the camera's disk has been unmounted. */
    void checkDisk(String camera) {
        diskOf(camera).check();
    }

    /** Makes an empty file with a new name, which no service prunes until it is released. */
    synchronized Path create(String camera, Feed feed, String extension) {
        Path cameraFolder = folder.resolve(camera);
        boolean raw = feed == Feed.RAW;
        checkDisk(camera);
        try {
            Files.createDirectories(cameraFolder);
            List<RecordedVideo> cameras = RecordedVideo.allIn(cameraFolder);
            // Without a limit the folder may grow very large, so then all of it is read only once.
            List<RecordedVideo> known = limit.isPresent() || latest == null ? allOldestFirst() : cameras;
            known.forEach(video -> noteRecorded(video.position()));
            limit.ifPresent(bytes -> prune(known, bytes));
            if (Files.getFileStore(cameraFolder).getUsableSpace() < MIN_FREE_BYTES) {
                throw new SecchiException("cannot record to " + cameraFolder + ": the disk is full");
            }
            for (Instant start = nextStart(cameras, raw); ; start = start.plusSeconds(1)) {
                Path file =
                        cameraFolder.resolve(camera + "-" + STAMP.format(start) + (raw ? "-raw." : ".") + extension);
                if (tryCreate(RecordedVideo.of(file).orElseThrow())) {
                    return file;
                }
            }
        } catch (IOException e) {
            throw new SecchiException("cannot record to " + cameraFolder, e);
        }
    }

    /** Returns false if the name is taken. */
    private boolean tryCreate(RecordedVideo video) throws IOException {
        Optional<SegmentLock> lock = SegmentLock.acquire(video);
        if (lock.isEmpty()) {
            return false;
        }
        boolean created = false;
        try {
            if (!Files.exists(video.path()) && !Files.exists(sidecarOf(video.path()))) {
                placeLast(video);
                beingWritten.put(Files.createFile(video.path()), lock.get());
                created = true;
            }
        } finally {
            if (!created) {
                lock.get().close();
            }
        }
        return created;
    }

    private void placeLast(RecordedVideo video) throws IOException {
        if (latest != null && video.named().compareTo(latest) < 0) {
            video.placeAfter(latest);
            latest = latest.next();
        } else {
            video.placeByName();
            latest = video.named();
        }
    }

    private void noteRecorded(Position position) {
        if (latest == null || position.compareTo(latest) > 0) {
            latest = position;
        }
    }

    /**
     * The time that names a feed's next file: the present, or the second after the feed's latest file if that is later.
     * So names sort in recording order even when two files start in one second, or the clock is set back a little.
     */
    private Instant nextStart(List<RecordedVideo> cameras, boolean raw) {
        Instant now = clock.instant();
        Set<String> taken = cameras.stream()
                .filter(video -> video.raw() == raw)
                .map(video -> video.named().stamp())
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
        Optional.ofNullable(beingWritten.remove(video)).ifPresent(SegmentLock::close);
    }

    static Path sidecarOf(Path video) {
        return RecordedVideo.sidecarOf(video);
    }

    private List<RecordedVideo> allOldestFirst() {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .map(File::toPath)
                .flatMap(cameraFolder -> RecordedVideo.allIn(cameraFolder).stream())
                .sorted(Comparator.comparing(RecordedVideo::position))
                .toList();
    }

    /** Deletes this service's oldest recordings until the rest fit. No other file is counted or deleted. */
    private void prune(List<RecordedVideo> oldestFirst, long allowed) {
        long excess = -allowed;
        for (RecordedVideo video : oldestFirst) {
            if (disks.containsKey(video.camera())) {
                excess += video.bytes();
            } else {
                logOnce("the recordings in " + folder.resolve(video.camera())
                        + " are not of this service's cameras, so the limit neither counts nor deletes them");
            }
        }
        for (RecordedVideo video : oldestFirst) {
            if (excess > 0 && disks.containsKey(video.camera())) {
                // A file that has to stay is counted as gone, so that no newer one is deleted in its place.
                excess -= video.bytes();
                if (!SegmentLock.isHeld(video)) {
                    delete(video);
                }
            }
        }
    }

    /** A file that cannot be deleted is no reason to stop recording. */
    private void delete(RecordedVideo video) {
        try {
            if (video.delete()) {
                serviceLog.publish(Log.Level.INFO, "deleted " + video.path() + " to keep within the record limit");
            }
        } catch (IOException e) {
            logOnce("cannot delete the old recording " + video.path() + ": " + SecchiException.reason(e));
        }
    }

    private void logOnce(String message) {
        if (logged.add(message)) {
            serviceLog.publish(Log.Level.INFO, message);
        }
    }
}
