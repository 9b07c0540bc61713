package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.secchi.kernel.filter.BandPass;
import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.kernel.filter.TemporalDenoise.Row;
import org.secchi.kernel.filter.TemporalWeights;
import org.secchi.kernel.statistics.SquaredDifferences;
import org.secchi.testing.VectorKernels;

/** The kernels of the temporal filter and the motion estimate against their scalar forms, over their whole ranges. */
@PropertyDefaults(tries = 300)
class TemporalKernelsTest {
    private static final String SEED = "20200618";
    private static final int LONGEST = 330;
    private static final int WHITE = 255 * TemporalDenoise.STEPS;

    @BeforeContainer
    static void compile() {
        VectorKernels.require();
    }

    @Property(seed = SEED)
    void compare(@ForAll Random random) {
        int width = random.nextInt(1, LONGEST);
        Row upper = row(random, width).withHistory(shorts(random, 0, WHITE), 1, shorts(random, 0, WHITE), 2);
        Row lower = row(random, width).withHistory(shorts(random, 0, WHITE), 4, shorts(random, 0, WHITE), 3);
        short[][] actual = new short[2][LONGEST];
        short[][] expected = new short[2][LONGEST];

        TemporalDenoise.compare(upper, lower, actual[0], actual[1]);
        TemporalDenoise.scalarCompare(upper, lower, expected[0], expected[1], 0);

        assertThat(actual).isDeepEqualTo(expected);
    }

    @Property(seed = SEED)
    void average(@ForAll Random random) {
        Row row = row(random, random.nextInt(1, LONGEST));
        short[] kept = shorts(random, -20, TemporalDenoise.ONE - 1);
        short[][] history = {shorts(random, 0, WHITE), shorts(random, 0, WHITE)};
        row.withHistory(history[0], 0, history[1], 0);
        for (int x = 0; x < row.pixels.length; x++) {
            kept[x / 2] = (short) Math.max(0, kept[x / 2]);
            long near =
                    16L * (row.pixels[x] & 0xFF) + random.nextInt(-TemporalWeights.LARGEST, TemporalWeights.LARGEST);
            history[x % 2][x / 2] = kept[x / 2] == 0 ? history[x % 2][x / 2] : (short) Math.clamp(near, 0, WHITE);
        }
        short[][] expectedHistory = {history[0].clone(), history[1].clone()};
        int y = random.nextInt(4);
        byte[][] out = new byte[2][4 * LONGEST];
        Fractions[] fractions = {new Fractions(LONGEST, 4), new Fractions(LONGEST, 4)};

        TemporalDenoise.average(row, kept, y, out[0], fractions[0]);
        row.withHistory(expectedHistory[0], 0, expectedHistory[1], 0);
        TemporalDenoise.scalarAverage(row, kept, y, out[1], fractions[1], 0);

        assertThat(out[0]).isEqualTo(out[1]);
        assertThat(fractions[0].blocks).isEqualTo(fractions[1].blocks);
        assertThat(history).isDeepEqualTo(expectedHistory);
    }

    @Property(seed = SEED)
    void weights(@ForAll Random random) {
        int count = random.nextInt(1, LONGEST - 3);
        int spread = WHITE >> random.nextInt(10);
        short[] above = shorts(random, -4 * spread, 4 * spread);
        short[] middle = shorts(random, -4 * spread, 4 * spread);
        short[] peaks = shorts(random, 0, spread);
        short[] columns = same(
                random,
                out -> TemporalWeights.sumColumns(above, middle, above, out, count),
                out -> TemporalWeights.scalarSumColumns(above, middle, above, out, 0, count));
        TemporalWeights weights =
                new TemporalWeights(random.nextInt(1, 65), random.nextDouble(0.2, 20), random.nextDouble(5));
        short[] variances = shorts(random, 0, TemporalWeights.UNFILTERED);
        variances[random.nextInt(count)] = TemporalWeights.EMPTY;
        short[] expectedVariances = variances.clone();

        short[] kept = same(
                random,
                out -> weights.run(columns, peaks, variances, 3, out, count),
                out -> weights.scalar(columns, peaks, expectedVariances, 3, out, 0, count));

        assertThat(variances).isEqualTo(expectedVariances);
        for (int i = 0; i < count; i++) {
            assertThat(peaks[i] < TemporalWeights.LARGEST || kept[i] == 0).isTrue();
            assertThat((int) variances[3 + i]).isBetween(0, (int) TemporalWeights.UNFILTERED);
        }
    }

    @Property(seed = SEED)
    void bandPass(@ForAll Random random) {
        int to = random.nextInt(9, LONGEST - 9);
        int limit = random.nextInt(1, BandPass.GREATEST >> random.nextInt(12));
        short[] levels = shorts(random, 0, BandPass.GREATEST);
        int spread = (4 * BandPass.GREATEST) >> random.nextInt(8);
        short[] detail = shorts(random, -spread, spread);
        short[] other = shorts(random, -spread, spread);

        same(random, row -> BandPass.halve(row, to / 2), row -> BandPass.scalarHalve(row, 0, to / 2));
        same(random, out -> BandPass.blur(levels, 7, out, 9, to), out -> BandPass.scalarBlur(levels, 7, out, 9, to));
        same(
                random,
                out -> BandPass.laplacian(levels, 2, 9, out, 9, to),
                out -> BandPass.scalarLaplacian(levels, 2, 9, out, 9, to));
        same(
                random,
                out -> BandPass.clip(detail, limit, 22, out, to),
                out -> BandPass.scalarClip(detail, limit, 22, out, 0, to));
        same(
                random,
                out -> BandPass.unchanged(detail, other, out, to),
                out -> BandPass.scalarUnchanged(detail, other, out, 0, to));
        same(random, row -> BandPass.markBelow(row, limit, to), row -> BandPass.scalarMarkBelow(row, limit, 0, to));
    }

    @Property(seed = SEED)
    void squaredDifferences(@ForAll Random random) {
        int rows = random.nextInt(SquaredDifferences.MOST_ROWS) + 1;
        int columns = random.nextInt(200);
        short[] earlier = shorts(random, -SquaredDifferences.GREATEST, SquaredDifferences.GREATEST);
        short[] later = shorts(random, -SquaredDifferences.GREATEST, SquaredDifferences.GREATEST);
        short[] mask = shorts(random, -1, random.nextInt(-1, 1));
        SquaredDifferences actual = new SquaredDifferences(LONGEST);
        SquaredDifferences expected = new SquaredDifferences(LONGEST);
        actual.select(9, 7, rows, columns);
        expected.select(9, 7, rows, columns);

        actual.run(earlier, later, 5, mask, -3);
        expected.scalar(earlier, later, 5, mask, -3, 0);

        for (int i = 0; i < LONGEST; i++) {
            assertThat(actual.difference(i, i + 1)).isEqualTo(expected.difference(i, i + 1));
            assertThat(actual.energy(i, i + 1)).isEqualTo(expected.energy(i, i + 1));
        }
    }

    private static Row row(Random random, int width) {
        Row row = new Row(width);
        random.nextBytes(row.pixels);
        return row;
    }

    private static short[] same(Random random, Consumer<short[]> vector, Consumer<short[]> scalar) {
        short[] actual = shorts(random, 0, BandPass.GREATEST);
        short[] expected = actual.clone();
        vector.accept(actual);
        scalar.accept(expected);
        assertThat(actual).isEqualTo(expected);
        return actual;
    }

    private static short[] shorts(Random random, int least, int greatest) {
        short[] values = new short[LONGEST];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) random.nextInt(least, greatest + 1);
        }
        return values;
    }
}
