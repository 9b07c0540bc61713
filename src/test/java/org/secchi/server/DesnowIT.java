package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.testing.Await;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.quality.SnowMetrics;

/** The simulated snow on its way through a file, the Java API and the service. */
class DesnowIT extends ServiceTestBase {
    private static final Path CLIP = Needs.clip("marine-snow.mp4");
    private static final Region OPEN_WATER = new Region(280, 0, 260, 50);

    private static double speckle(Frame frame) {
        return SnowMetrics.speckle(List.of(frame), OPEN_WATER);
    }

    private static Frame tenth(Path clip) {
        return Frames.read(clip, 10).getLast();
    }

    @ParameterizedTest
    @CsvSource({"yuv420p, 8", "yuv422p10le, 10"})
    void aFile(String pixelFormat, int bits) {
        ffmpeg("-i " + CLIP + " -frames:v 10 -c:v ffv1 -pix_fmt " + pixelFormat + " in.mkv")
                .succeeded();

        secchi("enhance in.mkv out.y4m --method none --desnow 1 --bit-depth " + bits)
                .succeeded();

        assertThat(speckle(tenth(folder.resolve("out.y4m")))).isLessThan(0.25 * speckle(tenth(CLIP)));
    }

    @Test
    void theJavaApi() throws IOException {
        byte[] grey = new byte[640 * 360];
        try (EnhancedVideo video = EnhancedVideo.open(
                CLIP.toString(), Options.defaults().method("none").desnow(1), PixelFormat.GRAY)) {
            for (int frame = 0; frame < 10; frame++) {
                video.next().enhanced().data().get(grey);
            }
        }

        assertThat(speckle(Frames.grey(640, 360, (x, y) -> grey[y * 640 + x] & 0xFF)))
                .isLessThan(0.25 * speckle(tenth(CLIP)));
    }

    @Test
    void theServiceStartsWithItsSettingsFileAndChangesLive() throws IOException {
        Files.writeString(folder.resolve("secchi.yml"), "method: none\ndesnow: 1\ncameras:\n  rov: " + CLIP + "\n");
        double snow = speckle(tenth(CLIP));
        serve("--config HERE/secchi.yml");
        api.awaitState("rov", "live");
        assertThat(api.number("rov", "settings.desnow")).isEqualTo(1);
        Await.until("the snow is gone", () -> speckle(snapshot()) < 0.1 * snow);

        api.send("PATCH", "/api/streams/rov/settings", "{\"desnow\":0}");

        Await.until("the snow is back", () -> speckle(snapshot()) > snow);
        assertThat(api.number("rov", "faults")).isZero();
    }

    private Frame snapshot() {
        try {
            return Frames.first(
                    Files.write(folder.resolve("snapshot.jpg"), api.bytes("/api/streams/rov/snapshot.jpg")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
