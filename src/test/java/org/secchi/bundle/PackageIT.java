package org.secchi.bundle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

/** The package, and what is built on it: the container's commands and the systemd unit. */
@Tag("real-time")
class PackageIT extends IntegrationTestBase {
    private static final Path ARCHIVE =
            Path.of("target", System.getProperty("bundle.name") + ".tar.gz").toAbsolutePath();

    @TempDir
    static Path shelf;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        assumeTrue(System.getProperty("bundle.skip") == null, "the package was not built");
        Needs.program("tar", "tar", "--version");
        Files.setPosixFilePermissions(shelf, PosixFilePermissions.fromString("rwxr-xr-x"));
        home = Files.createDirectory(shelf.resolve("any földer"));
        try (Program tar = new Program(
                shelf,
                Map.of(),
                List.of("tar", "-xzf", ARCHIVE.toString(), "-C", home.toString(), "--strip-components=1"))) {
            tar.succeeded();
        }
    }

    /** As an ordinary user with no home, through a link, and with a PATH on which no Java or Maven lies. */
    private Program packaged(Map<String, String> variables, List<String> arguments) throws IOException {
        Path bin = folder.resolve(".bin");
        if (!Files.exists(bin)) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
            Files.createSymbolicLink(Files.createDirectory(bin).resolve("secchi"), home.resolve("bin/secchi"));
            run("bash", "-c", "for name in bash dirname readlink grep; do ln -s $(type -P $name) .bin; done")
                    .succeeded();
        }
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            Needs.program("setpriv (Debian: util-linux)", "setpriv", "--version");
            command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        command.addAll(List.of("env", "-i", "PATH=" + bin));
        variables.forEach((name, value) -> command.add(name + "=" + value));
        command.add("secchi");
        command.addAll(arguments);
        return start(Map.of(), command);
    }

    @Test
    void itEnhancesWithItsOwnJavaAndNativesAndItsCacheFits() throws IOException {
        Program run = packaged(
                        Map.of("JAVA_OPTS", "-XX:AOTMode=on"),
                        List.of("enhance", "reef.mp4", "clear.mp4", "--duration", "0.5"))
                .succeeded();
        // A run that takes some seconds also prints its progress.
        assertThat(run.err().lines().filter(line -> !line.matches("\\d+%, .*")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("Wrote 15 frames");
        assertThat(playableFrames("clear.mp4")).isEqualTo(15);
        packaged(
                        Map.of(),
                        List.of("compare", "clear.mp4", "--out", "report", "--size", "160x90", "--methods", "spectral"))
                .succeeded();
        assertThat(folder.resolve("report/index.html")).isNotEmptyFile();
    }

    @Test
    void itHasItsSettingsLicencesAndCompletion() throws IOException {
        assertThat(packaged(Map.of(), List.of("serve", "--check", "--config", home + "/config/secchi.yml"))
                        .succeeded()
                        .out())
                .contains("reef:");
        assertThat(home.resolve("licenses/gpl_v3.txt")).content().contains("GNU GENERAL PUBLIC LICENSE");
        assertThat(home.resolve("licenses/libraries.txt"))
                .content()
                .contains("disruptor", "picocli")
                .doesNotContain("junit");
        String script =
                "source \"$0\"; COMP_WORDS=(secchi enhance --pix); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]}; _complete_secchi; echo $COMPREPLY";
        assertThat(run("bash", "-c", script, home + "/completion/secchi.bash")
                        .succeeded()
                        .out())
                .isEqualTo("--pixel-format\n");
    }

    @Test
    void theDockerfilesCommandRunsTheDemoAndItsHealthCheckTellsWhetherItDoes() throws IOException {
        String port = String.valueOf(Ports.free());
        Map<String, String> variables = Map.of("SECCHI_HEALTH_PORT", port, "SECCHI_PASSWORD", "sesame");
        List<String> check = dockerfile("  CMD ");
        assertThat(start(variables, check).exitCode()).isNotZero();
        List<String> command = new ArrayList<>(dockerfile("CMD "));
        command.addAll(List.of("--bind", "127.0.0.1", "--http-port", port, "--rtsp-port", "0", "--size", "320x180"));
        Program demo = packaged(variables, command);
        ApiClient api = new ApiClient(ApiClient.of(demo).port(), "sesame");
        Await.until("all five clips play", () -> api.text("/health").contains("\"live\":5"));
        start(variables, check).succeeded();
        assertThat(api.text("/")).contains("<title>Secchi");
        assertThat(api.text("/metrics")).contains("secchi_live{stream=\"hazy-sea\"} 1", "process_cpu_usage");
        assertThat(api.bytes("/api/streams/reef-green/snapshot.jpg")).startsWith(0xFF, 0xD8);
        ffmpeg("-rtsp_transport tcp -i " + api.rtsp("silt-cloud").replace("//", "//secchi:sesame@")
                        + " -frames:v 5 -f null -")
                .succeeded();
        demo.signal("TERM");
        demo.succeeded();
    }

    private static List<String> dockerfile(String instruction) throws IOException {
        String line = Files.readAllLines(Path.of("docker/Dockerfile")).stream()
                .filter(any -> any.startsWith(instruction))
                .findFirst()
                .orElseThrow();
        return ((List<?>) ApiClient.at(line.substring(instruction.length()).getBytes(StandardCharsets.UTF_8), ""))
                .stream().map(String::valueOf).toList();
    }

    @Test
    void systemdFindsNoFaultInTheUnit() throws IOException {
        Needs.program("systemd-analyze (Debian: systemd)", "systemd-analyze", "--version");
        Path opt = Files.createSymbolicLink(folder.resolve("opt"), home);
        Files.writeString(
                folder.resolve("secchi.service"),
                Files.readString(home.resolve("config/secchi.service")).replace("/opt/secchi", opt.toString()));
        assertThat(run("systemd-analyze", "verify ./secchi.service").succeeded().err())
                .doesNotContain("secchi.service");
    }
}
