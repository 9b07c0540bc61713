package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

/** The service as a detector and a monitoring system see it. */
class DetectorsIT extends ServiceTestBase {
    private static final String PYTHON = "/usr/bin/python3";

    private Program python(String example, String source) {
        Needs.program("OpenCV for Python (Debian: python3-opencv)", PYTHON, "-c", "import cv2");
        return start(
                Map.of("PATH", Path.of(LAUNCHER).getParent() + ":" + System.getenv("PATH")),
                List.of(
                        PYTHON,
                        Path.of("docs/examples", example).toAbsolutePath().toString(),
                        source));
    }

    @Test
    void thePythonExamplesGetFrames() {
        assertThat(python("pipe.py", "reef.mp4").succeeded().out().lines())
                .hasSize(8 * 5)
                .allMatch(line -> line.matches("\\(360, 640, 3\\) [1-9]\\d+ features"));
        serve("reef=HERE/reef.mp4 --size 320x180");
        api.awaitState("reef", "live");
        Program viewer = python("rtsp.py", api.rtsp("reef"));
        viewer.await("it has frames", () -> viewer.out().lines().count() > 10);
        assertThat(viewer.out().lines().limit(10))
                .allMatch(line -> line.matches("\\(180, 320, 3\\) [1-9]\\d+ features"));
    }

    @Test
    void aTargetIsDrawnOnThePageWhereItIs() {
        ffmpeg("-f lavfi -i color=0x606060:s=640x360:r=30:d=2,noise=alls=4,drawbox=476:86:8:8:white:fill spot.mp4")
                .succeeded();
        serve("mast=HERE/spot.mp4 --size 320x180 --detect");
        Browser browser = keep(new Browser(folder, 1200, 800));
        browser.driver.get("http://ship:" + api.port() + "/");
        String centres = "const all = document.getElementById('picture').getBoundingClientRect();"
                + " return [...document.querySelectorAll('#targets i')].map(box => box.getBoundingClientRect())"
                + ".map(box => [(box.x + box.width / 2 - all.x) / all.width, (box.y + box.height / 2 - all.y) / all.height].map(share => Math.round(20 * share))).join()";
        Await.until("one box is drawn around it", () -> browser.run(centres).equals("15,5"));
        assertThat(browser.errors()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"h264, 4d495350-6d69-6372-6f73-656374696d65", "h265, a8687dd4-d759-3758-a5ce-f0338b6545f1"})
    void everyLiveFrameHasTheTimeStampOfItsRecord(String codec, String name) throws IOException {
        serveCounter("--codec " + codec);
        String notes = ffmpeg(
                        "-v info -rtsp_transport tcp -i " + api.rtsp("rov") + " -frames:v 10 -vf showinfo -f null -")
                .succeeded()
                .err();
        List<String> messages = Pattern.compile(
                        "UUID=(" + name + "|5ecc41d1\\S+)\\s.*?User Data=(\\w+)", Pattern.DOTALL)
                .matcher(notes)
                .results()
                .map(found -> found.group(2))
                .limit(20)
                .toList();
        assertThat(messages).hasSize(20);
        for (int i = 0; i < 20; i += 2) {
            assertThat(messages.get(i)).matches("9f(....ff){3}....");
            long microseconds = Long.parseLong(messages.get(i).replaceAll("..(....)", "$1"), 16);
            String record = new String(HexFormat.of().parseHex(messages.get(i + 1)), StandardCharsets.UTF_8);
            assertThat(Instant.ofEpochMilli(microseconds / 1000)).isEqualTo(Instant.parse(field(record, "captured")));
        }
    }

    @Test
    void prometheusScrapesItThroughThePasswordAndSeesAStalledCamera() throws IOException {
        Needs.program("Prometheus (Debian: prometheus)", "promtool", "--version");
        run(
                        "promtool",
                        "test rules",
                        Path.of("src/test/resources/alerts-test.yml")
                                .toAbsolutePath()
                                .toString())
                .succeeded();
        serve("sesame", "rov=rtp://127.0.0.1:" + Ports.free());
        Files.writeString(folder.resolve("password"), "sesame");
        Files.writeString(
                folder.resolve("alerts.yml"),
                Files.readString(Path.of("config/alerts.yml")).replace("for: 15s", "for: 1s"));
        Files.writeString(
                folder.resolve("prometheus.yml"),
                Files.readString(Path.of("docker/prometheus.yml"))
                        .replace("secchi:8080", "127.0.0.1:" + api.port())
                        .replace("/run/secrets/secchi_password", "password")
                        .replace("5s", "1s"));
        ApiClient prometheus = new ApiClient(Ports.free(), "");
        Program server = run(
                "prometheus",
                "--config.file=prometheus.yml --storage.tsdb.path=data --web.listen-address=127.0.0.1:"
                        + prometheus.port());
        server.await("it is ready", () -> server.err().contains("ready to receive"));
        server.await("the alert fires", () -> prometheus.text("/api/v1/alerts").contains("firing"));
        assertThat(prometheus.text("/api/v1/alerts"))
                .contains("rov gives no picture")
                .doesNotContain("SecchiDown");
        List<String> used = Pattern.compile("secchi_\\w+")
                .matcher(String.join(" ", lines("alerts.yml")))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(prometheus.text("/api/v1/label/__name__/values")).contains(used);
    }
}
