package org.secchi.batch;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.secchi.SecchiException;
import org.secchi.telemetry.Sidecar;

/**
 * A telemetry file that runs on several machines append to. Each part is appended exactly once, at whatever point a run
 * is killed.
 *
 * <p>Parts wait in a hidden folder beside it. Under a lock, a part is first renamed to record its byte offset, then
 * copied there, then removed. The next run that takes the lock and finds such a name repeats the copy.
 */
final class SharedSidecar {
    private static final String JOINING = "joining-at-";

    private final Path path;
    private final Path parts;
    private final boolean locks;

    private interface LockedAction {
        void run(FileChannel sidecar) throws IOException;
    }

    /** A run without shards takes no lock, since some file systems do not support locks. */
    SharedSidecar(Path path, boolean locks) {
        this.locks = locks;
        this.path = path;
        parts = path.resolveSibling("." + path.getFileName() + ".parts");
    }

    /** Returns the path for the named part, which need not exist. Its extension is the sidecar's. */
    Path part(String name) {
        return parts.resolve(name + (Sidecar.isCsv(path.toString()) ? ".csv" : ".jsonl"));
    }

    /** Creates the part as an empty file. */
    void create(Path part) {
        locked(_ -> {
            Files.createDirectories(parts);
            Files.write(part, new byte[0]);
        });
    }

    /** Appends the part, or replaces the sidecar's content with it. */
    void merge(Path part, boolean replaces) {
        locked(sidecar -> {
            Files.move(part, parts.resolve(JOINING + (replaces ? 0 : sidecar.size())), StandardCopyOption.ATOMIC_MOVE);
            finishMerges(sidecar);
        });
    }

    /** Removes the hidden folder, unless a part waits in it. */
    void cleanUp() {
        if (Files.isDirectory(parts)) {
            locked(_ -> {
                try {
                    Files.deleteIfExists(parts);
                } catch (DirectoryNotEmptyException _) {
                    // The last run to end removes it.
                }
            });
        }
    }

    private void locked(LockedAction action) {
        try (FileChannel sidecar = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock _ = locks ? sidecar.lock() : null) {
            finishMerges(sidecar);
            action.run(sidecar);
        } catch (IOException e) {
            throw new SecchiException("cannot write the telemetry to " + path, e);
        }
    }

    private void finishMerges(FileChannel sidecar) throws IOException {
        if (!Files.isDirectory(parts)) {
            return;
        }
        try (DirectoryStream<Path> unfinished = Files.newDirectoryStream(parts, JOINING + "*")) {
            for (Path part : unfinished) {
                long offset = Long.parseLong(String.valueOf(part.getFileName()).substring(JOINING.length()));
                copy(part, sidecar.truncate(offset).position(sidecar.size()));
                Files.delete(part);
            }
        }
    }

    private void copy(Path part, FileChannel sidecar) throws IOException {
        try (InputStream records = new BufferedInputStream(Files.newInputStream(part))) {
            boolean repeatsHeader = Sidecar.isCsv(path.toString()) && sidecar.position() > 0;
            while (repeatsHeader) {
                int next = records.read();
                repeatsHeader = next != '\n' && next >= 0;
            }
            records.transferTo(Channels.newOutputStream(sidecar));
        }
        sidecar.force(false);
    }
}
