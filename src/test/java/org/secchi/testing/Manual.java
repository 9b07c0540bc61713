package org.secchi.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The pages of the manual. */
public final class Manual {
    private Manual() {}

    public static List<Path> pages() {
        return Stream.concat(
                        Stream.of(Path.of("./README.md"), Path.of("test-videos/README.md")),
                        Stream.of(new File("docs").listFiles()).map(File::toPath))
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
    }
}
