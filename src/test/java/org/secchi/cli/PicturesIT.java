package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class PicturesIT extends CommandTestBase {
    @BeforeEach
    void providePictures() throws IOException {
        Files.createDirectories(folder.resolve("in/deep"));
        ffmpeg(
                        "-i reef.mp4 -frames:v 1 -s 161x91 in/2.png -frames:v 1 -s 320x180 in/10.JPG -frames:v 1 -s 64x48 -pix_fmt gray in/deep/grey.tif")
                .succeeded();
    }

    @Test
    void aPictureWithAnAwkwardNameSurvivesStrengthZeroExactly() throws IOException {
        Files.copy(folder.resolve("in/2.png"), folder.resolve("-plongée 1: 50%d.PNG"));
        secchi("enhance --strength 0", "-plongée 1: 50%d.PNG", "-out %d.png").succeeded();
        assertThat(Frames.bytes(Frames.first(folder.resolve("-out %d.png"))))
                .isEqualTo(Frames.bytes(Frames.first(folder.resolve("in/2.png"))));
    }

    @Test
    void aFolderKeepsItsNamesAndABadPictureDoesNotStopTheRest() throws IOException {
        Files.writeString(folder.resolve("in/1.png"), "not a picture");
        Files.writeString(folder.resolve("in/notes.txt"), "dive log");
        InProcessRun run = inProcess("enhance in out --method glhdf --telemetry eme.jsonl");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("cannot read in/1.png", "videos to enhance: notes.txt", "1 of 4 files failed");
        assertThat(visibleFiles())
                .filteredOn(name -> name.startsWith("out"))
                .containsExactlyInAnyOrder("out/2.png", "out/10.JPG", "out/deep/grey.tif");
        assertThat(lines("eme.jsonl"))
                .map(line -> field(line, "file"))
                .containsExactly("2.png", "10.JPG", "deep/grey.tif");
        assertThat(probe("out/deep/grey.tif", "v", "stream=width,pix_fmt")).containsExactly("64,gray");
        for (Map.Entry<String, Integer> least :
                Map.of("2.png", 99, "10.JPG", 35).entrySet()) {
            Frame alone = SettingsFixture.live(Method.GLHDF).on(Frames.first(folder.resolve("in/" + least.getKey())));
            assertThat(Frames.psnr(Frames.first(folder.resolve("out/" + least.getKey())), alone))
                    .isGreaterThan(least.getValue());
        }
    }

    @Test
    void anOutputFolderInsideTheInputIsNotReadBack() {
        inProcess("enhance in in/clear").succeeded();
        assertThat(inProcess("enhance in in/clear --overwrite").succeeded().err())
                .contains("Wrote 3 frames");
    }

    @Test
    void onePicturesOutputNeverReplacesAnotherInput() throws IOException {
        Files.createDirectories(folder.resolve("out"));
        Files.createSymbolicLink(folder.resolve("out/2.png"), Path.of("../in/deep/grey.tif"));
        InProcessRun run = inProcess("enhance in out --overwrite");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("out/2.png: it is the input");
    }

    @Test
    void aFolderBecomesAVideo() {
        inProcess("enhance in film.mp4").succeeded();
        assertThat(frameTimes("film.mp4")).containsExactly(0.0, 0.04, 0.08);
        assertThat(probe("film.mp4", "v", "stream=width,height,pix_fmt")).containsExactly("160,90,yuv420p");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in/2.png", "in/10.JPG"})
    void aTruncatedPictureIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
        InProcessRun run = inProcess("enhance " + name + " out.png");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains(name, "truncated");
        assertThat(folder.resolve("out.png")).doesNotExist();
    }

    /** Big-endian, as many cameras write it: a make, this orientation, a time of shooting and a latitude. */
    private void addExif(String jpeg, int orientation) throws IOException {
        String exif = "4d4d002a00000008" + "0004"
                + "010f000200000004" + "524f5600"
                + "0112000300000001" + "000" + orientation + "0000"
                + "8769000400000001" + "0000003e"
                + "8825000400000001" + "00000064" + "00000000"
                + "0001" + "9003000200000014" + "00000050" + "00000000"
                + HexFormat.of().formatHex("2024:06:01 12:30:00\0".getBytes(StandardCharsets.US_ASCII))
                + "0001" + "0002000500000003" + "00000076" + "00000000"
                + "0000003300000001" + "0000002000000001" + "0000000700000001";
        byte[] segment = HexFormat.of().parseHex(String.format("ffe1%04x457869660000%s", exif.length() / 2 + 8, exif));
        byte[] file = Files.readAllBytes(folder.resolve(jpeg));
        Files.write(
                folder.resolve(jpeg),
                ByteBuffer.allocate(file.length + segment.length)
                        .put(file, 0, 2)
                        .put(segment)
                        .put(file, 2, file.length - 2)
                        .array());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aPhotoComesOutUpright(int orientation) throws IOException {
        addExif("in/10.JPG", orientation);
        inProcess("enhance in/10.JPG out.jpg --strength 0").succeeded();
        // FFmpeg turns each as its tag says.
        ffmpeg("-i in/10.JPG -i out.jpg -map 0 wanted.png -map 1 shown.png").succeeded();
        assertThat(Frames.psnr(Frames.first(folder.resolve("shown.png")), Frames.first(folder.resolve("wanted.png"))))
                .isGreaterThan(35);
        assertThat(probe("out.jpg", "v", "stream=width")).containsExactly(orientation < 5 ? "320" : "180");
    }

    @Test
    void exifIsKeptInEveryFormatThatCanHoldIt() throws IOException {
        addExif("in/10.JPG", 6);
        for (String step : List.of("in/10.JPG a.png", "a.png b.tif", "b.tif c.tif", "c.tif d.jpg")) {
            assertThat(inProcess("enhance " + step).succeeded().err()).doesNotContain("warning");
        }
        assertThat(String.join(",", probe("d.jpg", "v", "frame=width:frame_tags"))
                        .replaceAll(" +", " "))
                .startsWith("180,")
                .contains("ROV", "2024:06:01 12:30:00", "51:1 , 32:1 , 7:1");
        assertThat(inProcess("enhance d.jpg e.bmp").succeeded().err()).contains("e.bmp cannot hold the EXIF");
    }

    @ParameterizedTest
    @CsvSource({"rgba, png", "ya8, png", "rgba64be, png", "rgba, tiff", "bgra, bmp"})
    void alphaIsKept(String pixels, String kind) {
        ffmpeg("-i in/2.png -vf format=rgba,geq=r=r(X\\,Y):g=g(X\\,Y):b=b(X\\,Y):a=X+Y -pix_fmt " + pixels + " a."
                        + kind)
                .succeeded();
        inProcess("enhance a." + kind + " b." + kind).succeeded();
        Function<String, byte[]> alpha = name -> ffmpeg("-i " + name + " -vf format=rgba,alphaextract -f rawvideo -")
                .succeeded()
                .outBytes();
        byte[] before = alpha.apply("a." + kind);
        byte[] after = alpha.apply("b." + kind);
        assertThat(IntStream.range(0, 161 * 91)
                        .map(i -> Math.abs((before[i] & 0xFF) - (after[i] & 0xFF)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(pixels.contains("64") ? 1 : 0);
        assertThat(Frames.psnr(Frames.first(folder.resolve("a." + kind)), Frames.first(folder.resolve("b." + kind))))
                .isLessThan(30);
        assertThat(inProcess("enhance a." + kind + " b.jpg").succeeded().err())
                .contains("cannot hold the transparency");
    }

    @Test
    void aTiffThatWouldComeOutBlackIsRefused() throws IOException {
        var writer = ImageIO.getImageWritersByFormatName("tiff").next();
        var tiled = writer.getDefaultWriteParam();
        tiled.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
        tiled.setTiling(32, 32, 0, 0);
        try (var out =
                ImageIO.createImageOutputStream(folder.resolve("tiles.tif").toFile())) {
            writer.setOutput(out);
            writer.write(
                    null, new IIOImage(ImageIO.read(folder.resolve("in/2.png").toFile()), null, null), tiled);
        }
        assertThat(inProcess("enhance tiles.tif out.png").err()).contains("it is a tiled TIFF; save it as");
        assertThat(folder.resolve("out.png")).doesNotExist();
    }

    @Test
    void aRadiometricTiffComesOutWithManyLevels() {
        inProcess(
                        "enhance",
                        Needs.footage("formats/thermal_gray16_radiometric.tiff").toString(),
                        "out.png")
                .succeeded();
        assertThat(probe("out.png", "v", "stream=width,height,pix_fmt")).containsExactly("640,512,gray");
        MeasuredImage out = new MeasuredImage(Frames.first(folder.resolve("out.png")));
        assertThat(Metric.ENTROPY.of(out, out)).isGreaterThan(6.5);
    }
}
