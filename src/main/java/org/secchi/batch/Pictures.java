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

/** Finds the pictures in a folder. */
final class Pictures {
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final int NUMBER_WIDTH = 20;

    private Pictures() {}

    /**
     * The pictures at any depth, by name, with frame2 before frame10. Hidden files are passed over, and so is the output
     * where it lies inside the folder.
     */
    static List<Path> in(Path folder, List<Path> outputs, Consumer<String> warnings) {
        Path root = real(folder);
        List<Path> passedOver = outputs.stream()
                .map(Pictures::real)
                .filter(output -> !root.startsWith(output))
                .toList();
        List<Path> files;
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            files = tree.filter(Files::isRegularFile)
                    .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .filter(file -> passedOver.stream().noneMatch(real(file)::startsWith))
                    .toList();
        } catch (IOException e) {
            throw new SecchiException("cannot read " + folder, e);
        } catch (UncheckedIOException e) {
            IOException cause = Objects.requireNonNull(e.getCause());
            throw new SecchiException(
                    "cannot read " + (cause instanceof FileSystemException at ? at.getFile() : folder), cause);
        }
        List<Path> pictures = files.stream()
                .filter(file -> new Address.Local(file).isPicture())
                .map(file -> Map.entry(sortKey(file), file))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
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

    /** The path without links, so that one place has one name. */
    static Path real(Path path) {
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
