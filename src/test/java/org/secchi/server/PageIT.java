package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.CounterClip;
import org.secchi.testing.FaultyTcpProxy;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;
import org.secchi.testing.camera.MockRtspCamera;

/** The page in Chromium. */
class PageIT extends ServiceTestBase {
    private static final String VIDEO = "#stage video";

    private Browser browser;

    private void open(String authority, String view) {
        browser = keep(new Browser(folder, 1200, 800));
        browser.driver.get("http://" + authority + "/#" + view);
        browser.awaitLive();
    }

    @Test
    void theDemoPrintsOneAddressWhosePageShowsMurkTurningClear() {
        Program demo = secchi("demo --http-port 0 --rtsp-port 0 --size 320x180");
        api = ApiClient.of(demo);
        open("ship:" + api.port(), "");

        assertThat(demo.out()).isEqualTo("http://127.0.0.1:" + api.port() + "/\n");
        assertThat(browser.run("return isSecureContext")).isEqualTo(false);
        String cast =
                "const pixels = document.querySelector('#stage canvas').getContext('2d').getImageData(arguments[0], 180, 150, 180).data;"
                        + " return Math.round(pixels.reduce((sum, level, i) => sum + level * [-1, 1, 0, 0][i % 4], 0) / (150 * 180))";
        assertThat((Long) browser.run(cast, 0)).isGreaterThan(50);
        // The clip plays on meanwhile, and open water is meant to stay green.
        assertThat((Long) browser.run(cast, 170)).isBetween(-20L, 40L);
        Await.until("the scene is named", () -> browser.text("#chosen").equals("scene: underwater"));
        Await.until("EME is shown", () -> browser.text("#emeOut").matches("after \\d.*"));
        assertThat(browser.text("#summary")).isEqualTo("5 of 5 live");

        browser.press("g");
        Await.until(
                "the grid plays",
                () -> browser.run(
                                "return [...document.querySelectorAll('.grid .tile video')].filter(video => video.videoWidth == 320 && video.currentTime > 0.3).length")
                        .equals(5L));
        browser.find(".tile:nth-child(3)").click();
        browser.awaitLive();
        assertThat(browser.find("#rtsp").getDomProperty("value"))
                .isEqualTo("rtsp://ship:" + api.rtspPort() + "/hazy-sea");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void everyControlActsOnAnH265CameraBehindAPassword() throws IOException {
        CounterClip clip = CounterClip.of(320, 180, "libx265");
        int port = Ports.free();
        serve("sesame", "rov=rtp://127.0.0.1:" + port + " --record HERE/dives --record-on-request");
        keep(new RtpCamera(clip, 0, 1, port));
        api.awaitState("rov", "live");
        open("secchi:sesame@ship:" + api.port(), "");

        browser.drag("#divider", -260, 0);
        assertThat(Integer.parseInt(browser.find("#divider").getDomAttribute("aria-valuenow")))
                .isBetween(10, 30);
        Set<Integer> seen = new HashSet<>();
        Await.until("the counter runs", () -> {
            // The canvas has the raw picture above the wiped one.
            List<Integer> both = browser.numbers("#stage canvas", 0, 0.5);
            assertThat(both.getFirst()).isNotNegative().isEqualTo(both.getLast());
            return seen.add(both.getFirst()) && seen.size() > 5;
        });

        browser.press("m");
        api.await("rov", "settings.method", "tashe");
        browser.press("-");
        api.await("rov", "settings.strength", 0.9);
        browser.find("#smoothing").sendKeys(Keys.HOME);
        api.await("rov", "settings.smoothing", 0.0);
        assertThat(browser.find("#maxGainAuto").getDomAttribute("aria-pressed")).isEqualTo("true");
        browser.find("#maxGain").sendKeys(Keys.END);
        api.await("rov", "settings.maxGain", null);
        assertThat(browser.find("#maxGainAuto").getDomAttribute("aria-pressed")).isEqualTo("false");
        browser.find("#maxGainAuto").click();
        api.await("rov", "autoSettings", "[maxGain]");
        browser.find("#denoise").sendKeys(Keys.END);
        api.await("rov", "settings.denoise", 1.0);
        browser.find("#denoiseAuto").click();
        api.await("rov", "settings.denoise", "auto");
        browser.find("#desnow").sendKeys(Keys.END);
        api.await("rov", "settings.desnow", 1.0);
        browser.find("#desnow").sendKeys(Keys.HOME);
        api.await("rov", "settings.desnow", 0.0);
        browser.find("#visibility").sendKeys(Keys.END);
        api.await("rov", "settings.visibility", 1.0);
        browser.find("#scene option:nth-child(4)").click();
        api.await("rov", "settings.scene", "haze");
        browser.find("#palette option:last-child").click();
        api.await("rov", "settings.palette", "red");
        browser.find("#frozen").click();
        api.await("rov", "settings.frozen", true);
        browser.press("i");
        api.await("rov", "settings.roi", "{x=80, y=45, width=160, height=90}");
        browser.drag("#region", 300, 0);
        api.await("rov", "settings.roi", "{x=160, y=45, width=160, height=90}");
        browser.drag("[data-corner=nw]", 0, -180);
        api.await("rov", "settings.roi", "{x=160, y=0, width=160, height=135}");
        browser.press("r");
        Await.until(
                "it records",
                () -> recordings("\\.mp4").size() == 1
                        && browser.text("#record").equals("Recording"));
        browser.press("c");
        assertThat(browser.text("#copy")).isEqualTo("Copied");
        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        browser.press("s");
        Await.until(
                "a snapshot is saved",
                () -> Stream.of(folder.toFile().list()).anyMatch(name -> name.matches("rov-\\d{8}T\\d{6}Z\\.jpg")));
        browser.press("f");
        Await.until(
                "the picture fills the screen",
                () -> "stage".equals(browser.run("return document.fullscreenElement?.id")));
    }

    @Test
    void tryAgainEndsThePauseAfterARefusedLogin() throws IOException {
        MockRtspCamera camera = keep(new MockRtspCamera(MockRtspCamera.video()));
        camera.algorithms = List.of("MD5");
        serve("rov=" + camera.url("admin:wrong@") + " --method none");
        browser = keep(new Browser(folder, 1200, 800));
        browser.driver.get("http://ship:" + api.port());
        Await.until(
                "it pauses", () -> String.valueOf(api.status("rov", "error")).contains("30 minutes"));

        camera.password = "wrong";
        browser.find("#reconnect").click();
        browser.awaitLive();
        Await.until("the button goes", () -> !browser.find("#reconnect").isDisplayed());
    }

    @Test
    void itRecoversFromEveryFaultWithoutAReload() throws IOException {
        CounterClip larger = CounterClip.of(480, 270, "libx264");
        RtpCamera camera = serveCounter("");
        FaultyTcpProxy proxy = keep(new FaultyTcpProxy(api.port()));
        open("ship:" + proxy.port(), "wipe=false");

        camera.loss = 0.02;
        Await.pause(3);
        camera.loss = 0;
        awaitTheLiveEdge();

        browser.hiddenWhile(() -> api.await("rov", "viewers", 0));
        awaitTheLiveEdge();

        proxy.silence();
        Await.until("the picture is marked", () -> browser.text("#stage .mark").startsWith("Stale picture"));
        Await.until("the loss is named", () -> browser.text("#summary").startsWith("No connection"));
        proxy.restore();
        awaitTheLiveEdge();

        camera.clip = larger;
        Await.until(
                "the new size plays",
                () -> browser.run("return document.querySelector(arguments[0]).videoWidth", VIDEO)
                        .equals(480L));
        awaitTheLiveEdge();

        camera.close();
        Await.until("NO SIGNAL is shown", () -> browser.numbers(VIDEO, 0).getFirst() == CounterClip.SLATE);
        Await.until("the stall is named", () -> browser.text("#problems").startsWith("rov is stalled"));
    }

    private void awaitTheLiveEdge() {
        browser.awaitLive();
        Await.until(
                "it is at the live edge",
                () -> browser.numbers(VIDEO, 0).getFirst() >= 0
                        && browser.text("#delay").matches("[1-4]?\\d?\\d"));
    }

    @Test
    void errorsStayTextAndAnUnplayableCodecIsNamed() {
        serve("böje=HERE/<img/src=x/onerror=document.title=1>.mp4 --codec h265 --size 320x180");
        open("ship:" + api.port(), "");

        Await.until(
                "the error is shown",
                () -> browser.text("#problems").contains("böje is unusable")
                        && browser.text("#problems").contains("<img/src=x"));
        assertThat(browser.driver.getTitle()).isEqualTo("Secchi");
        browser.run("MediaSource.isTypeSupported = (type) => type.includes('avc1')");
        browser.press("w");
        Await.until("the codec is named", () -> browser.text("#stage .mark").contains("cannot play H.265"));
    }
}
