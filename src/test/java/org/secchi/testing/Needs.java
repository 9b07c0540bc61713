package org.secchi.testing;

import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What a test needs from outside the project. Without it the test skips, but .ci/run makes a missing program fail. */
public final class Needs {
    private static final Map<List<String>, Boolean> PROBED = new ConcurrentHashMap<>();

    private Needs() {}

    public static void ffmpeg() {
        program("FFmpeg (Debian: ffmpeg)", "ffprobe", "-version");
    }

    /** The probe is a command that succeeds only where the program works. */
    public static void program(String name, String... probe) {
        boolean present = PROBED.computeIfAbsent(List.of(probe), Needs::succeeds);
        if (!present && System.getenv("SECCHI_REQUIRE_PROGRAMS") != null) {
            fail(name + " is not installed");
        }
        skipUnless(present, name + " is not installed");
    }

    /** A file of the real footage, by its path in the folder that SECCHI_FOOTAGE names. */
    public static Path footage(String name) {
        Optional<Path> file = footageIfPresent(name);
        skipUnless(file.isPresent(), "SECCHI_FOOTAGE does not name a folder with the real footage");
        return file.orElseThrow();
    }

    public static Optional<Path> footageIfPresent(String name) {
        return Optional.ofNullable(System.getenv("SECCHI_FOOTAGE"))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(Files::exists);
    }

    /** One of the project's own clips, or for a name with a folder, a file of the real footage. */
    public static Path clip(String name) {
        return name.contains("/") ? footage(name) : Path.of("test-videos", name).toAbsolutePath();
    }

    private static void skipUnless(boolean present, String reason) {
        if (!present) {
            // Maven counts skipped tests, but does not show why.
            System.out.println("Skipped: " + reason);
        }
        assumeTrue(present, reason);
    }

    private static boolean succeeds(List<String> command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException | InterruptedException _) {
            return false;
        }
    }
}
