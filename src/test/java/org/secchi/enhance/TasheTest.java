package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class TasheTest {
    private static Frame sea(long seed) {
        Random random = new Random(seed);
        // The Gaussian of the paper's figure 3.
        return Frames.grey(320, 240, (_, _) -> (int) Math.round(132 + 11 * random.nextGaussian()));
    }

    @Test
    void equalizesEachOfThreeIntervalsOntoItself() {
        // μ = 105 and σ = 13.65, so the thresholds are 64 and 146.
        int[] levels = IntStream.range(0, 100)
                .map(i -> i == 0 ? 15 : i == 99 ? 195 : i < 50 ? 100 : 110)
                .toArray();
        Plane out = SettingsFixture.exact(Method.TASHE)
                .on(Frames.grey(100, 1, (x, _) -> levels[x]))
                .plane(0);
        assertThat(List.of(out.get(0, 0), out.get(1, 0), out.get(50, 0), out.get(99, 0)))
                .containsExactly(64, 106, 146, 255);
    }

    @Test
    void keepsTheBrightnessOfOpenSeaAndRaisesItsContrast() {
        Frame sea = sea(1);
        // This sea is pure noise, which a gain limit would rightly hold back.
        for (SettingsFixture form : List.of(
                SettingsFixture.exact(Method.TASHE),
                SettingsFixture.live(Method.TASHE).maxGain(Double.POSITIVE_INFINITY))) {
            Plane out = form.on(sea).plane(0);
            assertThat(Frames.mean(out)).isCloseTo(132, within(2.0));
            assertThat(Frames.eme(out)).isGreaterThan(1.2 * Frames.eme(sea.plane(0)));
        }
    }

    @Test
    void aLargerKSpreadsTheSeaFurther() {
        SettingsFixture exact = SettingsFixture.exact(Method.TASHE);
        assertThat(Frames.eme(exact.set("k", "5").on(sea(2)).plane(0)))
                .isGreaterThan(1.3 * Frames.eme(exact.on(sea(2)).plane(0)));
    }

    @Test
    void inColourItEqualizesValueAndKeepsHueAndSaturation() {
        Plane value = sea(3).plane(0);
        double[] shares = {0.5, 0.75, 1};
        Frame colour = Frames.paint(new Format(320, 240, Layout.RGB, ColourSpace.FULL), (p, x, y) ->
                (int) Math.round(shares[p] * value.get(x, y)));
        Frame out = SettingsFixture.exact(Method.TASHE).on(colour);
        Plane equalized = SettingsFixture.exact(Method.TASHE).on(sea(3)).plane(0);
        for (int x = 0; x < 320; x++) {
            assertThat(out.plane(2).get(x, 7)).isEqualTo(equalized.get(x, 7));
            assertThat((double) out.plane(0).get(x, 7)).isCloseTo(0.5 * equalized.get(x, 7), within(1.3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"thermal-sea.mp4", "hazy-sea.mp4", "sea/gopro_karma_coast.mp4"})
    void theLiveFormWithItsLimitOffIsCloseToExact(String clip) {
        Frame frame = Frames.first(Needs.clip(clip));
        assertThat(Frames.psnr(
                        SettingsFixture.live(Method.TASHE)
                                .maxGain(Double.POSITIVE_INFINITY)
                                .on(frame),
                        SettingsFixture.exact(Method.TASHE).on(frame)))
                .isGreaterThan(25);
    }

    @Test
    void infraredStaysGrey() {
        Frame out = SettingsFixture.live(Method.TASHE).on(Frames.first(Needs.clip("thermal-sea.mp4")));
        assertThat(out.plane(1).isFlat() && out.plane(2).isFlat()).isTrue();
        assertThat(out.plane(1).get(0, 0)).isEqualTo(128);
    }

    @Property(seed = "3", tries = 100)
    void everyStepOfALimitedCurveLiesBetweenTheLimitAndItsInverse(
            @ForAll Random random, @ForAll @DoubleRange(min = 1, max = 8) double limit) {
        Histogram histogram = new Histogram(256);
        for (int peak = random.nextInt(20); peak >= 0; peak--) {
            histogram.add(random.nextInt(256), random.nextInt(1, 100_000));
        }
        float[] curve = new float[256];
        int split = random.nextInt(255);
        histogram.band(0, split).equalize(limit, curve);
        histogram.band(split + 1, 255).equalize(limit, curve);
        for (int level = 1; level < 256; level++) {
            assertThat((double) curve[level] - curve[level - 1]).isBetween(1 / limit - 1e-3, limit + 1e-3);
        }
        assertThat(curve[split]).isCloseTo(split, within(0.01f));
        assertThat(curve[255]).isCloseTo(255, within(0.01f));
    }
}
