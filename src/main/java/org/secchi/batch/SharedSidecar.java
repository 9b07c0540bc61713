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
 * A telemetry file that runs on several machines add to, and that gets each part exactly once wherever they are killed.
 *
 * <p>Parts wait in a hidden folder beside it. Under a lock, a part is first renamed to say at which byte it belongs, then
 * copied there, then removed. Whoever takes the lock next and finds such a name does the copy again.
 */
final class SharedSidecar {
    private static final String JOINING = "joining-at-";

    private final Path path;
    private final Path parts;
    private final boolean locks;

    private interface LockedAction {
        void run(FileChannel sidecar) throws IOException;
    }

    /** A run that is alone needs no lock, which some file systems do not have. */
    SharedSidecar(Path path, boolean locks) {
        this.locks = locks;
        this.path = path;
        parts = path.resolveSibling("." + path.getFileName() + ".parts");
    }

    /** Where the part of that name waits, whether or not it is there. Its extension is the sidecar's. */
    Path part(String name) {
        return parts.resolve(name + (Sidecar.isCsv(path.toString()) ? ".csv" : ".jsonl"));
    }

    /** Makes the part, empty. */
    void create(Path part) {
        locked(_ -> {
            Files.createDirectories(parts);
            Files.write(part, new byte[0]);
        });
    }

    /** Adds the part, or puts it in place of all else. */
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

    private void locked(LockedAction work) {
        try (FileChannel sidecar = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock _ = locks ? sidecar.lock() : null) {
            finishMerges(sidecar);
            work.run(sidecar);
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
                long place = Long.parseLong(String.valueOf(part.getFileName()).substring(JOINING.length()));
                copy(part, sidecar.truncate(place).position(sidecar.size()));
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
