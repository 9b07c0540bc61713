package org.secchi.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.SecchiException;

/**
 * A hidden file that one run is writing, and that no other run ever writes.
 *
 * <p>Each run's attempt at NAME.EXT lies in the folder .NAME.partial.EXT under a random name, beside a file that the run
 * keeps locked. The system drops that lock however the run ends, which tells a leftover from work in progress. The
 * partial file cannot be locked itself, since a process loses its lock whenever FFmpeg closes the file. Where locks do
 * not reach other machines, a run may lose its partial file and fail, but two runs still never share one.
 */
final class PartialFile implements AutoCloseable {
    private static final String MARK = ".partial";
    private static final String LOCK = ".lock";
    private static final Pattern FOLDER = Pattern.compile("(?s)\\..*\\.partial(\\.[^.]*)?");
    private static final Pattern ENTRY = Pattern.compile("(\\.\\p{XDigit}{16})\\.(lock|partial.*)");
    private static final int ATTEMPTS = 20;

    /** Without locks, a file that has not grown for so long is taken for a leftover. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** This process must not test its own locks, because closing the channel of the test would drop them. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final String token;
    private final Path path;
    private final FileChannel lock;

    private PartialFile(Path folder, String extension) throws IOException {
        this.folder = folder;
        token = "." + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
        path = folder.resolve(token + MARK + extension);
        lock = FileChannel.open(folder.resolve(token + LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        OWN.add(token);
    }

    /** Creates an empty one for the destination, and removes what dead runs left of it. */
    static PartialFile create(Path destination) throws IOException {
        Path folder = folderOf(destination);
        // The first release wrote the partial file itself under this name.
        if (Files.isRegularFile(folder)) {
            Files.deleteIfExists(folder);
        }
        boolean _ = removeLeftovers(folder);
        for (int attempt = 1; ; attempt++) {
            try {
                return createIn(folder, FileNames.extensionOf(destination));
            } catch (NoSuchFileException e) {
                // Another run has removed the folder, or the lock before it was taken.
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static PartialFile createIn(Path folder, String extension) throws IOException {
        try {
            Files.createDirectory(folder);
        } catch (FileAlreadyExistsException _) {
            // Another run is at the same file.
        }
        PartialFile partial = new PartialFile(folder, extension);
        try {
            if (!partial.takeLock()) {
                throw new NoSuchFileException(folder.toString());
            }
            Files.createFile(partial.path);
            return partial;
        } catch (IOException e) {
            partial.close();
            throw e;
        }
    }

    private boolean takeLock() {
        try {
            return lock.tryLock() != null && Files.exists(folder.resolve(token + LOCK));
        } catch (IOException _) {
            // This file system has no locks.
            return true;
        }
    }

    private static Path folderOf(Path destination) {
        return destination.resolveSibling(FileNames.marked(".", destination, MARK));
    }

    Path path() {
        return path;
    }

    /** Whether a run that is still alive is writing the destination. */
    static boolean isBeingWritten(Path destination) {
        return removeLeftovers(folderOf(destination));
    }

    /** Removes what dead runs left of any file in the folder. */
    static void sweep(Path parent) {
        entriesOf(parent, FOLDER).forEach(PartialFile::removeLeftovers);
    }

    /** Returns whether any partial file is left. */
    private static boolean removeLeftovers(Path folder) {
        Map<String, List<Path>> attempts = entriesOf(folder, ENTRY).stream()
                .collect(Collectors.groupingBy(entry ->
                        ENTRY.matcher(String.valueOf(entry.getFileName())).replaceFirst("$1")));
        attempts.entrySet()
                .removeIf(attempt ->
                        !OWN.contains(attempt.getKey()) && removeIfDead(folder, attempt.getKey(), attempt.getValue()));
        if (attempts.isEmpty() && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            tryDelete(folder);
        }
        return !attempts.isEmpty();
    }

    private static synchronized boolean removeIfDead(Path folder, String token, List<Path> files) {
        try (FileChannel other = FileChannel.open(folder.resolve(token + LOCK), StandardOpenOption.READ)) {
            if (other.tryLock(0, Long.MAX_VALUE, true) == null) {
                return false;
            }
            files.forEach(PartialFile::tryDelete);
            return true;
        } catch (IOException e) {
            long limit = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
            boolean dead = e instanceof NoSuchFileException
                    || files.stream().allMatch(file -> file.toFile().lastModified() < limit);
            if (dead) {
                files.forEach(PartialFile::tryDelete);
            }
            return dead;
        }
    }

    private static List<Path> entriesOf(Path folder, Pattern names) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry ->
                            names.matcher(String.valueOf(entry.getFileName())).matches())
                    .toList();
        } catch (IOException | UncheckedIOException _) {
            return List.of();
        }
    }

    /** What cannot be removed now, such as a folder that another run is using, is left for a later run. */
    private static void tryDelete(Path path) {
        boolean _ = path.toFile().delete();
    }

    /** Removes the file, unless it has been given another name. */
    @Override
    public void close() {
        tryDelete(path);
        try {
            lock.close();
        } catch (IOException e) {
            Log.debug("cannot unlock " + path + ": " + SecchiException.reason(e));
        }
        tryDelete(folder.resolve(token + LOCK));
        OWN.remove(token);
        tryDelete(folder);
    }
}
