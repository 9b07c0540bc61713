package org.secchi.enhance.method.tiled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class SpectralTest {
    private static final int SIDE = 8;

    @Property(seed = "2018", tries = 30)
    void aTileKeepsItsPhasesAndTakesItsTargetsMagnitudes(@ForAll Random random) {
        double[] tile = random.ints(SIDE * SIDE, 90, 140).asDoubleStream().toArray();
        double[] model = random.ints(SIDE * SIDE, 0, 256).asDoubleStream().toArray();
        SpectrumMatcher matcher = new SpectrumMatcher(SIDE, SIDE);
        IntStream.range(0, tile.length).forEach(i -> matcher.set(i, (int) tile[i], (int) model[i]));
        matcher.match(Double.POSITIVE_INFINITY);
        double[] result =
                IntStream.range(0, tile.length).mapToDouble(matcher::get).toArray();

        List<double[]> was = distinctBins(tile);
        List<double[]> is = distinctBins(result);
        double[] wanted =
                distinctBins(model).stream().mapToDouble(bin -> bin[0]).sorted().toArray();
        List<Integer> ranked = IntStream.range(0, was.size())
                .boxed()
                .sorted(Comparator.comparing(bin -> was.get(bin)[0]))
                .toList();
        for (int rank = 0; rank < wanted.length; rank++) {
            int bin = ranked.get(rank);
            if (was.get(bin)[0] > 0.1 && wanted[rank] > 0.1) {
                assertThat(is.get(bin)[0]).isCloseTo(wanted[rank], within(0.05));
                assertThat(Math.cos(is.get(bin)[1] - was.get(bin)[1])).isGreaterThan(0.999);
            }
        }
    }

    /** The magnitude and phase of one of each pair of opposite frequencies, straight from the DFT's definition. */
    private static List<double[]> distinctBins(double[] tile) {
        return IntStream.range(0, tile.length)
                .filter(k -> k <= (SIDE - k / SIDE) % SIDE * SIDE + (SIDE - k % SIDE) % SIDE)
                .mapToObj(k -> {
                    double real = 0;
                    double imaginary = 0;
                    for (int i = 0; i < tile.length; i++) {
                        int turns = k / SIDE * (i / SIDE) + k % SIDE * (i % SIDE);
                        real += tile[i] * Math.cos(2 * Math.PI * turns / SIDE);
                        imaginary -= tile[i] * Math.sin(2 * Math.PI * turns / SIDE);
                    }
                    return new double[] {Math.hypot(real, imaginary), Math.atan2(imaginary, real)};
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"reef-green.mp4", "hazy-sea.mp4", "underwater/mbari_coral_seabed_1080p60.mp4"})
    void theLiveFormHasNoSeamsWhereTheExactOneHas(String clip) {
        // At this size the codec's own blocks line up with no tile.
        Frame in = Frames.read(Needs.clip(clip), 1, new Size(610, 350)).getFirst();
        Frame live = SettingsFixture.live(Method.SPECTRAL).on(in);
        assertThat(seams(SettingsFixture.exact(Method.SPECTRAL).on(in), 32)).isGreaterThan(1.04 * seams(in, 32));
        // The live form's tiles repeat every 6, 12 and 24 pixels.
        for (int period : new int[] {24, 32}) {
            assertThat(seams(live, period)).isLessThan(1.025 * seams(in, period));
        }
        assertThat(Frames.eme(live.plane(0))).isGreaterThan(1.4 * Frames.eme(in.plane(0)));
    }

    @Test
    void aSmoothSlopeGetsNoRipple() {
        Frame slope = Frames.grey(480, 270, (x, y) -> 30 + (3 * x + y) / 9);
        assertThat(seams(SettingsFixture.exact(Method.SPECTRAL).on(slope), 32)).isGreaterThan(3);
        Frame live = SettingsFixture.live(Method.SPECTRAL).on(slope);
        // How far the mean of each column of a period lies from that of its neighbours four columns away.
        double[] bends = new double[24];
        for (int x = 48; x < 432; x++) {
            for (int y = 0; y < 270; y++) {
                bends[x % 24] += (live.luma(x, y) - (live.luma(x - 4, y) + live.luma(x + 4, y)) / 2.0) / (16 * 270);
            }
        }
        assertThat(DoubleStream.of(bends).map(Math::abs).max().orElseThrow()).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2})
    void theWaterAroundABoatShowsNoTile(double noise) {
        Random random = new Random(1);
        Frame live = SettingsFixture.live(Method.SPECTRAL).on(Frames.grey(320, 180, (x, y) -> (int)
                Math.round(noise * random.nextGaussian() + (x >= 150 && x < 176 && y >= 80 && y < 93 ? 30 : 200))));
        double open = Frames.mean(live.plane(0), new Region(20, 20, 60, 60));
        for (int top : new int[] {60, 68, 98, 106}) {
            for (int left = 128; left < 192; left += 8) {
                assertThat(Frames.mean(live.plane(0), new Region(left, top, 8, 8)))
                        .isCloseTo(open, within(2.5));
            }
        }
    }

    /** The mean step between columns where the period has it greatest, over the mean step everywhere. */
    private static double seams(Frame frame, int period) {
        double[] steps = new double[period];
        for (int y = 0; y < frame.format().height(); y++) {
            for (int x = 0; x < (frame.format().width() - 1) / period * period; x++) {
                steps[x % period] += Math.abs(frame.luma(x + 1, y) - frame.luma(x, y));
            }
        }
        var all = DoubleStream.of(steps).summaryStatistics();
        return all.getMax() / all.getAverage();
    }
}
