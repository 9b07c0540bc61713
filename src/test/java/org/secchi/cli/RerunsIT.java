package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.media.mux.FileTrailer;
import org.secchi.testing.Program;

/** Runs that overlap, and runs over a folder that has changed. */
class RerunsIT extends CommandTestBase {

    @BeforeEach
    void provideAFolder() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        ffmpeg("-i reef.mp4 -frames:v 30 -s 160x90 -g 5 in/a.ts -frames:v 4 -s 160x90 in/b.mp4")
                .succeeded();
    }

    private String[] namesIn(String name) {
        return folder.resolve(name).toFile().list();
    }

    @Test
    void aSuspendedRunNeitherHoldsUpNorSpoilsItsSuccessor() throws IOException {
        Files.move(folder.resolve("reef.mp4"), folder.resolve("in/0.mp4"));
        String command = "enhance in out --size 160x90 --method none --telemetry eme.csv";
        Program first = secchi(command);
        first.await("it is under way", () -> Files.exists(folder.resolve("out/.0.partial.mp4")));
        first.signal("STOP");

        inProcess(command).succeeded();
        first.signal("CONT");

        assertThat(first.succeeded().out()).endsWith("3 already there\n");
        assertThat(namesIn("out")).containsExactlyInAnyOrder("0.mp4", "a.mp4", "b.mp4");
        assertThat(playableFrames("out/0.mp4")).isEqualTo(240);
        assertThat(lines("eme.csv")).hasSize(1 + 240 + 30 + 4).doesNotHaveDuplicates();
        assertThat(namesIn(".")).noneMatch(name -> name.startsWith(".eme"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "ts"})
    void anInputThatWasHalfCopiedIsDoneAgainWithItsRecordsAndSubtitles(String container) throws IOException {
        byte[] whole = Program.read(folder.resolve("in/a.ts"));
        Files.write(folder.resolve("in/a.ts"), Arrays.copyOf(whole, whole.length / 2));
        Files.writeString(folder.resolve("in/a.srt"), "1\n00:00:00,000 --> 00:0");
        String command = "enhance in out --telemetry eme.jsonl --container " + container;
        inProcess(command).succeeded();
        Files.write(folder.resolve("in/a.ts"), whole);
        Files.writeString(folder.resolve("in/a.srt"), "1\n00:00:00,000 --> 00:00:01,000\n12 m\n");
        Files.setLastModifiedTime(folder.resolve("in/b.mp4"), FileTime.fromMillis(0));

        InProcessRun again = inProcess(command).succeeded();

        assertThat(again.out()).endsWith("1 done, 1 already there\n");
        assertThat(again.err()).contains("in/a.ts has changed");
        assertThat(folder.resolve("out/.replaced")).doesNotExist();
        assertThat(playableFrames("out/a." + container)).isEqualTo(30);
        assertThat(run("ffprobe", "-v warning out/a." + container).succeeded().err())
                .isEmpty();
        assertThat(inProcess("enhance out/a." + container + " twice.mp4")
                        .succeeded()
                        .err())
                .doesNotContain("warning");
        assertThat(lines("out/a.srt")).contains("12 m");
        assertThat(lines("eme.jsonl")).hasSize(30 + 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--method none", "--method none --duration 0.1"})
    void inputsThatWereMovedAndGivenNewTimesAreStillDone(String flags) throws IOException {
        inProcess("enhance in out " + flags).succeeded();
        Files.move(folder.resolve("in"), folder.resolve("archive"));
        for (String name : namesIn("archive")) {
            Files.setLastModifiedTime(folder.resolve("archive/" + name), FileTime.fromMillis(0));
        }

        assertThat(inProcess("enhance archive out " + flags).succeeded().out()).endsWith("2 already there\n");
    }

    @Test
    void aPictureThatChangesInOnePixelIsDoneAgain() throws IOException {
        Files.createDirectory(folder.resolve("photos"));
        List<String> names = List.of("p.bmp", "p.tif", "p.png", "p.jpg");
        names.forEach(name -> ffmpeg("-i reef.mp4 -frames:v 1 photos/" + name).succeeded());
        inProcess("enhance photos out").succeeded();
        byte[] bmp = Program.read(folder.resolve("photos/p.bmp"));
        bmp[20_000]++;
        Files.write(folder.resolve("photos/p.bmp"), bmp);

        assertThat(inProcess("enhance photos out").succeeded().out()).endsWith("1 done, 3 already there\n");

        for (String name : names) {
            assertThat(playableFrames("out/" + name)).isOne();
            assertThat(FileTrailer.read(folder.resolve("out/" + name))).isPresent();
        }
    }

    @Test
    void anOutputWithNoRecordIsDoneAndThatOfAnotherCardIsKept() throws IOException {
        Files.createDirectory(folder.resolve("out"));
        Files.copy(folder.resolve("reef.mp4"), folder.resolve("out/a.mp4"));
        assertThat(inProcess("enhance in out").succeeded().out()).endsWith("1 done, 1 already there\n");
        Files.move(
                folder.resolve("reef.mp4"),
                Files.createDirectory(folder.resolve("card")).resolve("b.mp4"));

        InProcessRun other = inProcess("enhance card out");

        assertThat(other.exitCode()).isOne();
        assertThat(other.err()).contains("out/b.mp4 was made from another file");
        assertThat(playableFrames("out/b.mp4")).isEqualTo(4);
    }

    @Test
    void aSecondCardAtTheSamePathDestroysNoOutputOfTheFirst() throws IOException {
        inProcess("enhance in out").succeeded();
        byte[] first = Program.read(folder.resolve("out/b.mp4"));
        ffmpeg("-y -f lavfi -i testsrc2=s=160x90:r=10:d=0.7 in/b.mp4").succeeded();

        String err = inProcess("enhance in out").succeeded().err();

        assertThat(playableFrames("out/b.mp4")).isEqualTo(7);
        String kept = "out/.replaced/" + namesIn("out/.replaced")[0] + "/b.mp4";
        assertThat(err).contains(kept);
        assertThat(folder.resolve(kept)).hasBinaryContent(first);
    }

    @Test
    void whatWorksAloneWorksInAFolderUnderAnyNameAndTheRestIsNamed() throws IOException {
        String longest = "a".repeat(252);
        ffmpeg("-i in/b.mp4 -frames:v 1 in/c.webp -frames:v 1 in/d.ppm -f h264 in/ch1.rec -f mp4 in/b.lrv")
                .succeeded();
        ffmpeg("-f lavfi -i sine=d=0.1 in/note.wav").succeeded();
        Files.move(folder.resolve("in/a.ts"), folder.resolve("in/" + longest + ".ts"));
        Files.writeString(folder.resolve("in/log.txt"), "dive log\n".repeat(500));
        String command = "enhance in out --telemetry " + "t".repeat(251) + ".csv";

        assertThat(inProcess(command).succeeded().err()).contains("b.lrv, log.txt, note.wav");

        assertThat(namesIn("out")).hasSize(5).contains("b.mp4", "c.png", "d.png", "ch1.mp4");
        assertThat(inProcess(command).succeeded().out()).endsWith("5 already there\n");
    }
}
