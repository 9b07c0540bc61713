package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@code compare} and {@code measure} pair inputs with their references and masks. */
class PairingIT extends CommandTestBase {

    @BeforeEach
    void providePictures() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        Files.createDirectory(folder.resolve("truth"));
        ffmpeg("-i reef.mp4 -frames:v 1 -s 64x48 in/dive.png").succeeded();
    }

    private void mask(String name, String format, int background, int target) {
        ffmpeg("-f lavfi -i color=s=64x48,format=" + format + ",geq=lum='if(between(X,8,15)*between(Y,8,15)," + target
                        + "," + background + ")' -frames:v 1 truth/" + name)
                .succeeded();
    }

    @ParameterizedTest
    @CsvSource({"dive.png,gray16,1", "dive.tif,gray16,1", "dive.pgm,gray16,1", "dive.jpg,gray,100"})
    void aFaintMaskHasItsTarget(String name, String format, int level) {
        mask(name, format, 0, level);

        inProcess("compare in --methods he --out report --masks", folder + "/truth")
                .succeeded();

        assertThat(lines("report/detection.csv").get(1)).startsWith("input,1,1,");
    }

    @Test
    void anInvertedMaskIsAProblem() {
        mask("dive.png", "gray", 255, 0);

        assertThat(inProcess("compare in --methods he --out report --masks", folder + "/truth")
                        .err())
                .contains("truth/dive.png is mostly not black");
    }

    @Test
    void anotherInputsReferenceIsNotTakenAndThePageNamesWhatIsSkipped() throws IOException {
        ffmpeg("-i in/dive.png in/dive.jpg truth/dive.png").succeeded();
        Files.writeString(folder.resolve("in/notes.txt"), "dive log");

        InProcessRun run = inProcess("compare in --methods he --out report --reference", folder + "/truth");

        assertThat(run.exitCode()).isOne();
        assertThat(folder.resolve("report/index.html"))
                .content()
                .contains("has no reference for dive.jpg", "notes.txt was skipped");
        Files.move(folder.resolve("truth/dive.png"), folder.resolve("truth/dive_gt.png"));
        assertThat(inProcess("compare in --methods he --out second --reference", folder + "/truth")
                        .err())
                .contains("could be the reference of dive.jpg or of dive.png");
    }

    @Test
    void scalingTakesAReferenceOfAnotherSizeButNotOfAnotherShape() {
        ffmpeg("-i in/dive.png -s 128x96 large.png -vf scale=48:64,setsar=1 tall.png")
                .succeeded();

        inProcess("measure in/dive.png --size 32x24 --reference", folder + "/large.png")
                .succeeded();

        assertThat(inProcess("measure in/dive.png --size 32x24 --reference", folder + "/tall.png")
                        .err())
                .contains("tall.png is 48x64", "of one shape");
    }
}
