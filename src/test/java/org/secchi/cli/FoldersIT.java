package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

class FoldersIT extends CommandTestBase {
    @BeforeEach
    void provideADisk() throws IOException {
        Files.createDirectories(folder.resolve("in/day 2"));
        ffmpeg(
                        "-i reef.mp4 -frames:v 5 -s 160x90 in/a.mov -frames:v 7 -s 160x90 in/a.mp4 -frames:v 1 -s 160x90 in/b.png")
                .succeeded();
        Files.writeString(folder.resolve("in/a.srt"), "1\n00:00:00,000 --> 00:00:01,000\n12 m\n");
    }

    private List<String> outputs() throws IOException {
        return visibleFiles().stream()
                .filter(name -> name.startsWith("out/"))
                .map(name -> name.substring(4))
                .toList();
    }

    @Test
    void aTreeIsDoneWholeAndASecondRunOnlyTriesWhatFailed() throws IOException {
        Files.writeString(folder.resolve("in/day 2/0.mp4"), "no video");
        Files.writeString(folder.resolve("in/notes.txt"), "dive log");
        Files.createSymbolicLink(folder.resolve("in/day 2/loop"), Path.of(".."));
        String command = "enhance in out --crf 25 --telemetry eme.csv";

        InProcessRun first = inProcess(command);

        assertThat(first.exitCode()).isEqualTo(1);
        assertThat(first.err()).contains("cannot read in/day 2/0.mp4", "1 of 4 files failed");
        assertThat(first.out())
                .containsPattern("a.mov -> a.mov.mp4 +5 .* done\n")
                .containsPattern("day 2/0.mp4 .* failed\n3 done, 1 failed");
        assertThat(outputs()).containsExactlyInAnyOrder("a.mov.mp4", "a.mov.srt", "a.mp4", "a.srt", "b.png");
        assertThat(playableFrames("out/a.mp4")).isEqualTo(7);

        FileTime made = Files.getLastModifiedTime(folder.resolve("out/a.mp4"));
        Files.copy(folder.resolve("in/a.mov"), folder.resolve("in/day 2/0.mp4"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(inProcess(command).succeeded().out()).endsWith("1 done, 3 already there\n");
        assertThat(Files.getLastModifiedTime(folder.resolve("out/a.mp4"))).isEqualTo(made);
        assertThat(lines("eme.csv"))
                .hasSize(1 + 5 + 7 + 1 + 5)
                .containsOnlyOnce(lines("eme.csv").getFirst());
        assertThat(inProcess(command).succeeded().err()).contains("Wrote nothing");
    }

    @Test
    void theLongestNameStillHasRoomToBeWritten() throws IOException {
        String name = "a".repeat(250) + ".png";
        Files.move(folder.resolve("in/b.png"), folder.resolve("in").resolve(name));
        inProcess("enhance in out").succeeded();
        assertThat(outputs()).contains(name);
    }

    @Test
    void theCodecOrAFlagChoosesTheContainer() throws IOException {
        inProcess("enhance in out --codec ffv1").succeeded();
        inProcess("enhance in/a.mov out/ --container ts").succeeded();
        assertThat(outputs()).contains("a.mov.mkv", "a.mp4.mkv", "b.png", "a.ts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "KILL"})
    void afterAStopTheSameCommandFinishes(String signal) throws IOException {
        Files.move(folder.resolve("reef.mp4"), folder.resolve("in/c.mp4"));
        String command = "enhance in out --size 320x180 --telemetry eme.jsonl";
        Program run = interruptibleSecchi(command);
        run.await("the long video is under way", () -> Files.exists(folder.resolve("out/.c.partial.mp4")));
        run.signal(signal);
        assertThat(run.exitCode()).isNotZero();
        assertThat(folder.resolve("out/c.mp4")).doesNotExist();

        assertThat(inProcess(command).succeeded().out()).endsWith("1 done, 3 already there\n");
        assertThat(outputs()).containsExactlyInAnyOrder("a.mov.mp4", "a.mov.srt", "a.mp4", "a.srt", "b.png", "c.mp4");
        assertThat(playableFrames("out/c.mp4")).isEqualTo(240);
        assertThat(lines("eme.jsonl")).hasSize(5 + 7 + 1 + 240);
    }

    @Test
    void aSingleRunThatIsKilledLeavesWhatItDidPlayable() {
        Program run = secchi("enhance reef.mp4 out.mp4 --method spectral --size 224x128 --telemetry eme.jsonl");
        run.await("three seconds are done", () -> lines("eme.partial.jsonl").size() >= 90);
        run.signal("KILL");
        assertThat(run.exitCode()).isNotZero();
        assertThat(folder.resolve("out.mp4")).doesNotExist();
        assertThat(playableFrames("out.partial.mp4"))
                .isGreaterThanOrEqualTo(lines("eme.partial.jsonl").size() - 80);
    }

    @Test
    void aFullDiskLeavesOnlyWholeFilesUnderTheirNames() throws IOException {
        Needs.smallDisks();
        Files.move(folder.resolve("reef.mp4"), folder.resolve("in/c.mp4"));
        Files.createDirectory(folder.resolve("disk"));
        Program run = run("unshare", "-rm bash -c", """
                mount -t tmpfs -o size=1m disk disk
                "$0" enhance in disk --size 320x180 --crf 10; echo "exit $?"; cp -a disk out; rm disk/*
                "$0" enhance in/c.mp4 disk/one.mp4 --size 320x180 --crf 10; echo "exit $?"; cp disk/* .
                """, LAUNCHER).succeeded();
        assertThat(run.out()).endsWith("exit 1\nexit 1\n");
        assertThat(run.err()).contains("the disk is full", "cannot write disk/one.mp4: No space left");
        assertThat(outputs()).containsExactlyInAnyOrder("a.mov.mp4", "a.mov.srt", "a.mp4", "a.srt", "b.png");
        assertThat(inProcess("enhance in out --size 160x90").succeeded().out()).endsWith("1 done, 3 already there\n");
        assertThat(probe("one.partial.mp4", "v", "frame=width")).hasSizeGreaterThan(29);
    }
}
