package org.secchi.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;

class MetricTest {
    private static final Format FORMAT = new Format(420, 400, Layout.RGB, ColourSpace.FULL);
    private static final Frames.Painter PATTERN =
            (c, j, i) -> ((i * i + 2 * j * j + (c + 1) * i * j) / 512 + 60 * c) % 256;
    private static final MeasuredImage X = new MeasuredImage(Frames.paint(FORMAT, PATTERN));
    private static final MeasuredImage Y = new MeasuredImage(
            Frames.paint(FORMAT, (c, j, i) -> 3 * PATTERN.level(c, j, i) / 4 + (7 * i + 13 * j + 5 * c) % 32));

    private static MeasuredImage grey(int width, int height, IntBinaryOperator level) {
        return new MeasuredImage(Frames.grey(width, height, level));
    }

    /** From an independent implementation that reproduced the authors' scores. */
    @ParameterizedTest
    @CsvSource({
        "SSIM, 0.6900",
        "MS_SSIM, 0.9455",
        "FSIM, 0.9694",
        "FSIMC, 0.9674",
        "VSI, 0.9914",
        "GMSD, 0.0269",
        "PCQI, 0.4476",
        "UCIQE, 0.6040",
        "UIQM, 2.7659",
        "AVERAGE_GRADIENT, 11.3375"
    })
    void givesTheKnownValuesOfAPattern(Metric metric, double expected) {
        assertThat(metric.of(Y, X)).isCloseTo(expected, within(0.00006));
    }

    @Test
    void givesTheAuthorsOwnValues() throws IOException {
        Path table = Needs.footage("metrics/expected.tsv");
        List<String> lines = Files.readAllLines(table);
        assertThat(lines).hasSizeGreaterThan(5);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t");
            double value = Metric.valueOf(cells[0].toUpperCase(Locale.ROOT))
                    .of(
                            new MeasuredImage(Frames.first(table.resolveSibling(cells[2]))),
                            new MeasuredImage(Frames.first(table.resolveSibling(cells[1]))));
            assertThat(value).as(line).isCloseTo(Double.parseDouble(cells[3]), within(Double.parseDouble(cells[4])));
        }
    }

    @Test
    void thePixelStatisticsMatchWorkedExamples() {
        MeasuredImage quarters = grey(16, 8, (x, _) -> 10 + 30 * (x / 4));
        MeasuredImage brighter = grey(16, 8, (x, _) -> 15 + 30 * (x / 4));
        assertThat(Metric.MEAN.of(quarters, quarters)).isEqualTo(55);
        assertThat(Metric.ENTROPY.of(quarters, quarters)).isCloseTo(2, within(1e-12));
        assertThat(Metric.EME.of(quarters, quarters)).isCloseTo(10 * Math.log10(41.0 / 11 * 101 / 71), within(1e-9));
        assertThat(Metric.AMBE.of(quarters, brighter)).isCloseTo(5, within(1e-9));
        assertThat(Metric.PSNR.of(quarters, brighter)).isCloseTo(20 * Math.log10(255 / 5.0), within(1e-9));
    }

    @Test
    void theGaussianFitTellsOpenSeaFromSeaUnderSky() {
        Random random = new Random(1);
        MeasuredImage sea = grey(400, 400, (_, _) -> (int) Math.round(132 + 11 * random.nextGaussian()));
        MeasuredImage twoLevels = grey(400, 400, (_, y) -> y < 200 ? 178 : 78);
        assertThat(Metric.GAUSSIAN_FIT.of(sea, sea)).isGreaterThan(70);
        // Σ(h − g)² = ½ − 2·g(μ ± σ) + 1/(2σ√π), with σ = 50.
        double squares = 0.5 - 2 * Math.exp(-0.5) / (50 * Math.sqrt(2 * Math.PI)) + 1 / (100 * Math.sqrt(Math.PI));
        assertThat(Metric.GAUSSIAN_FIT.of(twoLevels, twoLevels))
                .isCloseTo(10 * Math.log10(256 / squares), within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"PSNR, 100", "SSIM, 1", "MS_SSIM, 1", "FSIM, 1", "FSIMC, 1", "VSI, 1", "PCQI, 1", "GMSD, 0", "AMBE, 0"})
    void aPictureMatchesItself(Metric metric, double perfect) {
        assertThat(metric.of(Y, Y)).isCloseTo(perfect, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(
            names = {"MABD", "MABD_ERROR", "CDC"},
            mode = EnumSource.Mode.EXCLUDE)
    void theSmallestBlackWhiteAndNoisyPicturesGiveNumbers(Metric metric) {
        for (int longer : new int[] {0, 3}) {
            Format format = new Format(metric.minSide() + longer, metric.minSide(), Layout.RGB, ColourSpace.FULL);
            List<MeasuredImage> pictures = Stream.of(
                            Frames.paint(format, (_, _, _) -> 0),
                            Frames.paint(format, (_, _, _) -> 255),
                            Frames.noise(format, 1))
                    .map(MeasuredImage::new)
                    .toList();
            for (MeasuredImage one : pictures) {
                assertThat(pictures)
                        .allSatisfy(other -> assertThat(metric.of(one, other)).isFinite());
            }
        }
    }

    @Test
    void flickerMatchesAWorkedExample() {
        FlickerMeter blinking = new FlickerMeter();
        FlickerMeter fading = new FlickerMeter();
        for (int t = 0; t < 5; t++) {
            assertThat(blinking.values()).doesNotContainKey(Metric.CDC);
            int time = t;
            blinking.add(grey(4, 4, (_, _) -> 100 + 10 * (time % 2)));
            fading.add(grey(4, 4, (_, _) -> 100 - 4 * time));
            blinking.compareWith(fading);
        }
        assertThat(blinking.values().get(Metric.MABD)).isCloseTo(10, within(1e-9));
        assertThat(blinking.values().get(Metric.MABD_ERROR)).isCloseTo(36, within(1e-9));
        // Only the frames that are one apart differ, and they share no level.
        assertThat(blinking.values().get(Metric.CDC)).isCloseTo(Math.log(2) / 3, within(1e-9));
        assertThat(fading.values().get(Metric.CDC)).isCloseTo(Math.log(2), within(1e-9));
    }
}
