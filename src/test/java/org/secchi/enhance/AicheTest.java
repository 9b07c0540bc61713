package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.histogram.Aiche;
import org.secchi.frame.Frame;
import org.secchi.frame.MirrorBorder;
import org.secchi.testing.Frames;
import org.secchi.testing.SettingsFixture;

class AicheTest {
    private static final int[][] SOBELS = {
        {-1, 0, 1, -2, 0, 2, -1, 0, 1},
        {-1, -2, -1, 0, 0, 0, 1, 2, 1},
        {2, 1, 0, 1, 0, -1, 0, -1, -2},
        {0, -1, -2, 1, 0, -1, 2, 1, 0}
    };

    @Test
    void cutsBetweenTheModesAndClipsEachBelowItsFilteredPeak() {
        Histogram histogram = new Histogram(256);
        int[][] counts = {{40, 10}, {42, 900}, {43, 50}, {44, 60}, {45, 20}, {130, 30}, {135, 80}, {140, 70}};
        Stream.of(counts).forEach(count -> histogram.add(count[0], count[1]));
        List<Band> bands = new Aiche().split(histogram);
        assertThat(bands).extracting(Band::first).containsExactly(40, 46);
        assertThat(bands).extracting(Band::last).containsExactly(45, 140);
        // The median filter takes the peaks from 900 to 60, and from 80 to 70.
        assertThat(bands.getFirst().count(42)).isEqualTo(60 * 5 / 100.0);
        assertThat(bands.getLast().count(135)).isEqualTo(70 * 95 / 100.0);
        assertThat(bands.getLast().count(130)).isEqualTo(30);
    }

    @Property(seed = "19", tries = 40)
    void theLocalCorrectionIsEquation19(
            @ForAll Random random,
            @ForAll @IntRange(min = 1, max = 90) int width,
            @ForAll @IntRange(min = 1, max = 12) int height) {
        Frame in = Frames.grey(width, height, (_, _) -> (int) (120 + 30 * random.nextGaussian()));
        Histogram histogram = new Histogram(256);
        IntStream.range(0, width * height).forEach(i -> histogram.add(in.luma(i % width, i / width)));
        float[] curve = new float[256];
        new Aiche().fitCurve(histogram, Double.POSITIVE_INFINITY, curve);
        IntBinaryOperator before = (x, y) -> in.luma(MirrorBorder.of(x, width), MirrorBorder.of(y, height));
        IntBinaryOperator after = (x, y) -> Math.round(curve[before.applyAsInt(x, y)]);

        Frame expected = Frames.grey(
                width,
                height,
                (x, y) -> gradient(after, x, y) < gradient(before, x, y)
                        ? (int) Math.round(mean(after, x, y) + before.applyAsInt(x, y) - mean(before, x, y))
                        : after.applyAsInt(x, y));

        assertThat(Frames.bytes(SettingsFixture.exact(Method.AICHE).on(in))).isEqualTo(Frames.bytes(expected));
    }

    private static double gradient(IntBinaryOperator picture, int x, int y) {
        return Stream.of(SOBELS)
                .mapToInt(kernel -> IntStream.range(0, 9)
                        .map(k -> kernel[k] * picture.applyAsInt(x + k % 3 - 1, y + k / 3 - 1))
                        .sum())
                .mapToDouble(response -> (double) response * response)
                .sum();
    }

    private static double mean(IntBinaryOperator picture, int x, int y) {
        return IntStream.range(0, 25)
                .map(k -> picture.applyAsInt(x + k % 5 - 2, y + k / 5 - 2))
                .average()
                .orElseThrow();
    }
}
