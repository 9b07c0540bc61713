package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.testing.CounterClip;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** What a detector is fed: bare frames, a chosen rate, and targets. */
class FeedsIT extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"bgr24", "rgb24", "gray"})
    void bareFramesHaveTheColoursThatFfmpegSees(String format) {
        byte[] ours = secchi("enhance reef.mp4 - --method none --duration 0.1 --pixel-format " + format)
                .succeeded()
                .outBytes();
        byte[] theirs = ffmpeg(
                        "-i reef.mp4 -frames:v 3 -sws_flags neighbor+accurate_rnd+full_chroma_int -f rawvideo -pix_fmt "
                                + format + " -")
                .succeeded()
                .outBytes();
        assertThat(ours).hasSameSizeAs(theirs);
        assertThat(IntStream.range(0, ours.length)
                        .map(i -> Math.abs((ours[i] & 0xFF) - (theirs[i] & 0xFF)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--pixel-format gray"})
    void aClosedPipeEndsTheRunQuietly(String flags) {
        Program run = run(
                        "bash",
                        "-c",
                        "set -o pipefail; \"$0\" enhance reef.mp4 - " + flags
                                + " --size 480x270 --telemetry eme.jsonl | head -c 300000 | wc -c",
                        LAUNCHER)
                .succeeded();
        assertThat(run.out().strip()).isEqualTo("300000");
        assertThat(run.err().lines()).singleElement().asString().startsWith("Enhancing");
        assertThat(lines("eme.jsonl")).hasSizeBetween(1, 20);
    }

    @ParameterizedTest
    @CsvSource({
        "10, 0 3 6 9 9 15 18 21",
        "7.5, 0 4 8 9 16 20",
        "60, 0 0 1 1 2 2 3 3 4 4 5 5 6 6 7 7 8 8 9 9 9 9 9 9 9 9 9 9 9 9 15 15"
    })
    void eachFrameAtAChosenRateIsTheOneThatWasOnShow(String rate, String numbers) throws IOException {
        CounterClip.h264().writeTo(folder.resolve("counter.h264"));
        ffmpeg("-r 30 -i counter.h264 -vf select=lt(n\\,10)+between(n\\,15\\,22) -vsync passthrough -crf 10 gap.mkv")
                .succeeded();
        inProcess("enhance gap.mkv out.y4m --method none --fps " + rate).succeeded();
        List<Integer> seen = CounterClip.readAll(ffmpeg("-i out.y4m -vf " + CounterClip.READER + " -f rawvideo -")
                .succeeded()
                .outBytes());
        assertThat(seen).hasSize((int) Math.ceil(23.0 / 30 * Double.parseDouble(rate)));
        assertThat(seen.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .startsWith(numbers);
    }

    @Test
    void aChosenRateKeepsDepthAndAllTheSound() {
        ffmpeg("-i reef.mp4 -f lavfi -i sine -t 2 -s 160x90 -pix_fmt yuv420p10 -c:v ffv1 -c:a flac deep.mkv")
                .succeeded();
        inProcess("enhance deep.mkv out.mkv --fps 2 --codec ffv1 --bit-depth 10")
                .succeeded();
        assertThat(frameTimes("out.mkv")).containsExactly(0.0, 0.5, 1.0, 1.5);
        assertThat(probe("out.mkv", "v", "stream=pix_fmt")).containsExactly("yuv420p10le");
        assertThat(probe("out.mkv", "a", "stream=nb_read_packets"))
                .isEqualTo(probe("deep.mkv", "a", "stream=nb_read_packets"));
    }

    @Test
    void aBoatGoesIntoTheTelemetryAndNeverIntoTheVideo() throws IOException {
        String command = "enhance " + Needs.clip("thermal-sea.mp4") + " %s --duration 0.5";
        inProcess(command.formatted("plain.y4m")).succeeded();
        inProcess(command.formatted("seen.y4m --telemetry seen.csv --detect")).succeeded();
        inProcess(command.formatted("seen.mp4 --detect")).succeeded();
        assertThat(folder.resolve("seen.y4m")).hasSameBinaryContentAs(folder.resolve("plain.y4m"));
        List<String> records = telemetryIn("seen.mp4");
        assertThat(records.getFirst()).endsWith("\"width\":640,\"height\":512,\"targets\":[]}");
        List<String> boats = Files.readAllLines(Needs.clip("thermal-sea.targets.csv")).stream()
                .filter(row -> row.startsWith("14,"))
                .toList();
        assertThat(boats).hasSize(2).allSatisfy(boat -> {
            int[] box = Stream.of(boat.split(","))
                    .skip(3)
                    .mapToInt(Integer::parseInt)
                    .toArray();
            assertThat(Pattern.compile("\"x\":(\\d+),\"y\":(\\d+)")
                            .matcher(records.getLast())
                            .results())
                    .anySatisfy(corner -> {
                        assertThat(Integer.parseInt(corner.group(1))).isBetween(box[0] - 4, box[0] + box[2]);
                        assertThat(Integer.parseInt(corner.group(2))).isBetween(box[1] - 4, box[1] + box[3]);
                    });
        });
        assertThat(lines("seen.csv").getFirst()).endsWith("scene,width,height,targets");
        assertThat(lines("seen.csv").getLast()).contains(",640,512,\"[{\"\"id\"\":1,");
    }
}
