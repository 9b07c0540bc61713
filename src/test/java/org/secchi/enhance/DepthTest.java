package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.Flicker;

/** Frames of more than 8 bits. */
class DepthTest {
    private static final Format VIDEO = Format.ofUsualVideo(320, 180);
    private static final Format GREY = new Format(320, 180, Layout.GREY, ColourSpace.FULL);
    private static final Frame SEA =
            Frames.read(Needs.clip("thermal-sea.mp4"), 1, new Size(320, 180)).getFirst();

    private static long levelsIn(IntBinaryOperator picture) {
        return IntStream.range(0, 320 * 180)
                .map(i -> picture.applyAsInt(i % 320, i / 320))
                .distinct()
                .count();
    }

    /** A swell that spans 300 counts. */
    private static int swell(int x, int y) {
        return (int) (29_150 + 110 * Math.sin(x / 23.0 + Math.sin(y / 9.0)) + 40 * Math.sin(y / 5.0 + x / 70.0));
    }

    @ParameterizedTest
    @EnumSource
    void aDeepFrameThatHoldsNoMoreComesOutAsTheShallowOneDoes(Method method) {
        Frame shallow =
                Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(320, 180)).getFirst();
        Frame deep = Frames.paintDeep(
                shallow.format(), 10, (p, x, y) -> 4 * shallow.plane(p).get(x, y));
        assertThat(Frames.bytes(SettingsFixture.live(method).on(deep)))
                .isEqualTo(Frames.bytes(SettingsFixture.live(method).on(shallow)));
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "GLHDF", "HE"})
    void theStepsOfASteepCurveAreFilledFromTheInput(Method method) {
        Frame deep = Frames.paintDeep(VIDEO, 10, (p, x, y) -> p > 0 ? 512 : 420 + (swell(x, y) - 29_000) / 2);
        Frame out = SettingsFixture.live(method).on(deep);
        Frame reducedFirst = SettingsFixture.live(method).on(new Frame(VIDEO, deep.planes()));
        assertThat(Frames.psnr(out, reducedFirst)).isGreaterThan(40);
        assertThat(levelsIn(out.highDepth().plane(0)::get)).isGreaterThan(levelsIn(reducedFirst::luma) * 14 / 10);
        if (method == Method.HE) {
            assertThat(levelsIn(out::luma)).isGreaterThan(3 * levelsIn(reducedFirst::luma));
        }
    }

    @Property(seed = "10", tries = 30)
    void aStrengthOfZeroLeavesAllTenBits(
            @ForAll Random random, @ForAll Layout layout, @ForAll @IntRange(min = 1, max = 90) int width) {
        Frame in =
                Frames.paintDeep(new Format(width, 5, layout, ColourSpace.FULL), 10, (_, _, _) -> random.nextInt(1024));
        Frame out = SettingsFixture.live(Method.AUTO).strength(0).on(in);
        for (int p = 0; p < layout.planes(); p++) {
            assertThat(out.highDepth()
                            .plane(p)
                            .data()
                            .mismatch(in.highDepth().plane(p).data()))
                    .isEqualTo(-1);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "TRI_PLATEAU"})
    void threeHundredCountsComeOutRichBesideAnExhaustAndADeadBorder(Method method) {
        IntBinaryOperator scene = (x, y) -> x < 12 ? 0 : x > 300 && y < 25 ? 36_000 + 100 * y : swell(x, y);
        Frame out = SettingsFixture.live(method).on(Frames.paintDeep(GREY, 16, (_, x, y) -> scene.applyAsInt(x, y)));
        assertThat(levelsIn((x, y) -> out.luma(12 + x * 280 / 320, y))).isGreaterThan(170);
        assertThat(out.luma(310, 24)).isGreaterThan(out.luma(310, 0)).isGreaterThan(230);
    }

    @Test
    void theWindowIsSteadyButFollowsARecalibrationAtOnce() {
        Random random = new Random(1);
        List<Frame> clip = IntStream.range(0, 24)
                .mapToObj(t -> Frames.paintDeep(
                        GREY,
                        14,
                        (_, x, y) -> (t < 16 ? 7000 : 9000)
                                + 4 * SEA.luma(x, y)
                                + random.nextInt(3)
                                + (y < 6 && t % 2 == 1 ? 300 : 0)))
                .toList();
        List<SettingsFixture.OutputFrame> results =
                SettingsFixture.live(Method.TASHE).on(clip, 30);
        Region sea = new Region(0, 100, 320, 80);
        assertThat(Flicker.of(results.subList(0, 16), sea))
                .isLessThan(0.05
                        * Flicker.of(
                                SettingsFixture.live(Method.TASHE).smoothing(0).on(clip.subList(0, 16), 30), sea));
        assertThat(Frames.mean(results.get(16).frame().plane(0), sea))
                .isCloseTo(Frames.mean(results.get(0).frame().plane(0), sea), within(10.0));
    }
}
