package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.camera.MockRtspCamera;

/** Cameras whose clocks are wrong, through the service and through a live run. */
class CameraClockIT extends ServiceTestBase {
    private static final int HOUR = 3600 * 8000;

    /** The picture's ticks for each frame, which should be 3000, and the sound's timestamps, which should rise by 800. */
    private String camera(int frameTicks, IntUnaryOperator soundStamps) throws IOException {
        MockRtspCamera.Media sound = MockRtspCamera.track("audio", "PCMU/24000", new byte[800], soundStamps);
        return keep(new MockRtspCamera(
                        MockRtspCamera.video(MockRtspCamera.H264, CounterClip.h264(), tick -> 1000 + frameTicks * tick),
                        sound))
                .url();
    }

    @Test
    void aRecordingHasItsTrueLengthAndItsSound() throws IOException {
        Map<String, String> cameras = Map.of(
                "slow", camera(33, tick -> 9 + 800 * tick),
                "fast", camera(7000, tick -> 9 + 800 * tick),
                "stuck", camera(0, tick -> 9 + 800 * tick),
                "slowsound", camera(3000, tick -> 9 + 33 * tick),
                "jumpysound", camera(3000, tick -> 9 + 800 * tick + (tick > 40 ? HOUR : 0)));
        Program run = secchi("enhance " + camera(33, tick -> 9 + 3000 * tick) + " run.mkv --method none --duration 4");
        serve(cameras.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))
                + " --method none --record HERE/dives --record-streams raw --stall-timeout 5");
        cameras.keySet()
                .forEach(name -> Await.until(
                        name + " has sent 4 s", () -> api.number(name, "frames") + api.number(name, "dropped") > 120));
        stop();

        assertThat(recordings("-raw\\.mkv")).hasSameSizeAs(cameras.keySet()).allSatisfy(this::assertTrueLength);
        assertThat(log)
                .anyMatch(line -> line.startsWith("slow: the camera's clock runs too slowly"))
                .anyMatch(line -> line.startsWith("fast: the camera's clock runs too fast"))
                .anyMatch(line -> line.startsWith("stuck: the camera's timestamps"))
                .anyMatch(line -> line.startsWith("slowsound: the sound's clock"))
                .anyMatch(line -> line.startsWith("jumpysound: the sound's clock"))
                .doesNotHaveDuplicates();
        assertThat(run.succeeded().err()).containsOnlyOnce("the camera's clock runs too slowly");
        assertTrueLength("run.mkv");
    }

    @ParameterizedTest
    @CsvSource({"tcp://127.0.0.1:PORT, 3", "http://127.0.0.1:PORT/in.ts, 2", "tcp://127.0.0.1:PORT, 0.6"})
    void aRecordingThatIsSentAtAnotherPaceKeepsItsTimestamps(String address, double speed) throws IOException {
        CounterClip.h264().writeTo(folder.resolve("counter.h264"));
        ffmpeg("-r 30 -i counter.h264 -c copy in.mp4").succeeded();
        int port = Ports.free();
        String url = address.replace("PORT", String.valueOf(port));
        awaitListener(
                ffmpeg("-readrate " + speed + " -stream_loop -1 -i in.mp4 -c copy -f mpegts -listen 1 " + url), port);
        Program run = secchi("enhance " + url + " run.mkv --method none --duration 2");

        assertThat(run.succeeded().err()).contains("at 30.00 frames/s").doesNotContain("clock", "timestamps");
    }

    @ParameterizedTest
    @CsvSource({"libx264", "libx265"})
    void rtpThatIsSentFasterThanItStatesKeepsItsTimestamps(String encoder) throws IOException {
        ffmpeg("-i reef.mp4 -an -t 2 -s 160x90 -r 30 -g 30 -preset ultrafast -tune zerolatency -c:v " + encoder
                        + " -bsf:v dump_extra in.ts")
                .succeeded();
        String url = "rtp://127.0.0.1:" + Ports.free();
        ffmpeg("-readrate 3 -stream_loop -1 -i in.ts -c copy -f rtp " + url);
        Program run = secchi("enhance " + url + " run.mkv --method none --duration 2");

        assertThat(run.succeeded().err()).contains("at 30.00 frames/s").doesNotContain("clock");
    }

    private void assertTrueLength(String file) {
        List<Integer> numbers = numbersIn(file);
        double length = (numbers.size() - 1 + CounterClip.missing(numbers)) / 30.0;
        List<Double> times = frameTimes(file);
        List<String> sound = probe(file, "a", "packet=pts_time");
        assertThat(times.getLast() - times.getFirst()).as(file).isCloseTo(length, within(0.3));
        assertThat(sound.size() / 30.0).as(file).isCloseTo(length, within(0.5));
        assertThat(Double.parseDouble(sound.getLast())).as(file).isCloseTo(times.getLast(), within(0.5));
    }
}
