package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.Method;
import org.secchi.frame.Frame;
import org.secchi.testing.Choices;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;

class PicturesIT extends Desk {
    @BeforeEach
    void providePictures() throws IOException {
        Files.createDirectories(folder.resolve("in/deep"));
        ffmpeg(
                        "-i reef.mp4 -frames:v 1 -s 161x91 in/2.png -frames:v 1 -s 320x180 in/10.JPG -frames:v 1 -s 64x48 -pix_fmt gray in/deep/grey.tif")
                .succeeded();
    }

    @Test
    void aPictureWithAnAwkwardNameSurvivesStrengthZeroExactly() throws IOException {
        Files.copy(folder.resolve("in/2.png"), folder.resolve("dive 1: 50%d.png"));
        secchi("enhance --strength 0", "dive 1: 50%d.png", "out %d.png").succeeded();
        assertThat(Frames.bytes(Frames.first(folder.resolve("out %d.png"))))
                .isEqualTo(Frames.bytes(Frames.first(folder.resolve("in/2.png"))));
    }

    @Test
    void aFolderKeepsItsNamesAndABadPictureDoesNotStopTheRest() throws IOException {
        Files.writeString(folder.resolve("in/1.png"), "not a picture");
        Files.writeString(folder.resolve("in/notes.txt"), "dive log");
        Here run = here("enhance in out --method glhdf --telemetry eme.jsonl");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("cannot read in/1.png", "not pictures: 1", "1 of 4 pictures failed");
        assertThat(visibleFiles())
                .filteredOn(name -> name.startsWith("out"))
                .containsExactlyInAnyOrder("out/2.png", "out/10.JPG", "out/deep/grey.tif");
        assertThat(lines("eme.jsonl"))
                .map(line -> field(line, "file"))
                .containsExactly("2.png", "10.JPG", "deep/grey.tif");
        assertThat(probe("out/deep/grey.tif", "v", "stream=width,pix_fmt")).containsExactly("64,gray");
        for (Map.Entry<String, Integer> least :
                Map.of("2.png", 99, "10.JPG", 35).entrySet()) {
            Frame alone = Choices.live(Method.GLHDF).on(Frames.first(folder.resolve("in/" + least.getKey())));
            assertThat(Frames.psnr(Frames.first(folder.resolve("out/" + least.getKey())), alone))
                    .isGreaterThan(least.getValue());
        }
    }

    @Test
    void anOutputFolderInsideTheInputIsNotReadBack() {
        here("enhance in in/clear").succeeded();
        assertThat(here("enhance in in/clear --overwrite").succeeded().err()).contains("Wrote 3 frames");
    }

    @Test
    void onePicturesOutputNeverReplacesAnotherInput() throws IOException {
        Files.createDirectories(folder.resolve("out"));
        Files.createSymbolicLink(folder.resolve("out/2.png"), Path.of("../in/deep/grey.tif"));
        Here run = here("enhance in out --overwrite");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("out/2.png: it is the input");
    }

    @Test
    void aFolderBecomesAVideo() {
        here("enhance in film.mp4").succeeded();
        assertThat(frameTimes("film.mp4")).containsExactly(0.0, 0.04, 0.08);
        assertThat(probe("film.mp4", "v", "stream=width,height,pix_fmt")).containsExactly("160,90,yuv420p");
    }

    @ParameterizedTest
    @ValueSource(strings = {"in/2.png", "in/10.JPG"})
    void aTruncatedPictureIsRefused(String name) throws IOException {
        byte[] whole = Files.readAllBytes(folder.resolve(name));
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2));
        Here run = here("enhance " + name + " out.png");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains(name, "truncated");
        assertThat(folder.resolve("out.png")).doesNotExist();
    }

    @Test
    void readsARadiometricTiff() {
        here("enhance", Needs.footage("formats/thermal_gray16_radiometric.tiff").toString(), "out.png")
                .succeeded();
        assertThat(probe("out.png", "v", "stream=width,height,pix_fmt")).containsExactly("640,512,gray");
    }
}
