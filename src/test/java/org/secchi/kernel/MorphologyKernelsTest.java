package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.secchi.kernel.morphology.BoundedFill;
import org.secchi.kernel.morphology.Extremes;
import org.secchi.kernel.morphology.SaturatingBytes;
import org.secchi.testing.VectorKernels;

/** The kernels of the snow filter against their scalar forms, over their whole ranges. */
@PropertyDefaults(tries = 300)
class MorphologyKernelsTest {
    private static final String SEED = "20210318";
    private static final int LENGTH = 400;
    private static final int MARGIN = 30;

    /** Three pictures, an offset and a range of them, and an output's earlier content. */
    private static final class Case {
        final byte[] a;
        final byte[] b;
        final byte[] c;
        final byte[] before;
        final int step;
        final int from;
        final int to;

        Case(Random random) {
            a = bytes(random);
            b = bytes(random);
            c = bytes(random);
            before = bytes(random);
            step = random.nextInt(MARGIN);
            from = random.nextInt(MARGIN, 2 * MARGIN);
            to = random.nextInt(from, LENGTH - MARGIN);
        }

        private static byte[] bytes(Random random) {
            byte[] bytes = new byte[LENGTH];
            random.nextBytes(bytes);
            return bytes;
        }

        void assertSame(Consumer<byte[]> vector, Consumer<byte[]> scalar) {
            byte[] actual = before.clone();
            byte[] expected = before.clone();
            vector.accept(actual);
            scalar.accept(expected);
            assertThat(actual).isEqualTo(expected);
        }
    }

    @BeforeContainer
    static void compile() {
        VectorKernels.require();
    }

    @Property(seed = SEED)
    void extremes(@ForAll Random random) {
        Case t = new Case(random);
        t.assertSame(
                out -> Extremes.minimum(t.a, t.step, t.b, -t.step, t.c, 1, out, t.from, t.to),
                out -> Extremes.scalarMinimum(t.a, t.step, t.b, -t.step, t.c, 1, out, t.from, t.to));
        t.assertSame(
                out -> Extremes.maximum(t.a, t.step, t.b, -t.step, t.c, 1, out, t.from, t.to),
                out -> Extremes.scalarMaximum(t.a, t.step, t.b, -t.step, t.c, 1, out, t.from, t.to));
        t.assertSame(
                out -> Extremes.dilateUnder(t.a, t.step, t.b, out, t.from, t.to),
                out -> Extremes.scalarDilateUnder(t.a, t.step, t.b, out, t.from, t.to));
        t.assertSame(
                out -> Extremes.halve(t.a, t.b, out, t.to & ~1),
                out -> Extremes.scalarHalve(t.a, t.b, out, 0, t.to & ~1));
    }

    @Property(seed = SEED)
    void saturatingBytes(@ForAll Random random) {
        Case t = new Case(random);
        int floor = random.nextInt(256);
        int gain = random.nextInt(256);
        t.assertSame(
                out -> SaturatingBytes.add(t.a, t.b, out, t.from, t.to),
                out -> SaturatingBytes.scalarAdd(t.a, t.b, out, t.from, t.to));
        t.assertSame(
                out -> SaturatingBytes.subtract(t.a, t.b, out, t.from, t.to),
                out -> SaturatingBytes.scalarSubtract(t.a, t.b, out, t.from, t.to));
        t.assertSame(
                out -> SaturatingBytes.scale(t.a, floor, gain, out, t.from, t.to),
                out -> SaturatingBytes.scalarScale(t.a, floor, gain, out, t.from, t.to));
        t.assertSame(
                out -> SaturatingBytes.blur(t.a, t.step, t.b, out, t.from, t.to),
                out -> SaturatingBytes.scalarBlur(t.a, t.step, t.b, out, t.from, t.to));
    }

    @Property(seed = SEED)
    void boundedFill(@ForAll Random random) {
        Case t = new Case(random);
        t.assertSame(
                row -> BoundedFill.darken(row, t.a, t.b, t.c, t.to),
                row -> BoundedFill.scalarDarken(row, t.a, t.b, t.c, 0, t.to));
        t.assertSame(
                row -> BoundedFill.approach(row, t.a, t.b, t.to),
                row -> BoundedFill.scalarApproach(row, t.a, t.b, 0, t.to));
    }
}
