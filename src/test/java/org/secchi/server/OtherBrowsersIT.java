package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.browser.Firefox;
import org.secchi.testing.browser.ScriptedBrowser;
import org.secchi.testing.browser.WebKit;

/** The page's player in the two engines that are not Chromium's. */
class OtherBrowsersIT extends ServiceTestBase {
    private static final String VIDEO = "document.querySelector('#stage video')";
    private static final String BARS = """
            ((selector) => {
              const source = document.querySelector(selector);
              const width = source.videoWidth ?? source.width;
              const row = Object.assign(document.createElement("canvas"), { width: 320 }).getContext("2d");
              if (width) row.drawImage(source, 0, 0);
              return Array.from({ length: 16 }, (_, bar) => row.getImageData((bar + 0.5) * width / 16, 6, 1, 1).data[1]);
            })""";

    private ScriptedBrowser browser;

    @Test
    void firefoxPlaysTheWipeAndCatchesUp() throws IOException {
        serveCounter("");
        playsAndCatchesUp(keep(new Firefox(folder)), "0");
    }

    @Test
    void webKitPlaysH265AsAnIphoneWouldAndCatchesUpWithoutChangingSpeed() throws IOException {
        serveCounter("--codec h265");
        assertThat(playsAndCatchesUp(keep(new WebKit(folder)), "delete window.MediaSource"))
                .isZero();
    }

    /** Runs the script between the wipe and the plain picture, and returns how often the speed changed after that. */
    private int playsAndCatchesUp(ScriptedBrowser started, String script) {
        browser = started;
        browser.open("http://127.0.0.1:" + api.port() + "/");
        awaitCounter("#stage canvas");
        browser.evaluate(script);
        browser.evaluate("(window.rates = 0, " + VIDEO + ".addEventListener('ratechange', () => rates++))");
        browser.evaluate("document.querySelector('[data-key=w]').click()");
        Await.until(
                "the wipe is off",
                () -> browser.evaluate(VIDEO + ".videoHeight").equals("180"));
        awaitCounter("#stage video");

        Await.until("there is video to go back to", () -> number(VIDEO + ".currentTime") > 2.5);
        browser.evaluate("(window.back = " + VIDEO + ".currentTime -= 2)");
        Await.until(
                "it is at the live edge again",
                () -> number(VIDEO + ".currentTime - back") > 2
                        && number(VIDEO + ".buffered.end(0) - " + VIDEO + ".currentTime") < 1);
        return (int) number("rates");
    }

    private double number(String expression) {
        return Double.parseDouble(browser.evaluate(expression));
    }

    private void awaitCounter(String selector) {
        Set<Integer> seen = new HashSet<>();
        Await.until("the counter runs in " + selector, () -> {
            byte[] levels = new byte[CounterClip.BARS];
            int[] read = Stream.of(
                            browser.evaluate(BARS + "('" + selector + "')").split(","))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            for (int bar = 0; bar < levels.length; bar++) {
                levels[bar] = (byte) read[bar];
            }
            int number = CounterClip.read(levels, 0);
            return number >= 0
                    && seen.add(number)
                    && seen.size() > 5
                    && browser.evaluate("document.querySelector('#stage .mark').hidden")
                            .equals("true");
        });
    }
}
