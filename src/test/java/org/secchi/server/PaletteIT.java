package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.api.EnhancedVideo;
import org.secchi.api.Options;
import org.secchi.api.PixelFormat;
import org.secchi.testing.Await;
import org.secchi.testing.Needs;

/** A palette on its way out of each kind of thermal source, and into each kind of output. */
class PaletteIT extends ServiceTestBase {
    private void thermal(String name, String flags) {
        ffmpeg("-i " + Needs.clip("thermal-sea.mp4") + " -s 160x128 " + flags + " " + name)
                .succeeded();
    }

    private byte[] firstFrame(String input) {
        return ffmpeg(input + " -frames:v 1 -f rawvideo -pix_fmt rgb24 -")
                .succeeded()
                .outBytes();
    }

    private static double mean(byte[] rgb, int channel) {
        return IntStream.range(0, rgb.length / 3)
                .map(pixel -> rgb[3 * pixel + channel] & 0xFF)
                .average()
                .orElseThrow();
    }

    private static boolean isRed(byte[] rgb) {
        return mean(rgb, 0) > 30 && mean(rgb, 1) < 3 && mean(rgb, 2) < 3;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in.mp4 | -t 0.2                              | out.mp4
            in.y4m | -t 0.2 -pix_fmt gray                | out.y4m
            in.mkv | -t 0.2 -pix_fmt gray16le -c:v ffv1  | out.mp4 --bit-depth 10
            in.tif | -frames:v 1 -pix_fmt gray16le       | out.png
            in.png | -frames:v 1 -pix_fmt gray           | out.jpg
            in.png | -frames:v 1 -pix_fmt rgb24          | out.png --method none
            """)
    void aFileTakesThePalette(String input, String encoding, String output) {
        thermal(input, encoding);

        secchi("enhance " + input + " " + output + " --palette red").succeeded();

        assertThat(firstFrame("-i " + output.split(" ", -1)[0])).matches(PaletteIT::isRed);
    }

    @Test
    void aGreySourceIsInColourInThePipeInTheJavaApiAndInHalfOfASplit() throws IOException {
        thermal("in.y4m", "-t 0.2 -pix_fmt gray");

        assertThat(secchi("enhance in.y4m - --pixel-format rgb24 --palette red")
                        .succeeded()
                        .outBytes())
                .matches(PaletteIT::isRed);

        try (EnhancedVideo video = EnhancedVideo.open(
                folder.resolve("in.y4m").toString(), Options.defaults().palette("red"), PixelFormat.RGB24)) {
            byte[] rgb = new byte[3 * 160 * 128];
            video.next().enhanced().data().get(rgb);
            assertThat(rgb).matches(PaletteIT::isRed);
        }

        secchi("enhance in.y4m split.y4m --split --palette red").succeeded();
        byte[] left = firstFrame("-i split.y4m -vf crop=80:128:0:0");
        assertThat(mean(left, 0)).isEqualTo(mean(left, 2));
        assertThat(firstFrame("-i split.y4m -vf crop=80:128:80:0")).matches(PaletteIT::isRed);
    }

    @Test
    void aServedGreyCameraChangesItsPaletteUnderAViewer() throws IOException {
        thermal("in.mkv", "-t 2 -pix_fmt gray16le -c:v ffv1");
        serve("mast=HERE/in.mkv");
        api.awaitState("mast", "live");
        ffmpeg("-rtsp_transport tcp -i " + api.rtsp("mast")
                + " -vsync passthrough -f rawvideo -pix_fmt rgb24 seen.rgb");
        Await.until("the viewer sees white-hot", () -> mean(latestSeen(), 1) > 30);

        api.send("PATCH", "/api/streams/mast/settings", "{\"palette\":\"red\"}");

        Await.until("the viewer sees red", () -> isRed(latestSeen()));
        Files.write(folder.resolve("snapshot.jpg"), api.bytes("/api/streams/mast/snapshot.jpg"));
        assertThat(firstFrame("-i snapshot.jpg")).matches(PaletteIT::isRed);
        assertThat(api.number("mast", "faults")).isZero();
    }

    /** The last whole frame that the viewer has written, or a black one. */
    private byte[] latestSeen() {
        byte[] frame = new byte[3 * 160 * 128];
        try (RandomAccessFile seen =
                new RandomAccessFile(folder.resolve("seen.rgb").toFile(), "r")) {
            seen.seek((seen.length() / frame.length - 1) * frame.length);
            seen.readFully(frame);
        } catch (IOException _) {
            // The viewer has written no frame yet.
        }
        return frame;
    }
}
