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
record FolderPlan(List<Task> tasks, int skipped) {
    /** The paths are relative to the input and the output folder. */
    record Task(Path input, Path output, long bytes) {
        /** The input's path with forward slashes, which is the same on every system. */
        String key() {
            return input.toString().replace(File.separatorChar, '/');
        }

        boolean isPicture() {
            return new Address.Local(input).isPicture();
        }
    }

    /**
     * A picture keeps its name, and a video gets the extension. Where two videos would then collide, as dive.mov and
     * dive.mp4 do, the renamed one becomes dive.mov.mp4. Names that differ only in case collide too, since a camera's
     * file system ignores case.
     */
    static FolderPlan of(Path folder, List<Path> files, String extension) {
        List<Path> footage = files.stream()
                .filter(file -> new Address.Local(file).isFootage())
                .map(folder::relativize)
                .toList();
        Map<String, Long> nameCounts = footage.stream()
                .collect(Collectors.groupingBy(
                        file -> lowerCase(preferredName(file, extension)), HashMap::new, Collectors.counting()));
        // A folder keeps its name, so an output must not collide with that either.
        footage.stream()
                .flatMap(file -> Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent))
                .distinct()
                .forEach(parent -> nameCounts.merge(lowerCase(parent), 1L, Long::sum));
        Set<String> taken = new HashSet<>(nameCounts.keySet());
        List<Task> tasks = new ArrayList<>();
        for (Path file : footage) {
            Path output = preferredName(file, extension);
            if (!output.equals(file) && nameCounts.getOrDefault(lowerCase(output), 0L) > 1) {
                output = Path.of(file + "." + extension);
                for (int number = 2; !taken.add(lowerCase(output)); number++) {
                    output = Path.of(file + "-" + number + "." + extension);
                }
            }
            tasks.add(new Task(file, output, folder.resolve(file).toFile().length()));
        }
        long others =
                files.stream().filter(file -> !Subtitles.isSubtitleFile(file)).count() - footage.size();
        return new FolderPlan(tasks, (int) others);
    }

    static Path preferredName(Path file, String extension) {
        return new Address.Local(file).isPicture() ? file : Folders.withExtension(file, extension);
    }

    private static String lowerCase(Path name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
