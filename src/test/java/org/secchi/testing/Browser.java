package org.secchi.testing;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/**
 * Chromium as on a ship: it can look up only the name "ship", which is loopback. Under that name a page is not a secure
 * context, just as over plain HTTP on a ship's network.
 */
public final class Browser implements AutoCloseable {
    private static final String BARS = """
            const source = document.querySelector(arguments[0]);
            const [width, height] = [source.videoWidth ?? source.width, source.videoHeight ?? source.height];
            const row = new OffscreenCanvas(16, 1).getContext("2d");
            return arguments[1].flatMap((top) => {
              for (let bar = 0; bar < 16 && width; bar++) {
                row.drawImage(source, (bar + 0.5) * width / 16, top * height + 6, 1, 1, bar, 0, 1, 1);
              }
              return [...row.getImageData(0, 0, 16, 1).data].filter((_, i) => i % 4 == 1);
            });
            """;

    public final ChromeDriver driver;

    public Browser(Path downloads, int width, int height) {
        Needs.program(
                "Chromium (Debian: chromium, chromium-driver)",
                "sh",
                "-c",
                "command -v chromium && command -v chromedriver");
        java.util.logging.Logger.getLogger("org.openqa.selenium").setLevel(java.util.logging.Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP ship 127.0.0.1, MAP * ~NOTFOUND",
                        "--window-size=" + width + "," + height)
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    private static File onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public String text(String selector) {
        return find(selector).getText();
    }

    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    public void press(CharSequence key) {
        new Actions(driver).sendKeys(key).perform();
    }

    public void drag(String selector, int across, int down) {
        new Actions(driver).dragAndDropBy(find(selector), across, down).perform();
    }

    /** The {@link CounterClip} numbers that a video or a canvas shows at one moment, at these shares of its height. */
    public List<Integer> numbers(String selector, Number... tops) {
        ByteArrayOutputStream levels = new ByteArrayOutputStream();
        ((List<?>) run(BARS, selector, List.of(tops))).forEach(level -> levels.write(((Number) level).intValue()));
        return CounterClip.readAll(levels.toByteArray());
    }

    /** Waits until the large picture moves and is not marked. */
    public void awaitLive() {
        Await.until("the picture is live", () -> {
            Object before = run("return document.querySelector('#stage video').currentTime");
            Await.pause(0.2);
            return !find("#stage .mark").isDisplayed()
                    && !before.equals(run("return document.querySelector('#stage video').currentTime"));
        });
    }

    /** The seconds of video that the large picture holds. */
    public double buffered() {
        return ((Number)
                        run(
                                "const ranges = document.querySelector('#stage video').buffered; return ranges.length ? ranges.end(ranges.length - 1) - ranges.start(0) : 0"))
                .doubleValue();
    }

    /** Minimizes the window for the time of the work. */
    public void hiddenWhile(Runnable work) {
        var size = driver.manage().window().getSize();
        driver.manage().window().minimize();
        Await.until("the page is hidden", () -> run("return document.hidden").equals(true));
        work.run();
        driver.manage().window().setSize(size);
    }

    public List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(entry -> entry.getMessage())
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
