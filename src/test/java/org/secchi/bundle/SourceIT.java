package org.secchi.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;

/** What others build from the source: a clone, and a project of their own. */
class SourceIT extends IntegrationTestBase {
    private static final String JAVA_HOME = System.getProperty("java.home");

    @Test
    void aFreshCloneBuildsItselfAndEnhances() {
        Needs.program("git", "git", "--version");
        assumeTrue(Files.exists(Path.of(".git")), "this is no git checkout");
        // Git for Windows sets this by default.
        run(
                        "git",
                        "clone --quiet --config core.autocrlf=true",
                        "file://" + Path.of("").toAbsolutePath(),
                        "clone")
                .succeeded();
        run("clone/secchi", "enhance clone/test-videos/hazy-sea.mp4 clear.mp4 --duration 0.5")
                .succeeded();
        assertThat(playableFrames("clear.mp4")).isEqualTo(15);
    }

    @Test
    void theJavaExamplesRunWithNoJvmFlagAndWithoutMicronautOrPicocli() throws IOException {
        Needs.program("Maven", "mvn", "--version");
        Needs.deviceLibraries();
        run("cp", "-R", Path.of("docs/examples/java").toAbsolutePath().toString(), "project")
                .succeeded();
        start(
                        Map.of("JAVA_HOME", JAVA_HOME),
                        List.of(
                                "mvn",
                                "--batch-mode",
                                "--quiet",
                                "--file",
                                "project",
                                "-Dmaven.repo.local=" + repositoryWithSecchi(),
                                "compile"))
                .succeeded();
        assertThat(folder.resolve("project/target/dependency").toFile().list())
                .noneMatch(jar -> jar.matches("(micronaut|picocli|netty|slf4j).*"));

        assertThat(number(example("FindTargets", Needs.clip("thermal-sea.mp4").toString()), "id"))
                .isEqualTo(1);
        assertThat(probe("enhanced.png", "v", "stream=width,height")).containsExactly("640,512");
        String picture = example("EnhancePicture", "raw.png", "clear.png");
        assertThat(number(picture, "emeOut")).isGreaterThan(number(picture, "emeIn"));
        assertThat(probe("clear.png", "v", "stream=width,height")).containsExactly("640,512");
        ffmpeg("-i reef.mp4 -frames:v 9 -s 320x180 short.mp4").succeeded();
        assertThat(field(example("EnhanceGrabbedFrames", "short.mp4", "clear.mp4"), "scene"))
                .isEqualTo("underwater");
        assertThat(playableFrames("clear.mp4")).isEqualTo(9);
    }

    private String example(String name, String... arguments) {
        return run(
                        JAVA_HOME + "/bin/java",
                        "-cp project/target/classes:project/target/dependency/* example." + name,
                        arguments)
                .succeeded()
                .out();
    }

    /** What {@code mvn install} would make of the user's own repository, which is only linked to. */
    private Path repositoryWithSecchi() throws IOException {
        Path real = Path.of(System.getProperty("maven.repository"));
        Path copy = folder.resolve(".repository");
        String version = System.getProperty("project.version");
        Path installed = Files.createDirectories(copy.resolve("org/secchi/secchi/" + version));
        Files.copy(Path.of("pom.xml"), installed.resolve("secchi-" + version + ".pom"));
        Files.copy(Path.of("target/secchi.jar"), installed.resolve("secchi-" + version + ".jar"));
        for (String level : List.of("", "org")) {
            for (String name : real.resolve(level).toFile().list()) {
                if (!Files.exists(copy.resolve(level).resolve(name))) {
                    Files.createSymbolicLink(
                            copy.resolve(level).resolve(name),
                            real.resolve(level).resolve(name));
                }
            }
        }
        return copy;
    }
}
