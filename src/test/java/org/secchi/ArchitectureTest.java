package org.secchi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "frame",
            "kernel",
            "metric",
            "detect",
            "motion",
            "enhance",
            "telemetry",
            "media",
            "pipeline",
            "api",
            "batch",
            "report",
            "server",
            "cli");
    private static final JavaClasses SOURCE = new ClassFileImporter().importPath("target/classes");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            String[] later =
                    LAYERS.stream().skip(i + 1).map(ArchitectureTest::tree).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAnyPackage("org.secchi", tree(LAYERS.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(SOURCE);
        }
    }

    @Test
    void noPackageHasMoreThan25Files() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".java"))
                            .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
                    .allSatisfy((folder, count) ->
                            assertThat(count).as(folder.toString()).isLessThanOrEqualTo(25));
        }
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.matches("[A-Z].*\\.java")))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void everyPackageIsALayer() {
        assertThat(SOURCE.getPackage("org.secchi").getSubpackages())
                .extracting(layer -> layer.getRelativeName())
                .containsExactlyInAnyOrderElementsOf(LAYERS);
    }

    @ParameterizedTest
    @CsvSource({
        "jdk.incubator.vector.., kernel",
        "org.bytedeco.ffmpeg.., media",
        "org.bytedeco.javacpp.., media",
        "java.awt.., api",
        "com.lmax.., pipeline",
        "io.micronaut.., server",
        "io.netty.., server",
        "picocli.., cli"
    })
    void aLibraryHasOneUser(String library, String user) {
        noClasses()
                .that()
                .resideOutsideOfPackage(tree(user))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(SOURCE);
    }

    @Test
    void onlyDevicesNeedTheLibrariesThatABareServerLacks() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Devices")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*(avdevice|FFmpegFrameGrabber|FFmpegFrameRecorder).*")
                .check(SOURCE);
    }

    private static String tree(String layer) {
        return "org.secchi." + layer + "..";
    }
}
