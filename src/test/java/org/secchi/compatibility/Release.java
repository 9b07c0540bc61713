package org.secchi.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a release offered and wrote, which is kept in a folder named by its version. */
record Release(Path folder) {
    private static final Path ROOT = Path.of("src/test/resources/releases").toAbsolutePath();

    static Release named(String version) {
        return new Release(ROOT.resolve(version));
    }

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    @Override
    public String toString() {
        return "release " + folder.getFileName();
    }
}
