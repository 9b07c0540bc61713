package org.secchi.kernel.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.secchi.enhance.grade.Levels;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.colour.LumaCeiling;
import org.secchi.testing.VectorKernels;

/** The local stage's kernels against their plain definitions, at widths that have both whole vectors and a tail. */
@PropertyDefaults(tries = 200)
class LocalContrastTest {
    private static final String SEED = "20110807";

    @BeforeContainer
    static void compile() {
        VectorKernels.require();
    }

    private static byte[] row(Random random, int count, int from, int to) {
        byte[] row = new byte[count];
        for (int i = 0; i < count; i++) {
            row[i] = (byte) random.nextInt(from, to);
        }
        return row;
    }

    private static MapRows map(Random random, int width, boolean shared, float from, float to) {
        MapRows map = new MapRows(width, 4, 4, shared);
        float[] values = new float[Math.ceilDiv(width, 4)];
        for (int i = 0; i < values.length; i++) {
            values[i] = random.nextFloat(from, to);
        }
        map.load(values, 0, LocalContrast.ONE);
        map.moveTo(0);
        return map;
    }

    @Property(seed = SEED)
    void localContrast(@ForAll Random random, @ForAll boolean shared) {
        int width = random.nextInt(1, 330);
        int low = random.nextInt(256);
        int high = Math.min(256, low + (random.nextBoolean() ? 8 : 256));
        int detailLimit = random.nextInt(257);
        int noiseLimit = random.nextInt(257);
        int removed = random.nextInt(17);
        LocalContrast window = new LocalContrast(width);
        window.setLimits(detailLimit / 16.0, noiseLimit / 16.0, removed / 16.0);
        int[][] precise = new int[3][width];
        Fractions parts = new Fractions(width, precise.length);
        for (int y = 0; y < precise.length; y++) {
            byte[] levels = row(random, width, low, high);
            byte[] fractions = row(random, width, -8, 8);
            for (int x = 0; x < width; x++) {
                parts.set(x, y, fractions[x]);
            }
            window.push(levels, parts, y);
            Arrays.setAll(precise[y], x -> Math.max(0, 16 * (levels[x] & 0xFF) + fractions[x]));
        }
        MapRows bases = map(random, width, shared, low, high);
        MapRows gains = map(random, width, shared, -1, (float) LocalContrast.MAX_EXTRA_GAIN);
        byte[] levels = new byte[width];
        byte[] fractions = new byte[width];

        window.run(bases, gains, levels, fractions);

        int[] expected = new int[width];
        for (int x = 0; x < width; x++) {
            int sum = 8;
            for (int i = 0; i < 9; i++) {
                sum += (i / 3 == 1 ? 2 : 1)
                        * (i % 3 == 1 ? 2 : 1)
                        * precise[i / 3][Math.clamp(x + i % 3 - 1L, 0, width - 1)];
            }
            int fine = precise[1][x] - sum / 16;
            int gain = gains.at(x);
            int limit = gain < 0
                    ? noiseLimit
                    : Math.clamp(detailLimit - 3L * (Math.abs(fine) - noiseLimit), 0, detailLimit);
            long detail = Math.round(Math.clamp(sum / 16 - (long) bases.at(x), -limit, limit) * gain / 16.0);
            long grain = Math.round(Math.clamp(fine, -noiseLimit, noiseLimit) * Math.max(removed, -gain) / 16.0);
            expected[x] = Math.clamp(precise[1][x] + detail - grain, 0, 255 * 16);
        }
        assertThat(IntStream.range(0, width)
                        .map(x -> 16 * (levels[x] & 0xFF) + fractions[x])
                        .toArray())
                .isEqualTo(expected);
    }

    @Property(seed = SEED)
    void interpolatedLookup(@ForAll Random random) {
        int width = random.nextInt(1, 330);
        int[] rising = random.ints(256, -300, 555)
                .map(level -> Math.clamp(level, 0, 255))
                .sorted()
                .toArray();
        byte[] table = new byte[256];
        IntStream.range(0, 256).forEach(level -> table[level] = (byte) rising[level]);
        byte[] levels = row(random, width, 0, 256);
        byte[] fractions = row(random, width, 0, 16);
        byte[] ceilings = row(random, width, 0, 256);
        InterpolatedLookup lookup = new InterpolatedLookup(width);
        lookup.load(table);
        byte[] out = new byte[width];

        lookup.run(levels, fractions, ceilings, out);

        for (int x = 0; x < width; x++) {
            int level = levels[x] & 0xFF;
            long between = Math.round(Levels.mix(rising[level], rising[Math.min(255, level + 1)], fractions[x] / 16.0));
            int ceiling = ceilings[x] & 0xFF;
            assertThat(out[x] & 0xFF)
                    .isEqualTo(Math.clamp(between, Math.min(level, 255 - ceiling), Math.max(level, ceiling)));
        }
    }

    @Property(seed = SEED)
    void lumaCeiling(@ForAll Random random) {
        int count = random.nextInt(330);
        int slope = random.nextInt(49);
        byte[] cb = row(random, count, 0, 256);
        byte[] cr = row(random, count, 0, 256);
        byte[] ceilings = new byte[count];

        LumaCeiling.run(cb, cr, slope / 48.0, ceilings, count);

        for (int i = 0; i < count; i++) {
            int chroma = Math.abs((cb[i] & 0xFF) - 128) + Math.abs((cr[i] & 0xFF) - 128);
            assertThat(ceilings[i] & 0xFF).isEqualTo(Math.clamp(255L - Math.max(0, chroma - 24) * slope / 16, 0, 255));
        }
    }
}
