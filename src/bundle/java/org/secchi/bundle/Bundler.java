package org.secchi.bundle;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Lays the package out in target/bundle. Maven runs it from its source, with the package's platform, this machine's, and
 * the command that fills the ahead-of-time cache.
 */
public final class Bundler {
    private static final Path BUNDLE = Path.of("target/bundle");
    private static final Path PARTS = Path.of("target/bundle-parts");
    private static final Path JAR = Path.of("target/secchi.jar");
    private static final Path JDK = Path.of(System.getProperty("java.home"));

    /** The JDK modules that the commands and their libraries use. jlink adds their dependencies. */
    private static final String MODULES =
            "java.base,java.logging,java.naming,java.sql,jdk.incubator.vector,jdk.jfr,jdk.management,jdk.unsupported,jdk.zipfs";

    private static final String LICENCES = "META-INF/licenses/(gpl_v3|apache_v2|mit|bsd_2|bsd_3|epl_v2)/license\\.txt";

    private Bundler() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String platform = arguments[0];
        delete(BUNDLE);
        addProgram(platform);
        for (String folder : List.of("config", "docs", "test-videos", "README.md", "LICENSE")) {
            addTree(Path.of(folder));
        }
        copy(Path.of("src/bundle/licenses.md"), "licenses/README.md");
        copy(PARTS.resolve("libraries.txt"), "licenses/libraries.txt");
        extract("license-maven-plugin.jar", LICENCES, name -> "licenses/" + name.replaceFirst(LICENCES, "$1.txt"));
        run(
                place("completion/secchi.bash"),
                Stream.of(
                        tool(JDK, "java"), "--enable-native-access=ALL-UNNAMED", "-jar", JAR.toString(), "completion"));
        if (platform.equals(arguments[1])) {
            addRuntime(platform, List.of(arguments).subList(2, arguments.length));
        } else {
            System.out.println("A JDK can trim only itself, so the package for " + platform + " needs Java 25 there.");
        }
    }

    /** The natives are unpacked, so that Secchi needs no folder to write them to. */
    private static void addProgram(String platform) throws IOException {
        copy(Path.of("secchi"), "bin/secchi");
        if (platform.startsWith("windows")) {
            Files.writeString(
                    place("bin/secchi.cmd"),
                    Files.readString(Path.of("src/bundle/secchi.cmd")).replaceAll("\\R", "\r\n"));
        }
        copy(JAR, "app/secchi.jar");
        try (JarFile jar = new JarFile(JAR.toFile())) {
            for (String library : jar.getManifest()
                    .getMainAttributes()
                    .getValue(Attributes.Name.CLASS_PATH)
                    .split(" ")) {
                if (!library.matches("lib/(ffmpeg|javacpp)-.*(linux|macosx|windows).*")) {
                    copy(JAR.resolveSibling(library), "app/" + library);
                }
            }
        }
        for (String natives : List.of("ffmpeg-" + platform + "-gpl.jar", "javacpp-" + platform + ".jar")) {
            extract(
                    natives,
                    "org/bytedeco/.*\\.(so[.\\d]*|dylib|dll)",
                    name -> "app/natives/" + name.replaceFirst(".*/", ""));
        }
    }

    private static void addRuntime(String platform, List<String> trainingRun) throws IOException, InterruptedException {
        Path runtime = BUNDLE.resolve("runtime");
        run(
                PARTS.resolve("jlink.log"),
                Stream.of(
                        tool(JDK, "jlink"),
                        "--add-modules",
                        // Windows' store of certificates has a module of its own.
                        MODULES + (platform.startsWith("windows") ? ",jdk.crypto.mscapi" : ""),
                        "--strip-java-debug-attributes",
                        "--no-header-files",
                        "--no-man-pages",
                        "--output",
                        runtime.toString()));
        run(
                PARTS.resolve("training.log"),
                Stream.concat(
                        Stream.of(
                                tool(runtime, "java"),
                                "@config/jvm.options",
                                "-XX:+UseSerialGC",
                                "-XX:AOTCacheOutput=" + BUNDLE.resolve("app/secchi.aot"),
                                "-Djava.library.path="
                                        + BUNDLE.resolve("app/natives").toAbsolutePath(),
                                "-Dorg.bytedeco.javacpp.cacheLibraries=false",
                                "-Dorg.bytedeco.javacpp.pathsFirst=true",
                                "-jar",
                                BUNDLE.resolve("app/secchi.jar")
                                        .toAbsolutePath()
                                        .toString()),
                        trainingRun.stream()));
    }

    private static String tool(Path home, String name) {
        return home.resolve("bin").resolve(name).toString();
    }

    private static void run(Path out, Stream<String> command) throws IOException, InterruptedException {
        List<String> words = command.toList();
        Path errors = PARTS.resolve("errors.log");
        if (new ProcessBuilder(words)
                        .redirectOutput(out.toFile())
                        .redirectError(errors.toFile())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException(
                    String.join(" ", words) + " failed:\n" + Files.readString(out) + Files.readString(errors));
        }
    }

    private static void extract(String part, String pattern, UnaryOperator<String> places) throws IOException {
        try (JarFile jar = new JarFile(PARTS.resolve(part).toFile())) {
            for (JarEntry entry :
                    jar.stream().filter(any -> any.getName().matches(pattern)).toList()) {
                try (InputStream content = jar.getInputStream(entry)) {
                    Files.copy(content, place(places.apply(entry.getName())), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** Leaves out files that were generated in the checkout. */
    private static void addTree(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                if (!file.toString().matches(".*([/\\\\](\\.|target[/\\\\]).*|\\.clear\\.mp4)")) {
                    copy(file, file.toString());
                }
            }
        }
    }

    private static void copy(Path file, String name) throws IOException {
        Files.copy(file, place(name));
    }

    private static Path place(String name) throws IOException {
        Files.createDirectories(BUNDLE.resolve(name).getParent());
        return BUNDLE.resolve(name);
    }

    private static void delete(Path root) throws IOException {
        try (Stream<Path> tree = Files.walk(Files.createDirectories(root))) {
            for (Path path : tree.toList().reversed()) {
                // Windows deletes no read-only file, as the runtime's notices are.
                boolean _ = path.toFile().setWritable(true);
                Files.delete(path);
            }
        }
    }
}
