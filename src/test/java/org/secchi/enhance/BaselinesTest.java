package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.histogram.Baselines;
import org.secchi.enhance.method.histogram.HistogramSplitter;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.OpenCv;
import org.secchi.testing.SettingsFixture;

class BaselinesTest {
    /** Ten pixels with a mean of 78. */
    private static final int[] LEVELS = {10, 20, 20, 20, 20, 60, 100, 150, 180, 200};

    private static Frame reef(int width, int height) {
        Frame frame = Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(width, height))
                .getFirst();
        return Frames.grey(width, height, frame::luma);
    }

    /** OpenCV rounds halves to even, in floats, so pixels can differ by one level: in small tiles, many. */
    private static void assertSame(Frame ours, Frame theirs) {
        byte[] a = Frames.bytes(ours);
        byte[] b = Frames.bytes(theirs);
        var differences = IntStream.range(0, a.length)
                .map(i -> Math.abs((a[i] & 0xFF) - (b[i] & 0xFF)))
                .summaryStatistics();
        assertThat(differences.getMax()).isLessThanOrEqualTo(1);
        assertThat(differences.getAverage()).isLessThan(a.length > 10_000 ? 0.05 : 0.5);
    }

    @ParameterizedTest
    @CsvSource({"320, 240, 2", "333, 187, 2", "320, 181, 4.5", "75, 40, 40", "5, 3, 2"})
    void heAndClaheAreOpenCvs(int width, int height, double clip) {
        Needs.openCv();
        Frame reef = reef(width, height);
        Frame barred = Frames.grey(width, height, (x, y) -> x < width / 5 ? 0 : reef.luma(x, y));
        for (Frame in : List.of(reef, barred)) {
            assertSame(SettingsFixture.exact(Method.HE).on(in), OpenCv.equalizeHist(in.plane(0)));
            assertSame(
                    SettingsFixture.exact(Method.CLAHE).set("clip", "" + clip).on(in), OpenCv.clahe(in.plane(0), clip));
        }
    }

    /** Worked out by hand from the cuts: 78 for BBHE and BHEPL, 20, 20 and 150 for RSIHE, and 178 for ESIHE. */
    @ParameterizedTest
    @CsvSource({
        "HE,    0 113 142 170 198 227 255",
        "BBHE,  13 65 78 123 167 211 255",
        "BHEPL, 26 52 78 123 167 211 255",
        "RSIHE, 4 20 64 107 150 203 255",
        "ESIHE, 36 71 107 142 178 217 255"
    })
    void eachBandIsEqualizedOntoItself(Method method, String expected) {
        Frame out = SettingsFixture.exact(method).on(Frames.grey(LEVELS.length, 1, (x, _) -> LEVELS[x]));
        assertThat(IntStream.of(0, 1, 5, 6, 7, 8, 9).mapToObj(x -> "" + out.luma(x, 0)))
                .containsExactly(expected.split(" "));
    }

    @Property(seed = "7", tries = 20)
    void noOtherCutKeepsTheMeanBetterThanMmbebhes(@ForAll Random random) {
        Histogram histogram = new Histogram(256);
        double centre = random.nextDouble(40, 200);
        random.doubles(3000)
                .forEach(share -> histogram.add(Math.clamp(Math.round(centre + 90 * share * share - 30), 0, 255)));
        ToDoubleFunction<HistogramSplitter> error = splitter -> {
            float[] curve = new float[256];
            splitter.fitCurve(histogram, Double.POSITIVE_INFINITY, curve);
            return Math.abs(histogram.meanAfter(curve) - histogram.mean());
        };
        double least = IntStream.range(0, 255)
                .mapToDouble(cut -> error.applyAsDouble(counts -> counts.whole().splitAt(cut)))
                .min()
                .orElseThrow();
        assertThat(error.applyAsDouble(Baselines::mmbebhe)).isCloseTo(least, within(1e-3));
    }

    @ParameterizedTest
    @EnumSource(
            names = {"AUTO", "TASHE", "GLHDF", "NONE"},
            mode = EnumSource.Mode.EXCLUDE)
    void theLumaMethodsLeaveChromaAndAreCloseToExactWhenLive(Method method) {
        Frame in =
                Frames.read(Needs.clip("reef-blue.mp4"), 1, new Size(320, 180)).getFirst();
        Frame live =
                SettingsFixture.live(method).maxGain(Double.POSITIVE_INFINITY).on(in);
        assertThat(Frames.psnr(live, SettingsFixture.exact(method).on(in)))
                .isGreaterThan(method == Method.SPECTRAL ? 29 : 32);
        assertThat(live.plane(1).data().mismatch(in.plane(1).data())).isEqualTo(-1);
        assertThat(live.plane(2).data().mismatch(in.plane(2).data())).isEqualTo(-1);
        assertThat(Frames.psnr(
                        SettingsFixture.exact(method).on(Frames.toRgb(in)),
                        SettingsFixture.exact(method).on(in)))
                .isGreaterThan(28);
    }
}
