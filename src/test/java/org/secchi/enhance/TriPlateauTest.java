package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.histogram.TriPlateau;
import org.secchi.frame.Frame;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class TriPlateauTest {
    @Test
    void followsThePapersEquations() {
        // Most counts are 0, and so is every median.
        int[] levels = {10, 20, 20, 20, 20, 60, 100, 150, 150, 200};
        Histogram histogram = new Histogram(256);
        IntStream.of(levels).forEach(histogram::add);
        List<Band> bands = new TriPlateau().split(histogram);
        int lower = (int) Math.round(10 + histogram.deviation());
        int upper = (int) Math.round(200 - histogram.deviation());
        assertThat(bands).extracting(Band::last).containsExactly(lower, upper, 255);
        double[] plateaus = {6.0 / (lower + 1) / 2, 1.0 / (upper - lower) / 2, 3.0 / (255 - upper) / 2};
        double shared = (10 - 3 * plateaus[0] - plateaus[1] - 2 * plateaus[2]) / 256 / 2;
        assertThat(bands.get(0).count(20)).isCloseTo(plateaus[0] + shared, within(1e-12));
        assertThat(bands.get(1).count(100)).isCloseTo(plateaus[1] + shared, within(1e-12));
        assertThat(bands.get(2).count(150)).isCloseTo(plateaus[2] + shared, within(1e-12));
        assertThat(bands.get(2).count(151)).isZero();
    }

    /** A trial implementation of the same reading gave these. The paper has 7.068 and 0.024. */
    @Test
    void givesTheKnownMeansOnKodak() {
        MetricMeans scores = new MetricMeans();
        for (int number = 1; number <= 24; number++) {
            Frame in = Frames.first(Needs.footage(String.format("kodak/kodim%02d.png", number)));
            MeasuredImage out =
                    new MeasuredImage(SettingsFixture.exact(Method.TRI_PLATEAU).on(in));
            scores.add(Metric.ENTROPY, Metric.ENTROPY.of(out, out));
            scores.add(Metric.GMSD, Metric.GMSD.of(out, new MeasuredImage(in)));
        }
        assertThat(scores.means().get(Metric.ENTROPY)).isCloseTo(7.024, within(0.001));
        assertThat(scores.means().get(Metric.GMSD)).isCloseTo(0.017, within(0.001));
    }
}
