package org.secchi.batch;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.secchi.SecchiException;
import org.secchi.telemetry.Sidecar;

/**
 * A telemetry file that runs on several machines add to. A part holds one input's records, and replaces any that the
 * file has of that input. So each is there once, whichever runs overlap and at whatever point one is killed.
 *
 * <p>Parts wait in a hidden folder beside it. Under a lock, a part is first renamed to record its byte offset, then
 * copied there, then removed. The next run that takes the lock and finds such a name repeats the copy.
 */
final class SharedSidecar {
    private static final String JOINING = "joining-at-";
    private static final String REWRITING = "rewriting";

    private final Path path;
    private final Path parts;
    private final boolean needsLocks;
    private final boolean csv;

    /** The inputs that have records up to {@link #scanned}, so that each merge reads only what is new. */
    private final Set<String> known = new HashSet<>();

    private long scanned;
    private String lastScanned = "";

    private interface LockedAction {
        void run(FileChannel sidecar) throws IOException;
    }

    /** Shards need locks. A single run does without them on a file system that has none. */
    SharedSidecar(Path path, boolean needsLocks) {
        this.needsLocks = needsLocks;
        this.path = path;
        csv = Sidecar.isCsv(path.toString());
        parts = path.resolveSibling(FileNames.fitted("." + path.getFileName(), ".parts"));
    }

    /** Returns the path for the named part, which need not exist. Its extension is the sidecar's. */
    Path part(String name) {
        return parts.resolve(name + (csv ? ".csv" : ".jsonl"));
    }

    /** Creates the file in which this run writes the part. */
    PartialFile create(Path part) {
        List<PartialFile> created = new ArrayList<>();
        locked(_ -> {
            Files.createDirectories(parts);
            created.add(PartialFile.create(part));
        });
        return created.getFirst();
    }

    /** Gives a finished part its name, but not while another run is merging one of that name. */
    void seal(PartialFile finished, Path part) {
        locked(_ -> OutputFile.rename(finished.path(), part));
    }

    /** Adds the part unless another run has, or replaces all of the sidecar's content with it. */
    void merge(Path part, boolean replaces) {
        locked(sidecar -> {
            if (!Files.exists(part)) {
                return;
            }
            String input = inputOf(part);
            if (!replaces && !input.isEmpty() && inputsIn(sidecar).contains(input)) {
                rewrite(sidecar, input, part);
            } else {
                Files.move(part, joining(replaces ? 0 : sidecar.size()), StandardCopyOption.ATOMIC_MOVE);
            }
            finishMerges(sidecar);
        });
    }

    private Path joining(long offset) {
        return parts.resolve(JOINING + offset);
    }

    private String inputOf(Path part) throws IOException {
        try (FileChannel file = FileChannel.open(part)) {
            SidecarRecords records = new SidecarRecords(file, csv);
            return records.fileOf(records.next());
        }
    }

    private Set<String> inputsIn(FileChannel sidecar) throws IOException {
        SidecarRecords records = new SidecarRecords(sidecar, csv);
        long first = records.position();
        records.seek(scanned - lastScanned.length());
        // Another run may have rewritten the file since.
        if (lastScanned.isEmpty() || !records.next().equals(lastScanned)) {
            records.seek(first);
        }
        while (records.hasNext()) {
            lastScanned = records.next();
            known.add(records.fileOf(lastScanned));
            scanned = records.position();
        }
        return known;
    }

    /** Makes one part of all that follows the input's first old record, with the new records in place of the old. */
    private void rewrite(FileChannel sidecar, String input, Path part) throws IOException {
        SidecarRecords old = new SidecarRecords(sidecar, csv);
        long offset = old.position();
        while (old.hasNext() && !old.fileOf(old.next()).equals(input)) {
            offset = old.position();
        }
        try (Writer out = Files.newBufferedWriter(parts.resolve(REWRITING), StandardCharsets.ISO_8859_1);
                FileChannel file = FileChannel.open(part)) {
            SidecarRecords added = new SidecarRecords(file, csv);
            out.write(added.header());
            while (added.hasNext()) {
                out.write(added.next());
            }
            while (old.hasNext()) {
                String text = old.next();
                out.write(old.fileOf(text).equals(input) ? "" : text);
            }
        }
        OutputFile.rename(parts.resolve(REWRITING), joining(offset));
        Files.delete(part);
    }

    /** Removes the hidden folder, unless a part waits in it. */
    void cleanUp() {
        if (Files.isDirectory(parts)) {
            locked(_ -> {
                PartialFile.sweep(parts);
                Files.deleteIfExists(parts.resolve(REWRITING));
                try {
                    Files.deleteIfExists(parts);
                } catch (DirectoryNotEmptyException _) {
                    // The last run to end removes it.
                }
            });
        }
    }

    private void locked(LockedAction action) {
        try (FileChannel sidecar =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            lock(sidecar);
            finishMerges(sidecar);
            action.run(sidecar);
        } catch (IOException e) {
            throw new SecchiException("cannot write the telemetry to " + path, e);
        }
    }

    /** The lock ends when the channel is closed. */
    private void lock(FileChannel sidecar) throws IOException {
        try {
            sidecar.lock();
        } catch (IOException e) {
            if (needsLocks) {
                throw e;
            }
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
            boolean repeatsHeader = csv && sidecar.position() > 0;
            while (repeatsHeader) {
                int next = records.read();
                repeatsHeader = next != '\n' && next >= 0;
            }
            records.transferTo(Channels.newOutputStream(sidecar));
        }
        sidecar.force(false);
    }
}
