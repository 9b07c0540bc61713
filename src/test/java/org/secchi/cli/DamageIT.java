package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DamageIT extends CommandTestBase {
    private byte[] recording(String name, String options) throws IOException {
        ffmpeg("-i reef.mp4 " + options + "-s 160x90 -g 30 -q:v 3 " + name).succeeded();
        return Files.readAllBytes(folder.resolve(name));
    }

    private int decodable(String file) {
        return (int) probe(file, "v", "frame=width").stream()
                .filter(line -> line.startsWith("160"))
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "mp4, '-movflags faststart ', of its 8.0 s are missing",
        "mkv, '-i log.srt ', of its 8.0 s are missing",
        "ts, '', missing",
        "avi, '', missing",
        "y4m, '', whatever followed is missing"
    })
    void aTruncatedRecordingGivesAllItsFramesAndSaysWhereItEnds(String container, String options, String extent)
            throws IOException {
        // A long subtitle must not be taken for the recording's end.
        Files.writeString(folder.resolve("log.srt"), "1\n00:00:00,000 --> 00:00:08,000\ndive 1\n");
        String name = "cut." + container;
        byte[] whole = recording(name, options);
        Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2 | 1));

        String said = inProcess("enhance " + name + " out.mp4").succeeded().err();

        int frames = playableFrames("out.mp4");
        assertThat(frames).isGreaterThanOrEqualTo(decodable(name));
        Matcher end = Pattern.compile("warning: cut.\\w+ .*is truncated at ([\\d.]+) s.*" + extent)
                .matcher(said);
        assertThat(end.find()).as(said).isTrue();
        assertThat(Double.valueOf(end.group(1))).isCloseTo(frames / 30.0, within(0.3));
    }

    @Test
    void aFragmentedMp4ThatCannotBeReadToItsEndSaysSo() throws IOException {
        byte[] bytes = recording("bad.mp4", "-movflags frag_keyframe+empty_moov ");
        Arrays.fill(bytes, bytes.length * 4 / 10, bytes.length * 6 / 10, (byte) 0);
        Files.write(folder.resolve("bad.mp4"), bytes);
        assertThat(inProcess("enhance bad.mp4 out.mp4").succeeded().err())
                .containsPattern("the \\d\\d% of the file that follows cannot be read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ts", "mp4", "mkv", "avi"})
    void damageInTheMiddleIsPlacedAndCounted(String container) throws IOException {
        String name = "bad." + container;
        byte[] bytes = recording(name, "");
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + bytes.length / 25, (byte) 0x55);
        Files.write(folder.resolve(name), bytes);

        String said = inProcess("enhance " + name + " out.mp4").succeeded().err();

        assertThat(playableFrames("out.mp4")).isGreaterThanOrEqualTo(decodable(name));
        assertThat(said)
                .containsPattern("bad.\\w+ is damaged (at|from) [34]\\.\\d s.*where (1 frame|about \\d\\d? frames)")
                .doesNotContain("truncated");
    }
}
