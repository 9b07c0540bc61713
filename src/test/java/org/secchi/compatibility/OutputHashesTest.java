package org.secchi.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.secchi.cli.InProcessRun;
import org.secchi.testing.Needs;
import org.secchi.testing.VectorKernels;

/**
 * The pixels and the telemetry of {@code secchi enhance} change only on purpose. Each line of the listing holds two hashes
 * and the arguments that give them. {@code -Dhashes.rewrite} writes today's hashes into it.
 */
@EnabledOnOs(
        architectures = {"amd64", "x86_64"},
        disabledReason = "Math.pow and its like may round differently on another processor family")
class OutputHashesTest {
    private static final Path LISTING = Path.of("src/test/resources/output-hashes.txt");
    private static final boolean REWRITE = Boolean.getBoolean("hashes.rewrite");
    private static final List<String> TODAY = new ArrayList<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void makeInputs() throws IOException {
        VectorKernels.require();
        for (String clip : List.of("reef-green", "reef-blue", "hazy-sea", "thermal-sea")) {
            Files.copy(Needs.clip(clip + ".mp4"), folder.resolve(clip + ".mp4"));
            Y4mClip small = scaled(clip, clip.equals("thermal-sea") ? "240x192" : "320x180", 1);
            small.write(folder.resolve(clip + "-8.y4m"));
            small.to10Bits().write(folder.resolve(clip + "-10.y4m"));
        }
        scaled("thermal-sea", "320x256", 1).to16BitGrey().write(folder.resolve("thermal-16.y4m"));
        Y4mClip cut = scaled("reef-green", "320x180", 1).followedBy(scaled("hazy-sea", "320x180", 1));
        cut.write(folder.resolve("cut-8.y4m"));
        cut.to10Bits().write(folder.resolve("cut-10.y4m"));
        Y4mClip large = scaled("reef-blue", "1280x720", 0.2);
        large.write(folder.resolve("720p-8.y4m"));
        large.to10Bits().write(folder.resolve("720p-10.y4m"));
    }

    /** Decoding H.264 is exact, and Secchi asks the scaler for the same bits on every processor. */
    private static Y4mClip scaled(String clip, String size, double seconds) throws IOException {
        InProcessRun.secchi(
                        folder,
                        "enhance %s.mp4 scaled.y4m --overwrite --method none --hardware off --size %s --duration %s"
                                .formatted(clip, size, seconds))
                .succeeded();
        return Y4mClip.read(folder.resolve("scaled.y4m"));
    }

    static List<String> listing() throws IOException {
        return Files.readAllLines(LISTING);
    }

    @ParameterizedTest
    @MethodSource("listing")
    void pixelsAndTelemetryAreAsListed(String line) throws IOException, NoSuchAlgorithmException {
        String arguments = line.split(" ", 3)[2];
        InProcessRun.secchi(
                        folder, "enhance " + arguments + " --hardware off --overwrite --telemetry out.jsonl out.y4m")
                .succeeded();
        String today = hashOf("out.y4m") + " " + hashOf("out.jsonl") + " " + arguments;
        TODAY.add(today);

        String telemetry = Files.readString(folder.resolve("out.jsonl"));
        assertThat(telemetry.contains("\"sceneCut\":true")).as("a scene cut").isEqualTo(arguments.startsWith("cut-"));
        assertThat(telemetry.contains("\"score\":")).as("targets").isEqualTo(arguments.contains("--detect"));
        if (!REWRITE) {
            assertThat(today)
                    .as("pixels, telemetry and arguments; for an intended change, see docs/development.md")
                    .isEqualTo(line);
        }
    }

    @AfterAll
    static void rewriteIfAsked() throws IOException {
        if (REWRITE) {
            assertThat(TODAY).as("the runs that ended well").hasSameSizeAs(listing());
            Files.write(LISTING, TODAY);
        }
    }

    private static String hashOf(String file) throws IOException, NoSuchAlgorithmException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve(file)));
        return HexFormat.of().formatHex(digest, 0, 6);
    }
}
