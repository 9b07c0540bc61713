package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Rectangle;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;
import org.secchi.frame.Frame;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.Frames;

/** Stabilization as a user meets it: in a file, in the Java API, and on the page. */
class StabilizeIT extends ServiceTestBase {
    private static final Pattern TRANSFORM = Pattern.compile("\\[([-0-9.,]+)]");

    /** A still view with a white square, which FFmpeg shakes. */
    private void film(String pixels) {
        ffmpeg(
                        "-i reef.mp4 -frames:v 30 -pix_fmt " + pixels + " -c:v ffv1 -vf",
                        "trim=end_frame=1,loop=29:1,setpts=N/30/TB,scale=520:310,format=yuv444p,lutyuv=y=val/2,"
                                + "drawbox=142:102:16:16:white:fill,crop=480:270:20+mod(5*n\\,9)-4:20+mod(3*n\\,7)-3",
                        "shaky.mkv")
                .succeeded();
    }

    private static Point2D squareAsFilmed(int frame) {
        return new Point2D.Double(134 - 5 * frame % 9, 93 - 3 * frame % 7);
    }

    private static Point2D square(Frame frame) {
        double count = 0;
        double sumX = 0;
        double sumY = 0;
        for (int y = 0; y < frame.format().height(); y++) {
            for (int x = 0; x < frame.format().width(); x++) {
                double white = Math.max(0, frame.luma(x, y) - 140);
                count += white;
                sumX += white * (x + 0.5);
                sumY += white * (y + 0.5);
            }
        }
        return new Point2D.Double(sumX / count, sumY / count);
    }

    private static AffineTransform transformIn(String record) {
        Matcher numbers = TRANSFORM.matcher(record);
        assertThat(numbers.find()).as(record).isTrue();
        double[] m = Stream.of(numbers.group(1).split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new AffineTransform(m[0], m[3], m[1], m[4], m[2], m[5]);
    }

    @Test
    void aScaledFileHoldsStillAndItsTransformLeadsBackToTheCamera() {
        film("yuv422p10le");

        // The square lies in the half that --split takes from the input.
        secchi("enhance shaky.mkv steady.mp4 --method none --stabilize shake --look-ahead --split --size 320x180"
                        + " --crf 10 --telemetry steady.csv")
                .succeeded();

        List<Frame> steady = Frames.read(folder.resolve("steady.mp4"), 30);
        List<String> rows = lines("steady.csv");
        List<String> embedded =
                secchi("telemetry steady.mp4").succeeded().out().lines().toList();
        assertThat(steady).hasSize(30);
        assertThat(rows.getFirst()).contains("width,height,transform,level");
        for (int n = 0; n < steady.size(); n++) {
            Point2D shown = square(steady.get(n));
            assertThat(rows.get(n + 1)).contains("320,180,\"[").contains("]\",false");
            assertThat(transformIn(embedded.get(n))).isEqualTo(transformIn(rows.get(n + 1)));
            assertThat(shown.distance(square(steady.get(Math.max(0, n - 1))))).isLessThan(0.4);
            assertThat(transformIn(embedded.get(n)).transform(shown, null).distance(squareAsFilmed(n)))
                    .isLessThan(0.5);
        }
    }

    @Test
    void theJavaApiGivesTheTransform() throws IOException, NoninvertibleTransformException {
        film("yuv420p");
        Options options = Options.defaults().stabilize("shake").stabilizeMargin(0.25);

        try (EnhancedVideo video =
                EnhancedVideo.open(folder.resolve("shaky.mkv").toString(), options, PixelFormat.GRAY)) {
            Point2D before = null;
            double filmed = 0;
            double left = 0;
            for (int n = 0; n < 30; n++) {
                AffineTransform transform = video.next().telemetry().transform().orElseThrow();
                Point2D shown = transform.inverseTransform(squareAsFilmed(n), null);
                filmed += n == 0 ? 0 : squareAsFilmed(n).distance(squareAsFilmed(n - 1));
                left += n == 0 ? 0 : shown.distance(before);
                before = shown;
                assertThat(transform.getScaleX()).isCloseTo(0.8, within(0.001));
            }
            assertThat(left).isLessThan(0.1 * filmed);
        }
    }

    @Test
    void onThePageTheWipeAndTheRegionStayInRegister() {
        film("yuv420p");
        serve("rov=HERE/shaky.mkv --method none --stabilize-margin 0.25 --roi 120,90,240,90");
        Browser browser = keep(new Browser(folder, 1200, 800));
        browser.driver.get("http://ship:" + api.port() + "/");
        browser.awaitLive();
        Await.until("the region shows", () -> Math.abs(regionShare(browser) - 0.5) < 0.01);

        browser.find("#stabilize option:nth-child(2)").click();

        api.await("rov", "settings.stabilize", "shake");
        Await.until("the region is enlarged", () -> Math.abs(regionShare(browser) - 0.625) < 0.01);
        // Right of the divider, the canvas has the raw picture above the enhanced one.
        Number difference = (Number) browser.run("""
                const context = document.querySelector('#stage canvas').getContext('2d');
                const [raw, enhanced] = [0, 270].map((top) => context.getImageData(250, top, 220, 270).data);
                return raw.reduce((sum, level, i) => sum + Math.abs(level - enhanced[i]), 0) / raw.length""");
        assertThat(difference.doubleValue()).isLessThan(1.2);
        assertThat(browser.errors()).isEmpty();
    }

    private static double regionShare(Browser browser) {
        Rectangle region = browser.find("#region").getRect();
        return (double) region.width / browser.find("#picture").getRect().width;
    }
}
