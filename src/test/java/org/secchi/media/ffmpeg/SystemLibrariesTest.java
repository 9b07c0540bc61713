package org.secchi.media.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.ffmpeg.SystemLibraries.Host;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

class SystemLibrariesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LINUX|amd64|2.34|they need glibc 2.35 or newer, and this system has 2.34; run Secchi in its container",
                "LINUX|amd64|2.4|this system has 2.4",
                "LINUX|amd64|''|this system has another C library",
                "LINUX|aarch64|2.36|lacks libva.so.2, libva-drm.so.2, libdrm.so.2; on Debian: sudo apt-get install libva2 libva-drm2 libdrm2",
                "MACOS|aarch64|14.7.1|they need macOS 15 or newer, and this is 14.7.1",
                "LINUX|amd64|2.35|",
                "MACOS|aarch64|15.0|",
                "MACOS|aarch64|26.1|"
            })
    void aFailureToLoadIsPutDownToWhatTheSystemLacks(
            Platform platform, String processor, String version, String cause) {
        Optional<String> found = SystemLibraries.whyFfmpegCannotLoad(
                new Host(platform, processor, version, library -> !library.matches("lib(va|drm).*")));
        assertThat(found.isPresent()).isEqualTo(cause != null);
        found.ifPresent(text -> assertThat(text).contains(cause));
    }

    @Test
    void nothingIsFoundWantingWhereFfmpegLoads() {
        Ffmpeg.load();
        assertThat(SystemLibraries.whyFfmpegCannotLoad(Host.current())).isEmpty();
    }

    @Test
    void theImageHasAllThatArmNeeds() throws IOException {
        String advice = SystemLibraries.whyFfmpegCannotLoad(
                        new Host(Platform.LINUX, "aarch64", "2.36", library -> library.matches("lib(std|gcc).*")))
                .orElseThrow();
        List<String> packages = List.of(advice.replaceFirst(".* install ", "").split(" "));
        assertThat(Files.readString(Path.of("docker/Dockerfile")).split("\\s+")).containsAll(packages);
    }

    /** It needs a JVM of its own, since other tests touch FFmpeg's classes without loading it as Secchi does. */
    @Test
    void ffmpegCallsTheSystemsGraphicsLibraries(@TempDir Path folder) {
        Needs.program("libva (Debian: libva-drm2)", "sh", "-c", "/sbin/ldconfig -p | grep -q libva-drm.so.2");
        String java = System.getProperty("java.home") + "/bin/java";
        List<String> command = List.of(java, "-cp", absoluteClassPath(), PrintBindings.class.getName());
        try (Program program = new Program(folder, Map.of(), command)) {
            assertThat(program.succeeded().out().lines()).hasSize(3).allMatch(line -> line.matches(".* (/usr)?/lib.*"));
        }
    }

    private static String absoluteClassPath() {
        return Stream.of(System.getProperty("java.class.path").split(":"))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(":"));
    }

    /** Prints the mapping in which FFmpeg finds a function of each library. */
    static final class PrintBindings {
        private PrintBindings() {}

        public static void main(String[] arguments) throws IOException {
            Ffmpeg.load();
            SymbolLookup ffmpeg = SymbolLookup.libraryLookup("libavutil.so.60", Arena.global());
            for (String function : List.of("vaInitialize", "vaGetDisplayDRM", "drmGetVersion")) {
                long address = ffmpeg.findOrThrow(function).address();
                for (String line : Files.readAllLines(Path.of("/proc/self/maps"))) {
                    long start = Long.parseUnsignedLong(line.split("[- ]", 3)[0], 16);
                    long end = Long.parseUnsignedLong(line.split("[- ]", 3)[1], 16);
                    if (start <= address && address < end) {
                        System.out.println(line);
                    }
                }
            }
        }
    }

    @Test
    void aDriversFaultThatTheUserCanMendIsNamed() {
        assertThat(DriverAdvice.of(
                        Hardware.ofEncoder("hevc_nvenc"),
                        "Driver does not support the required nvenc API version. Required: 13.0 Found: 12.2"))
                .contains("NVENC needs NVIDIA's driver 570 or newer");
        assertThat(DriverAdvice.of(Hardware.NVENC, "No capable devices found")).isEmpty();
        assertThat(DriverAdvice.ofGraphics("", false, true).orElseThrow()).contains("group render");
        assertThat(DriverAdvice.ofGraphics("", true, false).orElseThrow()).contains("libva-drm2");
        assertThat(DriverAdvice.ofGraphics("No usable encoding entrypoint found", true, true))
                .isEmpty();
    }
}
