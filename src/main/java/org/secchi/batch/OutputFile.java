package org.secchi.batch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;

/**
 * An output file, with the checks that keep a run from damaging other files, those of other runs included.
 *
 * <p>It is written as NAME.partial.EXT, and renamed only when it is complete. A real-time output has no natural end,
 * and other programs may read it as it grows, so it is written under its final name from the start.
 */
public final class OutputFile implements AutoCloseable {
    private final Path path;
    private final boolean overwrite;
    private @Nullable Path working;

    /** The working file's key. It changes if someone removes the file, and another run then takes its name. */
    private @Nullable Object identity;

    private @Nullable PartialFile hidden;
    private @Nullable FileChannel lock;
    private boolean created;
    private boolean resumable;

    /** Throws if the file must not or cannot be written. Nothing is touched yet. */
    public OutputFile(Path path, boolean overwrite, List<Path> inputs) {
        this.path = path;
        this.overwrite = overwrite;
        for (Path input : inputs) {
            if (isSameFile(path, input)) {
                throw new SecchiException("cannot write " + path + ": it is the input; choose another name");
            }
        }
        if (Files.isDirectory(path)) {
            throw new SecchiException("cannot write " + path + ": it is a folder");
        }
        if (Files.isRegularFile(path) && !overwrite) {
            throw alreadyExists();
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new SecchiException("cannot write " + path + ": permission denied");
        }
        checkName();
    }

    /** The partial file's name is shortened to fit, so a final name that is too long would fail only at the end. */
    private void checkName() {
        try {
            Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException e) {
            if (SecchiException.reason(e).contains("too long")) {
                throw new SecchiException("cannot write " + path, e);
            }
        }
    }

    private SecchiException alreadyExists() {
        return new SecchiException(path + " already exists; add --overwrite to replace it");
    }

    /**
     * An output of a folder's run, which a later run writes again if this one is interrupted. It is written as a
     * {@link PartialFile}, so that none are left behind.
     */
    static OutputFile resumable(Path path, boolean overwrite) {
        OutputFile file = new OutputFile(path, overwrite, List.of());
        file.resumable = true;
        return file;
    }

    static boolean isSameFile(Path one, Path other) {
        try {
            return (Files.exists(one) && Files.exists(other))
                    ? Files.isSameFile(one, other)
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new SecchiException("cannot tell whether " + one + " is " + other, e);
        }
    }

    /** Whether it may replace a file of its name. */
    boolean replaces() {
        return overwrite;
    }

    /** Returns the name to write to. */
    public Path begin(boolean realTime) {
        try {
            // A device or a named pipe cannot be replaced, only written to.
            boolean special = Files.exists(path) && !Files.isRegularFile(path);
            working = special ? path : realTime ? openInPlace() : createPartial();
            identity = identityOf(working);
            return working;
        } catch (NoSuchFileException _) {
            throw new SecchiException("cannot write " + path + ": its folder does not exist or takes no files");
        } catch (IOException e) {
            throw new SecchiException("cannot write " + path, e);
        }
    }

    private Path openInPlace() throws IOException {
        try {
            Files.createFile(path);
            created = true;
        } catch (FileAlreadyExistsException _) {
            if (!overwrite) {
                throw alreadyExists();
            }
        }
        lock = FileChannel.open(path, StandardOpenOption.WRITE);
        if (isLockedByAnother(lock)) {
            close();
            throw new SecchiException("cannot write " + path + ": another run is writing it");
        }
        return path;
    }

    /** The locked byte lies far beyond the content, since on Windows a lock would keep FFmpeg out too. */
    private static boolean isLockedByAnother(FileChannel file) {
        try {
            return file.tryLock(Long.MAX_VALUE - 1, 1, false) == null;
        } catch (OverlappingFileLockException _) {
            return true;
        } catch (IOException _) {
            // This file system has no locks.
            return false;
        }
    }

    private Path createPartial() throws IOException {
        created = true;
        if (resumable) {
            hidden = PartialFile.create(destination());
            return hidden.path();
        }
        for (int attempt = 1; ; attempt++) {
            String mark = attempt == 1 ? ".partial" : ".partial-" + attempt;
            try {
                return Files.createFile(destination().resolveSibling(FileNames.marked("", path, mark)));
            } catch (FileAlreadyExistsException _) {
                // It is another run's, or all that is left of an earlier one, so it stays.
            }
        }
    }

    /** The file's real path, if its name is a symbolic link. */
    private Path destination() throws IOException {
        return Files.isSymbolicLink(path) && Files.exists(path) ? path.toRealPath() : path;
    }

    /** Gives the finished file its final name. Without leave to overwrite, it throws if another run was quicker. */
    public void complete() {
        if (working != null && !working.equals(path)) {
            try {
                if (!Files.exists(working) || !Objects.equals(identity, identityOf(working))) {
                    working = null;
                    throw new SecchiException("cannot write " + path + ": its partial file was removed meanwhile");
                }
                if (overwrite || Files.isSymbolicLink(path)) {
                    rename(working, destination());
                } else {
                    renameIfAbsent(working);
                }
            } catch (FileAlreadyExistsException _) {
                throw new SecchiException("cannot write " + path + ": another run has made it meanwhile"
                        + (resumable ? "" : "; this run's result is " + working));
            } catch (IOException e) {
                throw new SecchiException("cannot rename " + working + " to " + path, e);
            }
            working = path;
        }
        created = false;
        close();
    }

    /** Making a link is the one way to take a name only if it is free, in one step. */
    private void renameIfAbsent(Path from) throws IOException {
        force(from);
        try {
            Files.createLink(path, from);
        } catch (IOException | UnsupportedOperationException _) {
            // FAT has no links. Where the name is taken, this fails as well.
            Files.move(from, path);
        }
        Files.deleteIfExists(from);
    }

    private static @Nullable Object identityOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    static void rename(Path from, Path to) {
        try {
            force(from);
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new SecchiException("cannot rename " + from + " to " + to, e);
        }
    }

    /** Otherwise a power cut could leave the name on a file whose content never reached the disk. */
    private static void force(Path file) throws IOException {
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
            written.force(false);
        }
    }

    /** Removes the file, if this run made it and has not completed it. */
    public void discard() {
        close();
        try {
            if (working != null && created) {
                Files.deleteIfExists(working);
            }
        } catch (IOException e) {
            throw new SecchiException("cannot remove " + working, e);
        }
        working = null;
    }

    /** The file's current path, once {@link #begin} has been called. */
    Optional<Path> current() {
        return Optional.ofNullable(working);
    }

    /** Lets other runs have the name. An unfinished file stays, unless it is hidden. */
    @Override
    public void close() {
        if (hidden != null) {
            hidden.close();
            hidden = null;
        }
        try (FileChannel _ = lock) {
            lock = null;
        } catch (IOException e) {
            throw new SecchiException("cannot write " + path, e);
        }
    }
}
