package org.secchi.media.ffmpeg;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandleProxies;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What FFmpeg's libraries need of the system, and what to tell a user whose system lacks it. */
public final class SystemLibraries {
    private static final String MIN_GLIBC = "2.35";
    private static final String MIN_MACOS = "15";

    private static final List<Library> ALWAYS =
            List.of(new Library("libstdc++.so.6", "libstdc++6"), new Library("libgcc_s.so.1", "libgcc-s1"));

    /** FFmpeg for x86-64 brings its own. */
    private static final List<Library> ON_ARM = List.of(
            new Library("libva.so.2", "libva2"),
            new Library("libva-drm.so.2", "libva-drm2"),
            new Library("libdrm.so.2", "libdrm2"));

    private static final List<Library> FOR_DEVICES = List.of(
            new Library("libpulse.so.0", "libpulse0"),
            new Library("libasound.so.2", "libasound2"),
            new Library("libxcb.so.1", "libxcb1"),
            new Library("libxcb-shm.so.0", "libxcb-shm0"));

    private record Library(String file, String debianPackage) {}

    /**
     * @param version of glibc on Linux, where it is empty for another C library, and otherwise of the system
     * @param has whether a library is installed, by its file's name
     */
    record Host(Platform platform, String processor, String version, Predicate<String> has) {
        static Host current() {
            Platform platform = Platform.current();
            String version = platform == Platform.LINUX ? glibcVersion() : System.getProperty("os.version");
            return new Host(platform, System.getProperty("os.arch"), version, SystemLibraries::load);
        }
    }

    private SystemLibraries() {}

    /**
     * Loads the system's libva and libdrm, if it has them. The bundled ones are too old for today's drivers, and FFmpeg
     * links to whichever came first.
     */
    static void preferForGraphics() {
        if (Platform.current() == Platform.LINUX) {
            boolean _ = hasLibva() || load("libdrm.so.2");
        }
    }

    /** This one links to libva and libdrm, so that all three are the system's. */
    static boolean hasLibva() {
        return SystemLibva.LOADED;
    }

    /** Once the bundled library is loaded, it would answer to the same name. */
    private static final class SystemLibva {
        static final boolean LOADED = load("libva-drm.so.2");
    }

    private static boolean load(String library) {
        try {
            var _ = SymbolLookup.libraryLookup(library, Arena.global());
            return true;
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    private static String glibcVersion() {
        Linker linker = Linker.nativeLinker();
        return linker.defaultLookup()
                .find("gnu_get_libc_version")
                .map(function -> linker.downcallHandle(function, FunctionDescriptor.of(ValueLayout.ADDRESS)))
                .map(function -> (Supplier<?>) MethodHandleProxies.asInterfaceInstance(Supplier.class, function))
                .map(function -> ((MemorySegment) function.get())
                        .reinterpret(Long.MAX_VALUE)
                        .getString(0))
                .orElse("");
    }

    /** JavaCPP's own error names the last library that it tried, which is seldom the one that is missing. */
    static Optional<String> whyFfmpegCannotLoad(Host host) {
        return switch (host.platform) {
            case LINUX ->
                isOlder(host.version, MIN_GLIBC)
                        ? Optional.of("they need glibc " + MIN_GLIBC + " or newer, and this system has "
                                + (host.version.isEmpty() ? "another C library" : host.version)
                                + "; run Secchi in its container, as docs/deployment.md shows")
                        : missing(
                                host,
                                Stream.concat(
                                        ALWAYS.stream(),
                                        host.processor.equals("aarch64") ? ON_ARM.stream() : Stream.of()));
            case MACOS ->
                Optional.of("they need macOS " + MIN_MACOS + " or newer, and this is " + host.version)
                        .filter(_ -> isOlder(host.version, MIN_MACOS));
            case WINDOWS -> Optional.empty();
        };
    }

    /** The libraries that only cameras on this machine need, if any of them is missing. */
    public static Optional<String> missingForDevices() {
        return Platform.current() == Platform.LINUX ? missing(Host.current(), FOR_DEVICES.stream()) : Optional.empty();
    }

    private static Optional<String> missing(Host host, Stream<Library> needed) {
        List<Library> absent =
                needed.filter(library -> !host.has.test(library.file)).toList();
        return absent.isEmpty()
                ? Optional.empty()
                : Optional.of("this system lacks "
                        + absent.stream().map(Library::file).collect(Collectors.joining(", "))
                        + "; on Debian: sudo apt-get install "
                        + absent.stream().map(Library::debianPackage).collect(Collectors.joining(" ")));
    }

    private static boolean isOlder(String version, String least) {
        return Arrays.compare(numbersIn(version), numbersIn(least)) < 0;
    }

    private static int[] numbersIn(String version) {
        return Stream.of(version.split("\\D+"))
                .filter(number -> !number.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
    }
}
