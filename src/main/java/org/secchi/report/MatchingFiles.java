package org.secchi.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.batch.Footage;
import org.secchi.media.Address;

/** Finds an input's reference or mask, by its name. */
final class MatchingFiles {
    private final String kind;
    private final Path root;
    private final boolean single;

    /** The root's files, each with its path without the extension. */
    private final Map<Path, String> stems;

    /** The inputs' paths, by what is left of them without the extension. */
    private final Map<String, List<Path>> inputsByStem;

    private final Set<Path> inputs;
    private final Path inputRoot;

    /** The root is a folder, or for a single input may be the file itself. */
    MatchingFiles(String kind, Path root, Path input, List<Path> names) {
        this.kind = kind;
        this.root = root;
        if (!Files.exists(root)) {
            throw new SecchiException("cannot read " + root + ": no such file or folder");
        }
        single = !Files.isDirectory(root);
        if (single && Files.isDirectory(input)) {
            throw new IllegalArgumentException(input + " is a folder, so its " + kind + "s must be one too");
        }
        stems = single
                ? Map.of()
                : Footage.among(Folders.list(root, List.of()).files()).files().stream()
                        .map(root::relativize)
                        .collect(Collectors.toMap(file -> file, MatchingFiles::stem));
        inputsByStem = names.stream().collect(Collectors.groupingBy(MatchingFiles::stem));
        inputs = Set.copyOf(names);
        inputRoot = Files.isDirectory(input) ? input : input.resolveSibling(".");
        if (names.stream().allMatch(name -> candidates(name).isEmpty())) {
            throw new SecchiException(
                    root + " has no " + kind + " that is named like an input, such as " + names.getFirst());
        }
    }

    /**
     * Returns the file with the same path, or else with another extension, or else with a suffix as in dive_mask.png.
     * It never returns one that is named after another input, or that fits another as well.
     */
    Path of(Path relative) {
        List<Path> found = candidates(relative);
        if (found.size() != 1) {
            throw new SecchiException(
                    root + " has " + (found.isEmpty() ? "no " : "more than one ") + kind + " for " + relative);
        }
        Path file = found.getFirst();
        Path name = single ? relative : root.relativize(file);
        if (!name.equals(relative) && !stem(name).equals(relative.toString())) {
            for (Path other : inputsByStem.getOrDefault(stem(relative), List.of())) {
                if (!other.equals(relative) && candidates(other).contains(file)) {
                    throw new SecchiException(file + " could be the " + kind + " of " + relative + " or of " + other
                            + "; give each its input's whole name");
                }
            }
        }
        return file;
    }

    private List<Path> candidates(Path relative) {
        if (single) {
            return List.of(root);
        }
        String wanted = stem(relative);
        Pattern longer = Pattern.compile(Pattern.quote(wanted) + "[-_.]\\p{L}+\\d?");
        boolean picture = new Address.Local(inputRoot.resolve(relative)).isPicture();
        Predicate<Map.Entry<Path, String>> free = file -> !inputs.contains(file.getKey())
                && !inputs.contains(Path.of(file.getValue()))
                && new Address.Local(root.resolve(file.getKey())).isPicture() == picture;
        List<Predicate<Map.Entry<Path, String>>> rules = List.of(
                file -> file.getKey().equals(relative),
                file -> file.getValue().equals(relative.toString()) && !inputs.contains(file.getKey()),
                file -> file.getValue().equals(wanted) && free.test(file),
                file -> longer.matcher(file.getValue()).matches()
                        && !inputsByStem.containsKey(file.getValue())
                        && free.test(file));
        return rules.stream()
                .map(rule -> stems.entrySet().stream()
                        .filter(rule)
                        .map(file -> root.resolve(file.getKey()))
                        .toList())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static String stem(Path file) {
        String dotted = Folders.withExtension(file, "").toString();
        return dotted.substring(0, dotted.length() - 1);
    }
}
