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
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_imgproc;

/** What a test needs from outside the project. Without it the test skips, but .ci/run makes a missing program fail. */
public final class Needs {
    private static final Map<List<String>, Boolean> PROBED = new ConcurrentHashMap<>();

    private Needs() {}

    public static void ffmpeg() {
        program("FFmpeg (Debian: ffmpeg)", "ffprobe", "-version");
    }

    public static void gstreamer(String... elements) {
        for (String element : elements) {
            program("GStreamer's " + element, "gst-inspect-1.0", "--exists", element);
        }
    }

    public static void deviceLibraries() {
        program(
                "PulseAudio's, ALSA's or xcb's library (Debian: libpulse0, libasound2, libxcb-shm0, libxcb-shape0, libxcb-xfixes0)",
                "sh",
                "-c",
                "for name in pulse asound xcb-shm xcb-shape xcb-xfixes; do /sbin/ldconfig -p | grep -q lib$name.so || exit 1; done");
    }

    /** Maven brings OpenCV itself, but not the system libraries that it links to. */
    public static void openCv() {
        try {
            Loader.load(opencv_imgproc.class);
        } catch (LinkageError e) {
            missing("OpenCV cannot be loaded: " + e.getMessage());
        }
    }

    /** Whether a user may mount one is up to the kernel and to any container, so this skips under .ci/run too. */
    public static void smallDisks() {
        skipUnless(
                succeeds(List.of(
                        "unshare", "-rm", "mount", "-t", "tmpfs", "disk", System.getProperty("java.io.tmpdir"))),
                "this system lets no user mount a small disk");
    }

    /** The probe is a command that succeeds only where the program works. */
    public static void program(String name, String... probe) {
        if (!PROBED.computeIfAbsent(List.of(probe), Needs::succeeds)) {
            missing(name + " is not installed");
        }
    }

    private static void missing(String reason) {
        if (System.getenv("SECCHI_REQUIRE_PROGRAMS") != null) {
            fail(reason);
        }
        skipUnless(false, reason);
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
