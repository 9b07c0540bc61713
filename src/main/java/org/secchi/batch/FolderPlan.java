package org.secchi.batch;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.media.Address;

/**
 * The pictures and videos of a tree, each with its output's name. It depends on the tree alone, so every run of a
 * command makes the same plan.
 */
record FolderPlan(List<Task> tasks, Footage chosen) {
    /** The paths are relative to the input and the output folder. */
    record Task(Path input, Path output, long bytes) {
        /** The input's path with forward slashes, which is the same on every system. */
        String key() {
            return input.toString().replace(File.separatorChar, '/');
        }

        boolean isPicture() {
            return new Address.Local(output).pictureEncoder().isPresent();
        }
    }

    /**
     * A picture keeps its name if it can, and a video gets the extension. Where two files would then collide, as dive.mov and
     * dive.mp4 do, the renamed one becomes dive.mov.mp4. Names that differ only in case collide too, since a camera's
     * file system ignores case.
     */
    static FolderPlan of(Path folder, List<Path> files, String extension) {
        Footage chosen = Footage.among(files);
        List<Path> footage = chosen.files().stream().map(folder::relativize).toList();
        Map<Path, Path> preferred = footage.stream()
                .collect(Collectors.toMap(
                        file -> file,
                        file -> file.resolveSibling(
                                preferredName(folder.resolve(file), extension).getFileName())));
        Map<String, Long> nameCounts = preferred.values().stream()
                .collect(Collectors.groupingBy(FolderPlan::lowerCase, HashMap::new, Collectors.counting()));
        // A folder keeps its name, so an output must not collide with that either.
        footage.stream()
                .flatMap(file -> Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent))
                .distinct()
                .forEach(parent -> nameCounts.merge(lowerCase(parent), 1L, Long::sum));
        Set<String> taken = new HashSet<>(nameCounts.keySet());
        List<Task> tasks = new ArrayList<>();
        for (Path file : footage) {
            Path output = Objects.requireNonNull(preferred.get(file));
            if (!output.equals(file) && nameCounts.getOrDefault(lowerCase(output), 0L) > 1) {
                String ending = FileNames.extensionOf(output);
                output = Path.of(file + ending);
                for (int number = 2; !taken.add(lowerCase(output)); number++) {
                    output = Path.of(file + "-" + number + ending);
                }
            }
            tasks.add(new Task(
                    file,
                    FileNames.fitted(output),
                    folder.resolve(file).toFile().length()));
        }
        return new FolderPlan(tasks, chosen);
    }

    /** A picture of a format that Secchi does not write becomes a JPEG if it is a phone's, and otherwise a PNG. */
    static Path preferredName(Path path, String extension) {
        Address.Local file = new Address.Local(path);
        if (file.pictureEncoder().isPresent()) {
            return path;
        }
        return Folders.withExtension(path, !file.isPicture() ? extension : file.isLossyPhoto() ? "jpg" : "png");
    }

    private static String lowerCase(Path name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
