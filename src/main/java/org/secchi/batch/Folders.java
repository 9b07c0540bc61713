package org.secchi.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.secchi.SecchiException;
import org.secchi.media.Address;

/** Finds the files in a folder. */
public final class Folders {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int NUMBER_WIDTH = 20;

    private Folders() {}

    /**
     * The files at any depth, by name, with frame2 before frame10. Hidden files are passed over, and so are the others,
     * such as an output, where they lie inside the folder.
     */
    public static List<Path> files(Path folder, List<Path> others) {
        Path root = real(folder);
        List<Path> passedOver = others.stream()
                .map(Folders::real)
                .filter(other -> !root.startsWith(other))
                .toList();
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return tree.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .filter(file -> passedOver.stream().noneMatch(real(file)::startsWith))
                    .map(file -> Map.entry(sortKey(file), file))
                    .sorted(Map.Entry.comparingByKey())
                    .map(Map.Entry::getValue)
                    .toList();
        } catch (IOException e) {
            throw new SecchiException("cannot read " + folder, e);
        } catch (UncheckedIOException e) {
            IOException cause = Objects.requireNonNull(e.getCause());
            throw new SecchiException(
                    "cannot read " + (cause instanceof FileSystemException at ? at.getFile() : folder), cause);
        }
    }

    static List<Path> pictures(Path folder, List<Path> outputs, Consumer<String> warnings) {
        List<Path> files = files(folder, outputs);
        List<Path> pictures = files.stream()
                .filter(file -> new Address.Local(file).isPicture())
                .toList();
        if (pictures.isEmpty()) {
            throw new SecchiException(
                    folder + " holds no PNG, JPEG, TIFF or BMP picture; name a video by its own path");
        }
        if (pictures.size() < files.size()) {
            warnings.accept("files passed over, as they are not pictures: " + (files.size() - pictures.size()));
        }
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

    /** The path without links, so that one place has one name. */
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
