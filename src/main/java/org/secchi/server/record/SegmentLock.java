package org.secchi.server.record;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Tells every service that a segment is being written. The system drops the lock when its process dies. It is on a file
 * of its own, because a process also loses a POSIX lock when it closes any other descriptor of that file.
 */
final class SegmentLock implements AutoCloseable {
    /** For the same reason, this process must never open a file that it has locked. */
    private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private SegmentLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Returns nothing if the name is taken. */
    static Optional<SegmentLock> acquire(RecordedVideo video) throws IOException {
        Path file = realPathOfLock(video);
        FileChannel channel;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException _) {
            return Optional.empty();
        }
        HELD_HERE.add(file);
        try {
            var _ = channel.tryLock();
        } catch (IOException _) {
            // On a file system without locks, the file alone says that the segment is open.
        }
        return Optional.of(new SegmentLock(file, channel));
    }

    /** A lock that cannot be tested counts as held. */
    static boolean isHeld(RecordedVideo video) {
        try {
            Path file = realPathOfLock(video);
            if (HELD_HERE.contains(file)) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
                return channel.tryLock(0, Long.MAX_VALUE, true) == null;
            }
        } catch (NoSuchFileException _) {
            return false;
        } catch (IOException _) {
            return true;
        }
    }

    private static Path realPathOfLock(RecordedVideo video) throws IOException {
        Path lock = video.lockFile();
        return Objects.requireNonNull(lock.getParent()).toRealPath().resolve(lock.getFileName());
    }

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException _) {
            // The file is left as after a crash, and is deleted with its segment.
        }
        HELD_HERE.remove(file);
    }
}
