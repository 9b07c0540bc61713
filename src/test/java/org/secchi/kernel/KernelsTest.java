package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.MatrixRow;
import org.secchi.kernel.colour.ChromaMatrix;
import org.secchi.kernel.colour.ChromaUpsampleSum;
import org.secchi.kernel.colour.FixedPointMatrixRow;
import org.secchi.kernel.colour.ScaleChroma;
import org.secchi.kernel.colour.WeightedSum;
import org.secchi.kernel.filter.Convolve;
import org.secchi.kernel.filter.ConvolveRows;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.filter.RestoreDetail;
import org.secchi.kernel.filter.Upsample;
import org.secchi.kernel.lookup.Blend;
import org.secchi.kernel.lookup.DualLookup;
import org.secchi.kernel.lookup.Fuse;
import org.secchi.kernel.lookup.LocalGain;
import org.secchi.kernel.lookup.Lookup;
import org.secchi.kernel.lookup.MapRows;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.kernel.lookup.SubtractMap;
import org.secchi.kernel.lookup.TenToEightBits;
import org.secchi.kernel.statistics.Accumulate;
import org.secchi.kernel.statistics.BlockStatistics;
import org.secchi.kernel.statistics.LargestStep;
import org.secchi.testing.VectorKernels;

/** Each vector kernel against its scalar form, on random rows of every length. Neither may write beyond the row. */
@PropertyDefaults(tries = 300)
class KernelsTest {
    private static final String SEED = "20200618";
    private static final int LONGEST = 330;

    @Test
    void theVectorPathIsInUse() {
        assertThat(Simd.describe()).endsWith("-bit vectors");
    }

    @BeforeContainer
    @BeforeAll
    static void compile() {
        VectorKernels.require();
    }

    @Test
    void everyKernelGetsCompiledSoThatItPutsNoVectorOnTheHeap() {
        assertThat(Kernel.values()).allMatch(Kernel::isReady);
    }

    @Property(seed = SEED)
    void lookup(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        byte[] table = bytes(random, 256);
        byte[] other = bytes(random, 256);
        byte[] in = bytes(random, count);
        DualLookup tables = new DualLookup();
        tables.load(table, other);
        Consumer<byte[]> plain = out -> Lookup.scalar(table, in, out, 0, count);
        same(random, out -> new Lookup().load(table).run(in, out, count), plain);
        same(random, out -> tables.run(in, out, new byte[count], count), plain);
        same(
                random,
                out -> tables.run(in, new byte[count], out, count),
                out -> Lookup.scalar(other, in, out, 0, count));
    }

    @Property(seed = SEED)
    void downsampleAndUpsample(@ForAll Random random) {
        int width = random.nextInt(LONGEST);
        byte[] upper = bytes(random, width);
        byte[] lower = bytes(random, width);
        byte[] half = bytes(random, (width + 1) / 2);
        same(
                random,
                out -> Downsample.run(upper, lower, out, width),
                out -> Downsample.scalar(upper, lower, out, 0, width));
        same(random, out -> Upsample.run(half, out, width), out -> Upsample.scalar(half, out, 0, width));
    }

    @Property(seed = SEED)
    void colourConversions(@ForAll Random random, @ForAll ColourSpace.Matrix matrix, @ForAll boolean fullRange) {
        int count = random.nextInt(LONGEST);
        ColourSpace colour = new ColourSpace(matrix, fullRange);
        byte[][] in = {bytes(random, count), bytes(random, count), bytes(random, count)};
        for (MatrixRow row :
                Stream.concat(colour.toYuv().stream(), colour.toRgb().stream()).toList()) {
            FixedPointMatrixRow mix = FixedPointMatrixRow.of(row);
            same(
                    random,
                    out -> WeightedSum.run(mix, in, out, count),
                    out -> WeightedSum.scalar(mix, in, out, 0, count));

            ChromaUpsampleSum vector = new ChromaUpsampleSum(count);
            ChromaUpsampleSum scalar = new ChromaUpsampleSum(count);
            vector.weigh(mix, in);
            scalar.scalarWeigh(mix, in, 0);
            double weight = ChromaUpsampleSum.weightNear(random.nextDouble(1.99));
            same(random, out -> vector.run(weight, in[0], out), out -> scalar.scalar(weight, in[0], out, 0));
        }
    }

    @Property(seed = SEED)
    void largestStep(
            @ForAll Random random,
            @ForAll @IntRange(min = 1, max = 6) int span,
            @ForAll @IntRange(min = 1, max = 6) int steps) {
        int count = random.nextInt(LONGEST);
        int pitch = random.nextInt(1, 4);
        byte[] row = bytes(random, count + span + (steps - 1) * pitch);
        same(
                random,
                out -> LargestStep.run(row, span, pitch, steps, out, count),
                out -> LargestStep.scalar(row, span, pitch, steps, out, 0, count));
    }

    @Property(seed = SEED)
    void scaleChroma(@ForAll Random random, @ForAll @IntRange(min = 112, max = 127) int reach) {
        int count = random.nextInt(LONGEST);
        byte[] gains = bytes(random, count);
        same(
                random,
                row -> ScaleChroma.run(row, gains, reach, count),
                row -> ScaleChroma.scalar(row, gains, reach, 0, count));
    }

    @Property(seed = SEED)
    void blend(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        byte[] a = bytes(random, count);
        byte[] b = bytes(random, count);
        int weight = random.nextInt(Blend.ONE + 1);
        same(random, out -> Blend.run(a, b, weight, out, count), out -> Blend.scalar(a, b, weight, out, 0, count));
    }

    @Property(seed = SEED)
    void fuse(@ForAll Random random, @ForAll @DoubleRange(min = 1, max = 600) double gain, @ForAll boolean gentle) {
        int count = 1 + random.nextInt(LONGEST);
        byte[] first = bytes(random, count);
        byte[] second = bytes(random, count);
        MapRows weights = map(random, count, true, 0, Fuse.ONE);
        Fuse fuse = new Fuse(gentle ? Math.pow(gain, 0.3) : gain);
        same(
                random,
                out -> fuse.run(first, second, weights, out, count),
                out -> fuse.scalar(first, second, weights, out, 0, count));
    }

    @Property(seed = SEED)
    void mapsAreBilinearBetweenTheCentresOfTheirCells(@ForAll Random random, @ForAll boolean shared) {
        int width = 1 + random.nextInt(LONGEST);
        int columns = 1 + random.nextInt(40);
        double cell = (double) width / columns;
        float[] values = floats(random, 3 * columns);
        MapRows map = new MapRows(width, columns, 3, cell, 4, shared);
        map.load(values, -0.5f, 32_000);
        for (int y = 0; y < 12; y++) {
            map.moveTo(y);
            double down = Math.clamp((shared ? (y | 1) : y + 0.5) / 4 - 0.5, 0, 2);
            double worst = 0;
            for (int x = 0; x < width; x++) {
                double across = Math.clamp((shared ? (x | 1) : x + 0.5) / cell - 0.5, 0, columns - 1);
                double expected = 0;
                for (int i = 0; i < values.length; i++) {
                    int row = i / columns;
                    expected += values[i]
                            * Math.max(0, 1 - Math.abs(across - i % columns))
                            * Math.max(0, 1 - Math.abs(down - row));
                }
                worst = Math.max(worst, Math.abs(map.at(x) - 32_000 * (expected - 0.5)));
            }
            // Positions are rounded to 1/256 of a cell.
            assertThat(worst).isLessThan(32_000 / 512.0 + 2);
        }
    }

    @Property(seed = SEED)
    void subtractMap(@ForAll Random random, @ForAll @IntRange(max = 6) int fraction, @ForAll boolean shared) {
        int count = 1 + random.nextInt(LONGEST);
        byte[] high = bytes(random, count);
        byte[] low = bytes(random, count);
        MapRows map = map(random, count, shared, -0.5f, 32_000);
        same(
                random,
                out -> SubtractMap.run(high, low, map, fraction, out, count),
                out -> SubtractMap.scalar(high, low, map, fraction, out, 0, count));
    }

    @Property(seed = SEED)
    void sums(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        byte[] row = bytes(random, LONGEST);
        sameShorts(random, sums -> Accumulate.run(row, sums, count), sums -> Accumulate.scalar(row, sums, 0, count));
    }

    @Property(seed = SEED)
    void blockStatistics(@ForAll Random random, @ForAll @IntRange(max = 255) int base) {
        int width = random.nextInt(LONGEST);
        byte[][] band = new byte[8][width];
        for (int i = 0; i < 8 * width; i++) {
            // A bell, so that the extremes differ from block to block.
            band[i % 8][i / 8] = (byte) (base + 12 * random.nextGaussian());
        }
        byte[][] results = new byte[2][width];
        assertThat(BlockStatistics.run(band, results[0], width))
                .isEqualTo(BlockStatistics.scalar(band, results[1], 0, width));
        for (int left = 0; left + 8 <= width; left += 8) {
            assertThat(results[0][left]).isEqualTo(results[1][left]);
            assertThat(results[0][left + 1]).isEqualTo(results[1][left + 1]);
        }
    }

    @Property(seed = SEED)
    void floatFilters(@ForAll Random random, @ForAll @IntRange(min = 2, max = 9) int taps) {
        int count = random.nextInt(LONGEST);
        int step = 1 + random.nextInt(20);
        float[] in = floats(random, taps * (LONGEST + 40));
        float[] weights = floats(random, taps);
        float[][] results = new float[4][LONGEST];
        Convolve.run(in, weights, results[0], count);
        Convolve.scalar(in, weights, results[1], 0, count);
        ConvolveRows.run(in, step, count, weights, results[2]);
        ConvolveRows.scalar(in, step, count, weights, results[3], 0);
        assertThat(results[0]).isEqualTo(results[1]);
        assertThat(results[2]).isEqualTo(results[3]);
    }

    @Property(seed = SEED)
    void chromaMatrix(@ForAll Random random, @ForAll ColourSpace.Matrix matrix, @ForAll boolean fullRange) {
        int count = random.nextInt(LONGEST);
        ChromaMatrix recolour = new ChromaMatrix(new ColourSpace(matrix, fullRange), count);
        for (ChromaMatrix.Of level : ChromaMatrix.Of.values()) {
            recolour.set(
                    level,
                    random.nextGaussian(),
                    random.nextGaussian(),
                    random.nextGaussian(),
                    100 * random.nextGaussian(),
                    random.nextGaussian() / 255);
        }
        byte[] luma = bytes(random, count);
        byte[] degrees = bytes(random, count);
        for (int i = 0; i < count; i++) {
            degrees[i] &= ChromaMatrix.WHOLE;
        }
        byte[][] vector = {bytes(random, LONGEST), bytes(random, LONGEST), bytes(random, LONGEST)};
        byte[][] scalar = {vector[0].clone(), vector[1].clone(), vector[2].clone()};
        recolour.run(luma, degrees, vector[0], vector[1], vector[2]);
        recolour.scalar(luma, degrees, scalar[0], scalar[1], scalar[2], 0);
        assertThat(vector).isDeepEqualTo(scalar);
    }

    @Property(seed = SEED)
    void localGain(@ForAll Random random, @ForAll boolean shared, @ForAll boolean fullRange) {
        int count = 1 + random.nextInt(LONGEST);
        LocalGain relight = new LocalGain(new ColourSpace(ColourSpace.Matrix.BT709, fullRange));
        MapRows gains = map(random, count, shared, 0, random.nextInt(1, 12) * LocalGain.GAIN_ONE);
        MapRows greys = map(random, count, shared, -0.2f, 600 * LocalGain.LEVEL_ONE);
        byte[] lifts = bytes(random, count);
        same(
                random,
                out -> relight.run(out, lifts, gains, greys, count),
                out -> relight.scalar(out, lifts, gains, greys, 0, count));
    }

    @Property(seed = SEED)
    void restoreDetail(@ForAll Random random) {
        int width = random.nextInt(1, LONGEST);
        RestoreDetail window = new RestoreDetail(width);
        byte[] table = bytes(random, 256);
        // Black and white alone give the largest sums.
        boolean extreme = random.nextBoolean();
        table[0] = (byte) -random.nextInt(2);
        table[255] = (byte) -random.nextInt(2);
        for (int y = 0; y < 8; y++) {
            byte[] row = bytes(random, width);
            for (int x = 0; extreme && x < width; x++) {
                row[x] = (byte) (row[x] < 100 ? 0 : 255);
            }
            window.push(row, new Lookup().load(table));
            same(random, window::run, out -> window.scalar(out, 0));
        }
    }

    @Property(seed = SEED)
    void highDepthLevels(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        int[] from = random.ints(4, -500, 66_000).sorted().toArray();
        PiecewiseLinear knees =
                new PiecewiseLinear(from, new double[] {0, random.nextDouble(500), random.nextDouble(500, 1020), 1024});
        short[] levels = shorts(random, LONGEST, Short.MIN_VALUE, Short.MAX_VALUE);
        short[] expected = levels.clone();
        knees.run(levels, count);
        knees.scalar(expected, 0, count);
        assertThat(levels).isEqualTo(expected);
        short[] ten = shorts(random, LONGEST, -20, 1050);
        int phase = random.nextInt(TenToEightBits.PHASES);
        same(
                random,
                out -> TenToEightBits.run(ten, phase, out, count),
                out -> TenToEightBits.scalar(ten, phase, out, 0, count));

        byte[] before = bytes(random, LONGEST);
        byte[] after = bytes(random, LONGEST);
        short[] changed = ten.clone();
        TenToEightBits.addChange(changed, before, after, count);
        for (int i = 0; i < LONGEST; i++) {
            long sum = ten[i] + 4L * ((after[i] & 0xFF) - (before[i] & 0xFF));
            assertThat((int) changed[i]).isEqualTo(i < count ? Math.clamp(sum, 0, 1020) : ten[i]);
        }
    }

    /** At a random row, with values from offset·scale to (1 + offset)·scale. */
    private static MapRows map(Random random, int width, boolean shared, float offset, float scale) {
        MapRows map = new MapRows(width, 32, 16, shared);
        map.load(floats(random, LONGEST), offset, scale);
        IntStream.rangeClosed(0, random.nextInt(32)).forEach(map::moveTo);
        return map;
    }

    private static void same(Random random, Consumer<byte[]> vector, Consumer<byte[]> scalar) {
        byte[] actual = bytes(random, LONGEST + 64);
        byte[] expected = actual.clone();
        vector.accept(actual);
        scalar.accept(expected);
        assertThat(actual).isEqualTo(expected);
    }

    private static void sameShorts(Random random, Consumer<short[]> vector, Consumer<short[]> scalar) {
        short[] actual = shorts(random, LONGEST + 64, 0, 1000);
        short[] expected = actual.clone();
        vector.accept(actual);
        scalar.accept(expected);
        assertThat(actual).isEqualTo(expected);
    }

    private static byte[] bytes(Random random, int count) {
        byte[] values = new byte[count];
        random.nextBytes(values);
        return values;
    }

    private static short[] shorts(Random random, int count, int least, int greatest) {
        short[] values = new short[count];
        for (int i = 0; i < count; i++) {
            values[i] = (short) random.nextInt(least, greatest + 1);
        }
        return values;
    }

    private static float[] floats(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }
}
