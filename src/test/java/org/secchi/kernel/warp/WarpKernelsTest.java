package org.secchi.kernel.warp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.secchi.frame.Affine;
import org.secchi.frame.Plane;
import org.secchi.kernel.statistics.PatchDifference;
import org.secchi.kernel.statistics.SquaredDifferences;
import org.secchi.testing.Frames;
import org.secchi.testing.VectorKernels;

/** The stabilizer's kernels against their scalar forms, over their whole ranges. */
@PropertyDefaults(tries = 200)
class WarpKernelsTest {
    private static final String SEED = "19740512";
    private static final int LONGEST = 300;
    private static final int LENGTH = LONGEST + 2 * SlantedRows.SLACK;
    private static final int GREATEST = FourTaps.GREATEST_FOR_VECTORS;

    @BeforeContainer
    static void compile() {
        VectorKernels.require();
    }

    /** Half of them are at an end of the range, where the arithmetic would overflow. */
    private static short[] samples(Random random, int length, int least, int most) {
        short[] samples = new short[length];
        for (int i = 0; i < length; i++) {
            int extreme = random.nextBoolean() ? least : most;
            samples[i] = (short) (random.nextBoolean() ? extreme : random.nextInt(least, most + 1));
        }
        return samples;
    }

    private static void assertSame(short[][] both, int from, int to) {
        assertThat(Arrays.copyOfRange(both[0], from, to)).isEqualTo(Arrays.copyOfRange(both[1], from, to));
    }

    @Property(seed = SEED)
    void slantedRows(@ForAll Random random) {
        int stride = random.nextInt(1, LONGEST);
        short[] words = samples(random, 40 * stride + SlantedRows.SLACK, Short.MIN_VALUE, Short.MAX_VALUE);
        byte[] bytes = new byte[words.length];
        random.nextBytes(bytes);
        SlantedRows line = new SlantedRows(stride);
        line.setSlope(random.nextDouble(-1, 1) / random.nextInt(1, 60));
        int from = random.nextInt(stride);
        line.select(from, stride);
        int row = random.nextInt(-5, 45);
        short[][] both = new short[2][LENGTH];

        line.run(bytes, row, both[0]);
        line.scalar(bytes, row, both[1]);
        assertSame(both, from, stride);

        line.run(words, GREATEST, row, both[0]);
        line.scalar(words, GREATEST, row, both[1]);
        assertSame(both, from, stride);
    }

    @Property(seed = SEED)
    void down(@ForAll Random random) {
        short[][] rows = new short[Resample.ROWS][];
        Arrays.setAll(rows, _ -> samples(random, LENGTH, 0, GREATEST));
        short[] fractions = samples(random, LENGTH, 0, FourTaps.ONE - 1);
        int offset = random.nextInt(FourTaps.ONE);
        int to = random.nextInt(1, LONGEST);
        int from = random.nextInt(to);
        short[][] both = new short[2][LENGTH];

        Resample.down(rows, fractions, offset, GREATEST, both[0], from, to);
        Resample.scalarDown(rows, fractions, offset, GREATEST, both[1], from, to);

        assertSame(both, from, to);
    }

    @Property(seed = SEED)
    void across(@ForAll Random random) {
        int width = random.nextInt(1, LONGEST);
        Resample pass = new Resample(width);
        pass.setPitch(Math.min(1, random.nextDouble(0.4, 1.1)));
        short[] row = samples(random, LENGTH, 0, GREATEST);
        int offset = random.nextInt(FourTaps.ONE, 50 * FourTaps.ONE);
        short[][] both = new short[2][LENGTH];

        pass.across(row, offset, GREATEST, both[0]);
        pass.scalarAcross(row, offset, GREATEST, both[1]);

        assertSame(both, 0, width);
    }

    @Property(seed = SEED)
    void patchDifference(@ForAll Random random) {
        int most = SquaredDifferences.GREATEST;
        boolean opposite = random.nextInt(4) == 0;
        short[] one = samples(random, 2000, opposite ? most : -most, most);
        short[] other = samples(random, 2000, -most, opposite ? -most : most);
        int rows = opposite ? PatchDifference.MOST_ROWS : random.nextInt(1, PatchDifference.MOST_ROWS + 1);

        assertThat(PatchDifference.run(one, 3, other, 8, 51, rows))
                .isEqualTo(PatchDifference.scalar(one, 3, other, 8, 51, rows));
    }

    @Example
    void aMappingThatLeavesThePlaneIsRefused() {
        Plane plane = Frames.grey(40, 30, (x, _) -> x).plane(0);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PlaneWarp(40, 30).run(plane, new Affine(1, 0, 5, 0, 1, 0), plane))
                .withMessageContaining("40x30");
    }
}
