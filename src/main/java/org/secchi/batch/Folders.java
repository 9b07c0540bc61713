package org.secchi.batch;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;

/** Finds the files in a folder. */
public final class Folders {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int NUMBER_WIDTH = 20;

    /** Matches hidden names, and the folders that operating systems create at the root of a disk. */
    private static final Pattern HIDDEN =
            Pattern.compile("(?is)\\..*|lost\\+found|\\$RECYCLE\\.BIN|System Volume Information");

    private Folders() {}

    /** A folder's files, and a message for each part of its tree that cannot be read. */
    public record Listing(List<Path> files, List<String> errors) {}

    /**
     * Lists the files at any depth, sorted by name, with frame2 before frame10. It skips hidden files and folders, and
     * any excluded paths, such as an output, that lie inside the folder.
     */
    public static Listing list(Path folder, List<Path> excluded) {
        Path root = real(folder);
        List<Path> skipped = excluded.stream()
                .map(Folders::real)
                .filter(other -> !root.startsWith(other))
                .toList();
        Predicate<Path> wanted = path -> path.equals(folder)
                || (!HIDDEN.matcher(String.valueOf(path.getFileName())).matches()
                        && skipped.stream().noneMatch(real(path)::startsWith));
        List<Path> files = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        try {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path path, BasicFileAttributes attributes) {
                            return wanted.test(path) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path path, BasicFileAttributes attributes) {
                            // A path that is still a link here is dangling, which is reported when it is opened.
                            if (!attributes.isOther() && wanted.test(path)) {
                                files.add(path);
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path path, IOException cause) throws IOException {
                            if (path.equals(folder)) {
                                throw cause;
                            }
                            if (wanted.test(path) && !(cause instanceof FileSystemLoopException)) {
                                errors.add("cannot read " + path + ": " + SecchiException.reason(cause));
                            }
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException e) {
            throw new SecchiException("cannot read " + folder, e);
        }
        List<Path> sorted = files.stream()
                .map(file -> Map.entry(sortKey(file) + file, file))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        return new Listing(sorted, errors);
    }

    /** The file's name with another extension. */
    public static Path withExtension(Path file, String extension) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "." + extension);
    }

    static List<Path> pictures(Path folder, List<Path> outputs) {
        Listing listing = list(folder, outputs);
        listing.errors().forEach(Log::warning);
        List<Path> files = listing.files();
        Map<Boolean, List<Path>> split =
                files.stream().collect(Collectors.partitioningBy(file -> new Address.Local(file).isPicture()));
        List<Path> pictures = split.getOrDefault(true, List.of());
        if (pictures.isEmpty()) {
            throw new SecchiException(folder + " holds no picture; to enhance its videos, write to a folder");
        }
        new Footage(pictures, split.getOrDefault(false, List.of())).warnOfSkipped(folder, "pictures");
        return pictures;
    }

    public static void create(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new SecchiException("cannot create the folder " + folder, e);
        }
    }

    /** Resolves links where the path exists, so that paths can be compared. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException _) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static String sortKey(Path file) {
        return NUMBER.matcher(file.toString())
                .replaceAll(number ->
                        "0".repeat(Math.max(0, NUMBER_WIDTH - number.group().length())) + number.group());
    }
}
