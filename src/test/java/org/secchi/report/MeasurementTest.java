package org.secchi.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.metric.Metric;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.Pngs;

class MeasurementTest {
    private static final Size SMALL = new Size(96, 54);

    @TempDir
    Path folder;

    @AutoClose
    private final RecordingListener listener = new RecordingListener();

    private Measurement measure(Path file, Path reference) {
        return Measurement.of(file, reference, RecordingListener.readOptions(null, Double.POSITIVE_INFINITY), listener);
    }

    private Path ramp(String name, int width, int height) throws IOException {
        return Pngs.write(Frames.grey(width, height, (x, y) -> x + y), folder.resolve(name));
    }

    @Test
    void aVideoGetsTheMeansOfItsFramesAndItsFlicker() {
        Path clip = Needs.clip("reef-green.mp4");
        Measurement measurement = Measurement.of(clip, clip, RecordingListener.readOptions(SMALL, 0.2), listener);
        List<Frame> frames = Frames.read(clip, 6, SMALL);
        assertThat(measurement.values().get(Metric.EME))
                .isCloseTo(
                        frames.stream().collect(Collectors.averagingDouble(frame -> Frames.eme(frame.plane(0)))),
                        within(1e-9));
        assertThat(measurement.values().get(Metric.MABD)).isPositive();
        assertThat(measurement.values().get(Metric.CDC)).isPositive();
        assertThat(measurement.json()).contains("\"psnr\":100.0", "\"mabdError\":0.0", "\"msSsim\":null");
        assertThat(listener.warnings).containsExactly(clip + " is 96x54, which is too small for MS-SSIM (176x176)");
    }

    @Test
    void aSinglePixelGetsWhatIsDefinedForIt() throws IOException {
        Measurement measurement = measure(ramp("dot.png", 1, 1), null);
        assertThat(measurement.values())
                .containsOnlyKeys(Metric.MEAN, Metric.ENTROPY, Metric.UCIQE, Metric.GAUSSIAN_FIT);
        assertThat(measurement.table()).containsPattern("eme +-\n").doesNotContain("psnr", "mabd");
        assertThat(listener.warnings)
                .singleElement()
                .asString()
                .endsWith("too small for EME (8x8), AG (2x2), UIQM (10x10)");
    }

    @Test
    void picturesOfDifferentSizesAreRefused() throws IOException {
        Path one = ramp("one.png", 40, 30);
        Path other = ramp("other.png", 30, 40);
        assertThatThrownBy(() -> measure(one, other)).hasMessageContainingAll("other.png is 30x40", "one.png is 40x30");
    }

    @Test
    void videosOfDifferentLengthsAreMeasuredToTheEndOfTheShorter() throws IOException {
        Path clip = Needs.clip("hazy-sea.mp4");
        Path still = Pngs.write(Frames.first(clip), folder.resolve("still.png"));
        for (List<Path> pair : List.of(List.of(clip, still), List.of(still, clip))) {
            listener.warnings.clear();
            Measurement.of(pair.getFirst(), pair.getLast(), RecordingListener.readOptions(SMALL, 1), listener);
            assertThat(listener.warnings).contains(still + " has fewer frames, so only the first frame was measured");
        }
    }
}
