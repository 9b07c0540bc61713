package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.Frames;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;
import org.secchi.testing.Pngs;
import org.secchi.testing.Program;
import org.secchi.testing.SettingsFixture;

class ReportIT extends IntegrationTestBase {
    private static final String HOSTILE = "=1+1, \"é\" <!--<script><img src=x onerror=alert(1)>.png";

    @Test
    void measurePrintsTheContractsFields() throws IOException {
        Frame reef =
                Frames.read(folder.resolve("reef.mp4"), 1, new Size(320, 180)).getFirst();
        Pngs.write(reef, folder.resolve("in.png"));
        Frame clear = Frames.toRgb(SettingsFixture.live(Method.AUTO).on(reef));
        Pngs.write(clear, folder.resolve("clear.png"));
        Program run = secchi("measure clear.png --reference in.png --json").succeeded();
        assertThat(run.err()).matches("(frame 1\n)*");
        assertThat(number(run.out(), "psnr")).isCloseTo(Frames.psnr(clear, reef), within(1e-6));
        for (String key :
                "mean eme entropy averageGradient uciqe uiqm ssim msSsim fsim fsimc vsi gmsd pcqi ambe".split(" ")) {
            assertThat(number(run.out(), key)).isPositive();
        }
    }

    @Test
    void theReportWorksOfflineInABrowser() throws IOException {
        Frame sea = Frames.read(Needs.clip("thermal-sea.mp4"), 1, new Size(192, 108))
                .getFirst();
        Pngs.write(sea, folder.resolve("in").resolve(HOSTILE));
        Pngs.write(
                Frames.grey(192, 108, (x, y) -> x / 4 == 20 && y / 4 == 12 ? 255 : 0),
                folder.resolve("masks").resolve(HOSTILE));
        Files.move(folder.resolve("reef.mp4"), folder.resolve("in/reef.mp4"));
        Files.writeString(folder.resolve("in/broken.jpg"), "no picture");

        Program run = secchi(
                "compare in --out report --masks masks --methods he,tashe,spectral --duration 0.3 --size 192x108");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("broken.jpg", "1 of 3 files");
        assertThat(run.out()).contains("spectral", "% found");
        assertThat(lines("report/results.csv").get(1)).startsWith("\"./" + HOSTILE.replace("\"", "\"\"") + "\",input,");
        // The page must work alone, as when it is sent to someone.
        Path page = Files.move(folder.resolve("report/index.html"), folder.resolve("alone.html"));
        try (Browser browser = new Browser(folder, 1400, 1000)) {
            browser.driver.get(page.toUri().toString());
            assertThat(browser.text("#single h2")).startsWith(HOSTILE);
            assertThat(browser.text("#problems")).contains("broken.jpg");
            wipes(browser);
            sorts(browser);
            assertThat(browser.find("#timeline").isDisplayed()).isFalse();
            browser.find("#file option:last-child").click();
            assertThat(browser.text("#single h2")).isEqualTo("reef.mp4, 192x108, 9 frames");
            for (String chart : List.of("histogram", "curve", "eme", "byPixels", "byAlarms")) {
                Await.until(
                        chart + " has a coloured line",
                        () -> browser.run("""
                        const canvas = document.querySelector(`#${arguments[0]} canvas`);
                        const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
                        return pixels.filter((red, i) => i % 4 == 0 && pixels[i + 3] > 200 && red - pixels[i + 1] > 60).length > 50;
                        """, chart).equals(true));
            }
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void wipes(Browser browser) {
        String first = browser.find("#after").getDomAttribute("src");
        browser.find("#methods button:nth-child(2)").click();
        assertThat(browser.text("#shown")).isEqualTo("tashe");
        assertThat(browser.find("#after").getDomAttribute("src")).isNotEqualTo(first);
        Await.until(
                "the picture is decoded",
                () -> "192".equals(browser.find("#after").getDomProperty("naturalWidth")));
        int middle = browser.find("#divider").getLocation().x;
        browser.drag("#position", -200, 0);
        assertThat(browser.find("#divider").getLocation().x).isCloseTo(middle - 200, within(15));
    }

    private static void sorts(Browser browser) {
        Supplier<List<Double>> emes =
                () -> browser.driver.findElements(By.cssSelector("#overall tbody td:nth-child(3)")).stream()
                        .map(WebElement::getText)
                        .map(Double::valueOf)
                        .toList();
        browser.find("#overall thead th:nth-child(3)").click();
        assertThat(emes.get()).hasSize(4).isSortedAccordingTo(Comparator.reverseOrder());
        browser.find("#overall thead th:nth-child(3)").click();
        assertThat(emes.get()).isSorted();
    }
}
