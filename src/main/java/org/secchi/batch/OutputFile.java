package org.secchi.batch;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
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
 * An output file, with the checks that keep a run from damaging other files.
 *
 * <p>It is written as NAME.partial.EXT, and renamed only when it is complete. A real-time output has no natural end,
 * and other programs may read it as it grows, so it is written under its final name from the start.
 */
public final class OutputFile {
    private static final int LONG_NAME_BYTES = 230;

    private final Path path;
    private @Nullable Path working;

    /** The partial file's key. It changes if a second run of the same work creates its own file under that name. */
    private @Nullable Object identity;

    private boolean created;
    private boolean resumable;

    /** Throws if the file must not or cannot be written. Nothing is touched yet. */
    public OutputFile(Path path, boolean overwrite, List<Path> inputs) {
        this.path = path;
        for (Path input : inputs) {
            if (isSameFile(path, input)) {
                throw new SecchiException("cannot write " + path + ": it is the input; choose another name");
            }
        }
        if (Files.isDirectory(path)) {
            throw new SecchiException("cannot write " + path + ": it is a folder");
        }
        if (Files.isRegularFile(path) && !overwrite) {
            throw new SecchiException(path + " already exists; add --overwrite to replace it");
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new SecchiException("cannot write " + path + ": permission denied");
        }
    }

    /**
     * An output of a folder's run, which a later run writes again if this one is interrupted. Its partial file has a
     * fixed hidden name, so that none are left behind.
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

    /** Returns the name to write to. */
    public Path begin(boolean realTime) {
        try {
            boolean exists = Files.exists(path);
            // A device or a named pipe cannot be replaced, only written to.
            boolean inPlace = realTime || (exists && !Files.isRegularFile(path));
            created = !inPlace || !exists;
            working = !inPlace ? createPartial() : exists ? path : Files.createFile(path);
            identity = identityOf(working);
            return working;
        } catch (NoSuchFileException _) {
            throw new SecchiException("cannot write " + path + ": its folder does not exist or takes no files");
        } catch (IOException e) {
            throw new SecchiException("cannot write " + path, e);
        }
    }

    private Path createPartial() throws IOException {
        String name = String.valueOf(path.getFileName());
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        // A name near the system's length limit has no room for the suffix, so it is shortened.
        String stem = name.getBytes(StandardCharsets.UTF_8).length > LONG_NAME_BYTES
                ? name.substring(0, name.offsetByCodePoints(0, 40)) + Integer.toHexString(name.hashCode())
                : name.substring(0, dot);
        if (resumable) {
            Path hidden = destination().resolveSibling("." + stem + ".partial" + name.substring(dot));
            Files.deleteIfExists(hidden);
            return Files.createFile(hidden);
        }
        for (int attempt = 1; ; attempt++) {
            String mark = attempt == 1 ? ".partial" : ".partial-" + attempt;
            try {
                return Files.createFile(destination().resolveSibling(stem + mark + name.substring(dot)));
            } catch (FileAlreadyExistsException _) {
                // It may be all that is left of an earlier run, so it stays.
            }
        }
    }

    /** The file's real path, if its name is a symbolic link. */
    private Path destination() throws IOException {
        return Files.isSymbolicLink(path) && Files.exists(path) ? path.toRealPath() : path;
    }

    /** Gives the finished file its final name. */
    public void complete() {
        if (working == null || working.equals(path)) {
            return;
        }
        try {
            if (!Objects.equals(identity, identityOf(working))) {
                working = null;
                throw new SecchiException("cannot write " + path + ": another run has taken it over");
            }
            rename(working, destination());
        } catch (IOException e) {
            throw new SecchiException("cannot rename " + working + " to " + path, e);
        }
        working = path;
        created = false;
    }

    private static @Nullable Object identityOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    static void rename(Path from, Path to) {
        try {
            // Otherwise a power cut could leave the name on a file whose content never reached the disk.
            try (FileChannel written = FileChannel.open(from, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new SecchiException("cannot rename " + from + " to " + to, e);
        }
    }

    /** Removes the file, if this run made it and has not completed it. */
    public void discard() {
        if (working != null && created) {
            remove(working);
        }
        working = null;
    }

    static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new SecchiException("cannot remove " + file, e);
        }
    }

    /** The file's current path, once {@link #begin} has been called. */
    Optional<Path> current() {
        return Optional.ofNullable(working);
    }
}
