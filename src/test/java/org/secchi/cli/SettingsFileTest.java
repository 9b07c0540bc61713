package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.cli.command.ServeArguments;
import org.secchi.cli.options.CameraEntry;
import org.secchi.cli.options.SettingsFile;
import org.secchi.cli.options.SettingsText;
import org.secchi.server.ServiceSettings;
import org.secchi.server.camera.StreamSettings;

class SettingsFileTest {
    private static final String FILE = """
            http-port: 9000
            max-gain: off
            record-on-request: yes
            cameras:
              bøye:
                source: rtp://127.0.0.1:5600
                method: tashe
                set: {k: 4}
                roi: [0, 10, 640, 300]
                rtsp-transport: udp
            """;

    @TempDir
    Path folder;

    private ServiceSettings read(byte[] content, String... flags) throws IOException {
        Path file = Files.write(folder.resolve("secchi.yml"), content);
        return ServeArguments.ofServe(
                Map.of("WORD", "a: b #c"),
                Stream.concat(Stream.of("--config", file.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }

    private ServiceSettings read(String content, String... flags) throws IOException {
        return read(content.getBytes(StandardCharsets.UTF_8), flags);
    }

    @Test
    void theExampleShowsEveryKeyAndSetsOnlyDefaults() throws IOException {
        String example = Files.readString(Path.of("config/secchi.yml"));
        assertThat(SettingsText.of(read(example)))
                .isEqualTo(SettingsText.of(ServeArguments.ofServe(Map.of(), "reef=test-videos/reef-green.mp4")));
        assertThat(Stream.of(SettingsFile.SERVICE_FLAGS.keySet(), SettingsFile.CAMERA_FLAGS.keySet(), CameraEntry.KEYS)
                        .flatMap(Collection::stream))
                .allSatisfy(flag -> assertThat(example).containsPattern("(?m)^[ #]*" + flag.substring(2) + ": "));
        String uncommented = example.replaceAll("(?m)^( *)# (?=( *[a-z-]+:( \\S.*)?)$)(?!crf|tls-)", "$1")
                .replace("BOW_PASSWORD", "WORD");
        assertThat(read(uncommented).cameras())
                .extracting(StreamSettings::name)
                .containsExactly("reef", "rov", "bow", "usb");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anyWayOfSavingItGivesTheSameSettings(String charset) throws IOException {
        String plain = SettingsText.of(read(FILE));
        assertThat(plain)
                .contains(
                        "http-port: 9000",
                        "bøye:",
                        "max-gain: off",
                        "set: [k=4]",
                        "roi: 0,10,640,300",
                        "rtsp-transport: udp");
        String shouted = FILE.toUpperCase(Locale.ROOT)
                .replace("BØYE", "bøye")
                .replace("MAX-GAIN", "maxGain")
                .replace("HTTP-PORT", "http_port");
        for (String text : List.of(FILE, "\uFEFF" + FILE, "\uFEFF" + FILE.replace("\n", "\r\n"), shouted)) {
            assertThat(SettingsText.of(read(text.getBytes(charset)))).isEqualTo(plain);
        }
    }

    @Test
    void aFlagOverridesACameraAndACameraOverridesTheTopLevel() throws IOException {
        String text =
                "strength: 0.1\nsmoothing: 1\nmax-gain: 2\nno-auth: true\ncameras:\n  a: {source: a.mp4, strength: 0.2, smoothing: 2}\n";
        ServiceSettings settings = read(text, "--strength", "0.3", "--bind", "0.0.0.0", "b=b.mp4");
        assertThat(settings.cameras())
                .extracting(camera -> List.of(
                        camera.picture().get(STRENGTH),
                        camera.picture().get(SMOOTHING),
                        camera.picture().get(MAX_GAIN)))
                .containsExactly(List.of(0.3, 2.0, 2.0), List.of(0.3, 1.0, 2.0));
    }

    @Test
    void autoTakesBackAGainLimitThatWasSetFurtherOut() throws IOException {
        String text = "max-gain: 2\ncameras:\n  a: {source: a.mp4, max-gain: auto}\n  b: b.mp4\n";

        assertThat(read(text).cameras())
                .extracting(camera -> camera.picture().isGiven(MAX_GAIN))
                .containsExactly(false, true);
        assertThat(SettingsText.of(read(text, "--max-gain", "auto")))
                .contains("    # max-gain is not set, so auto may go higher\n    max-gain: 4.0\n")
                .doesNotContain("max-gain: 2");
    }

    @Test
    void checkPrintsEveryKeyThatIsSet() {
        String checked = SettingsText.of(ServeArguments.ofServe(
                Map.of(),
                ("a=rtsps://x --host h --record-limit 1GB --set denoise=1 --roi 0,0,9,9 --detect --preset fast --crf 20"
                                + " --size 64x64 --insecure --trust sha256:" + "0".repeat(64))
                        .split(" ")));
        // A bit rate excludes a constant quality, and no-auth only allows an address to bind. TlsIT has the rest.
        assertThat(Stream.of(SettingsFile.SERVICE_FLAGS, SettingsFile.CAMERA_FLAGS)
                        .flatMap(flags -> flags.keySet().stream())
                        .filter(flag -> !flag.matches("--(bitrate|no-auth|tls-.*)")))
                .allSatisfy(flag -> assertThat(checked).containsPattern("(?m)^ *" + flag.substring(2) + ": "));
    }

    @Test
    void variablesAreTextAndNotYaml() throws IOException {
        ServiceSettings settings = read(
                "record: ${WORD}/${UNSET:-x}/$${WORD}\ncameras:\n  a:\n    source: rtsp://127.0.0.1/a\n    user: me\n    password: ${WORD}\n");
        assertThat(settings.storage().folder()).hasToString("a: b #c/x/${WORD}");
        assertThat(settings.cameras().getFirst().source().forFfmpeg(false))
                .isEqualTo("rtsp://me:a%3A%20b%20%23c@127.0.0.1/a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            http-port: 9000 | htpt-port: 9000       | 1  | the nearest is http-port
            http-port: 9000 | http-port: 90000      | 1  | '90000' is not a port
            http-port: 9000 | bind: 0.0.0.0         | 1  | set SECCHI_PASSWORD
            http-port: 9000 | record-limit: 500     | 1  | such as 800MB
            http-port: 9000 | password: hunter2     | 1  | SECCHI_PASSWORD
            http-port: 9000 | strength: 1.5         | 1  | strength must be from 0 to 1
            http-port: 9000 | preset: vryfast       | 1  | the nearest is veryfast
            http-port: 9000 | record: ${UNSET}      | 1  | UNSET is not set
            http-port: 9000 | Max-Gain: 2           | 2  | max-gain is set twice
            yes             | ture                  | 3  | the nearest is true
            rtp://127.0.0.1:5600 | ftp://a:hunter2@b | 6 | use a path
            rtp://127.0.0.1:5600 | rtp://127.0.0.1  | 6  | write the port
            tashe           | tahse                 | 7  | the nearest is tashe
            method: tashe   | http-port: 1          | 7  | belongs at the top
            method: tashe   | password: hunter2: x  | 7  | not valid YAML
            method: tashe   | push: out.mp4         | 7  | push needs
            k: 4            | k: 9                  | 8  | k must be a number from 3 to 5
            udp             | upd                   | 10 | the nearest is udp
            """)
    void aMistakeNamesItsLineAndTheRemedy(String right, String wrong, int line, String remedy) {
        assertThatThrownBy(() -> read(FILE.replace(right, wrong)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("secchi.yml, line " + line + ": ", remedy)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @CsvSource({
        "--record x, name a camera",
        "a=x A=y, two cameras are named A",
        "a.b=x, cannot be a camera's name",
        "a=, has no source",
        "a=-, standard input",
        "a=x --push b=udp://127.0.0.1:1, one of these names: a",
        "a=x --codec ffv1, must be h264",
        "a=x --bind 0.0.0.0, --no-auth"
    })
    void aMistakeOnTheCommandLineNamesTheRemedy(String arguments, String remedy) {
        assertThatThrownBy(() -> ServeArguments.ofServe(Map.of(), arguments.split(" ")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(remedy);
    }
}
