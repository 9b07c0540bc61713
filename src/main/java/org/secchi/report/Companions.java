package org.secchi.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.media.Address;

/** Finds an input's reference or mask, by its name. */
final class Companions {
    private final String kind;
    private final Path root;
    private final boolean single;
    private final List<Path> files;

    /** The root is a folder, or for a single input may be the file itself. */
    Companions(String kind, Path root, Path input) {
        this.kind = kind;
        this.root = root;
        if (!Files.exists(root)) {
            throw new SecchiException("cannot read " + root + ": no such file or folder");
        }
        single = !Files.isDirectory(root);
        if (single && Files.isDirectory(input)) {
            throw new IllegalArgumentException(input + " is a folder, so its " + kind + "s must be one too");
        }
        files = single
                ? List.of()
                : Folders.files(root, List.of()).stream()
                        .filter(file -> new Address.Local(file).isFootage())
                        .map(root::relativize)
                        .toList();
    }

    /** The file of the same path, or else with another extension, or else with a word added as in dive_mask.png. */
    Path of(Path relative) {
        if (single) {
            return root;
        }
        String stem = Pattern.quote(relative.toString().replaceFirst("\\.[^./]*$", ""));
        for (String form :
                List.of(Pattern.quote(relative.toString()), stem + "\\.\\w+", stem + "[-_.]\\p{L}+\\d?\\.\\w+")) {
            Pattern pattern = Pattern.compile(form);
            List<Path> found = files.stream()
                    .filter(file -> pattern.matcher(file.toString()).matches())
                    .toList();
            if (found.size() > 1) {
                throw new SecchiException(root + " has more than one " + kind + " for " + relative + ": " + found);
            }
            if (found.size() == 1) {
                return root.resolve(found.getFirst());
            }
        }
        throw new SecchiException(root + " has no " + kind + " for " + relative);
    }
}
