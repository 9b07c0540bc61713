package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.secchi.frame.Colour;
import org.secchi.frame.Mix;

/** Each vector kernel against its scalar twin, on random rows of every length. The twins also leave the rest untouched. */
@PropertyDefaults(tries = 300)
class KernelsTest {
    private static final String SEED = "20200618";
    private static final int LONGEST = 330;

    @Test
    void theVectorPathIsInUse() {
        assertThat(Simd.describe()).endsWith("-bit vectors");
    }

    @Test
    void onceCompiledNoKernelPutsItsVectorsOnTheHeap() {
        for (Runnable kernel : WarmUp.kernels()) {
            assertThat(IntStream.range(0, 100_000).anyMatch(_ -> !WarmUp.allocates(kernel)))
                    .isTrue();
        }
    }

    @Property(seed = SEED)
    void lookup(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        byte[] table = bytes(random, 256);
        byte[] in = bytes(random, count);
        same(random, out -> Lookup.run(table, in, out, count), out -> Lookup.scalar(table, in, out, 0, count));
    }

    @Property(seed = SEED)
    void halveAndRepeat(@ForAll Random random) {
        int width = random.nextInt(LONGEST);
        byte[] upper = bytes(random, width);
        byte[] lower = bytes(random, width);
        byte[] half = bytes(random, (width + 1) / 2);
        same(random, out -> Halve.run(upper, lower, out, width), out -> Halve.scalar(upper, lower, out, 0, width));
        same(random, out -> Repeat.run(half, out, width), out -> Repeat.scalar(half, out, 0, width));
    }

    @Property(seed = SEED)
    void colourConversions(@ForAll Random random, @ForAll Colour.Matrix matrix, @ForAll boolean fullRange) {
        int count = random.nextInt(LONGEST);
        Colour colour = new Colour(matrix, fullRange);
        byte[][] in = {bytes(random, count), bytes(random, count), bytes(random, count)};
        for (Mix row : colour.toYuv()) {
            FixedMix mix = FixedMix.of(row);
            same(
                    random,
                    out -> WeightedSum.run(mix, in, out, count),
                    out -> WeightedSum.scalar(mix, in, out, 0, count));
        }
        byte[][] vector = new byte[3][LONGEST];
        byte[][] scalar = new byte[3][LONGEST];
        new YuvToRgb(colour).run(in, vector, count);
        new YuvToRgb(colour).scalar(in, scalar, 0, count);
        assertThat(vector).isDeepEqualTo(scalar);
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
        short[] weights = shorts(random, count, 0, Blend.ONE);
        same(random, out -> Blend.run(a, b, weights, out, count), out -> Blend.scalar(a, b, weights, out, 0, count));
    }

    @Property(seed = SEED)
    void confine(@ForAll Random random, @ForAll @DoubleRange(min = 1, max = 600) double gain) {
        int count = random.nextInt(LONGEST);
        byte[] original = bytes(random, count);
        byte[] result = bytes(random, count);
        Confine limit = new Confine(gain);
        same(
                random,
                out -> limit.run(original, result, out, count),
                out -> limit.scalar(original, result, out, 0, count));
    }

    @Property(seed = SEED)
    void interpolate(@ForAll Random random, @ForAll @IntRange(max = 15) int step) {
        int count = random.nextInt(LONGEST);
        short[] upper = shorts(random, 3 + Interpolate.paddedCells(count) + count, -16_000, 16_000);
        short[] lower = shorts(random, count, -16_000, 16_000);
        sameShorts(
                random,
                out -> Interpolate.down(upper, lower, step, out, count),
                out -> Interpolate.scalarDown(upper, lower, step, out, 0, count));
        sameShorts(
                random,
                out -> Interpolate.across(upper, 3, out, count),
                out -> Interpolate.scalarAcross(upper, 3, out, 0, count));
    }

    @Property(seed = SEED)
    void subtractMap(@ForAll Random random, @ForAll @IntRange(max = 6) int fraction) {
        int count = 1 + random.nextInt(LONGEST);
        byte[] high = bytes(random, count);
        byte[] low = bytes(random, count);
        MapRows map = new MapRows(count, 32);
        map.load(floats(random, LONGEST), -0.5f, 32_000);
        IntStream.range(0, random.nextInt(32)).forEach(map::moveTo);
        same(
                random,
                out -> SubtractMap.run(high, low, map, fraction, out, count),
                out -> SubtractMap.scalar(high, low, map, fraction, out, 0, count));
    }

    @Property(seed = SEED)
    void sums(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        byte[] row = bytes(random, LONGEST);
        assertThat(ByteSum.run(row, count)).isEqualTo(ByteSum.scalar(row, 0, count));
        sameShorts(random, sums -> Accumulate.run(row, sums, count), sums -> Accumulate.scalar(row, sums, 0, count));
    }

    @Property(seed = SEED)
    void blockExtremes(@ForAll Random random, @ForAll @IntRange(max = 200) int base) {
        int width = random.nextInt(LONGEST);
        byte[] band = new byte[8 * width];
        for (int i = 0; i < band.length; i++) {
            // A bell, so that the extremes differ from block to block.
            band[i] = (byte) (base + 12 * random.nextGaussian());
        }
        byte[][] results = new byte[4][width];
        BlockExtremes.run(band, width, results[0], results[1]);
        BlockExtremes.scalar(band, width, results[2], results[3], 0);
        for (int left = 0; left + 8 <= width; left += 8) {
            assertThat(results[0][left]).isEqualTo(results[2][left]);
            assertThat(results[1][left]).isEqualTo(results[3][left]);
        }
    }

    @Property(seed = SEED)
    void floatFilters(@ForAll Random random, @ForAll @IntRange(min = 1, max = 9) int taps) {
        int count = random.nextInt(LONGEST);
        int step = 1 + random.nextInt(20);
        float[] in = floats(random, taps * (LONGEST + 40));
        float[] weights = floats(random, taps);
        float[][] results = new float[4][LONGEST];
        Convolve.run(in, weights, results[0], count);
        Convolve.scalar(in, weights, results[1], 0, count);
        MixRows.run(in, step, count, weights, results[2]);
        MixRows.scalar(in, step, count, weights, results[3], 0);
        assertThat(results[0]).isEqualTo(results[1]);
        assertThat(results[2]).isEqualTo(results[3]);
    }

    @Property(seed = SEED)
    void recolour(@ForAll Random random, @ForAll Colour.Matrix matrix, @ForAll boolean fullRange) {
        int count = random.nextInt(LONGEST);
        Recolour recolour = new Recolour(new Colour(matrix, fullRange));
        Supplier<Recolour.Change> change = () -> new Recolour.Change(
                new Mix(
                        random.nextGaussian(),
                        random.nextGaussian(),
                        random.nextGaussian(),
                        100 * random.nextGaussian()),
                random.nextGaussian() / 255);
        recolour.set(change.get(), change.get(), change.get());
        byte[] luma = bytes(random, count);
        byte[] degrees = bytes(random, count);
        for (int i = 0; i < count; i++) {
            degrees[i] &= Recolour.WHOLE;
        }
        byte[][] vector = {bytes(random, LONGEST), bytes(random, LONGEST), bytes(random, LONGEST)};
        byte[][] scalar = {vector[0].clone(), vector[1].clone(), vector[2].clone()};
        recolour.run(luma, degrees, vector[0], vector[1], vector[2], count);
        recolour.scalar(luma, degrees, scalar[0], scalar[1], scalar[2], 0, count);
        assertThat(vector).isDeepEqualTo(scalar);
    }

    @Property(seed = SEED)
    void relight(@ForAll Random random, @ForAll boolean fullRange) {
        int count = 1 + random.nextInt(LONGEST);
        Relight relight = new Relight(new Colour(Colour.Matrix.BT709, fullRange));
        float[] cells = floats(random, 14);
        SmoothRows gains = new SmoothRows(count, 9, 7, cells);
        SmoothRows offsets = new SmoothRows(count, 9, 7, floats(random, 14));
        for (int i = 0; i < cells.length; i++) {
            cells[i] *= 3;
        }
        byte[] lifts = bytes(random, count);
        for (int y = 0; y < 9; y++) {
            gains.moveTo(y);
            offsets.moveTo(y);
            same(
                    random,
                    out -> relight.run(out, lifts, gains, offsets, count),
                    out -> relight.scalar(out, lifts, gains, offsets, 0, count));
        }
    }

    @Test
    void smoothRowsPassThroughTheCentresOfTheCells() {
        SmoothRows map = new SmoothRows(6, 6, 2, new float[] {0, 30, 60, 90});
        for (int y = 0; y < 6; y++) {
            map.moveTo(y);
            for (int x = 0; x < 6; x++) {
                assertThat(map.at(x))
                        .isCloseTo(10f * Math.clamp(x - 1, 0, 3) + 20 * Math.clamp(y - 1, 0, 3), within(1e-3f));
            }
        }
    }

    @Property(seed = SEED)
    void steady(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        int spread = 1 << random.nextInt(13);
        Steady steady = new Steady(random.nextDouble(), random.nextDouble(14));
        byte[][] rows = {bytes(random, LONGEST), null};
        rows[1] = rows[0].clone();
        short[][] pasts = new short[2][LONGEST + 3];
        for (int i = 0; i < count; i++) {
            pasts[0][i + 3] =
                    (short) Math.clamp(16L * (rows[0][i] & 0xFF) + random.nextInt(-spread, spread), 0, 16 * 255);
        }
        pasts[1] = pasts[0].clone();
        short[] differences = new short[LONGEST + 2 * Steady.REACH];
        steady.run(rows[0], pasts[0], 3, differences, count);
        Steady.scalarCompare(rows[1], pasts[1], 3, differences, 0, count);
        steady.scalarAverage(rows[1], pasts[1], 3, differences, 0, count);
        assertThat(rows[0]).isEqualTo(rows[1]);
        assertThat(pasts[0]).isEqualTo(pasts[1]);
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
            window.push(row, table);
            same(random, window::run, out -> window.scalar(out, 0));
        }
    }

    @Property(seed = SEED)
    void deepLevels(@ForAll Random random) {
        int count = random.nextInt(LONGEST);
        int[] from = random.ints(4, -500, 66_000).sorted().toArray();
        Knees knees = new Knees(from, new double[] {0, random.nextDouble(500), random.nextDouble(500, 1020), 1024});
        short[] levels = shorts(random, LONGEST, Short.MIN_VALUE, Short.MAX_VALUE);
        short[] expected = levels.clone();
        knees.run(levels, count);
        knees.scalar(expected, 0, count);
        assertThat(levels).isEqualTo(expected);
        short[] ten = shorts(random, LONGEST, -20, 1050);
        int phase = random.nextInt(Quarter.PHASES);
        same(random, out -> Quarter.run(ten, phase, out, count), out -> Quarter.scalar(ten, phase, out, 0, count));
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
