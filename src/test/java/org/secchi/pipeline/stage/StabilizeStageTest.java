package org.secchi.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.secchi.enhance.settings.SettingTable.DENOISE;
import static org.secchi.enhance.settings.SettingTable.ROI;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;
import static org.secchi.enhance.settings.SettingTable.STABILIZE_MARGIN;
import static org.secchi.testing.quality.StagedShake.HEIGHT;
import static org.secchi.testing.quality.StagedShake.WIDTH;
import static org.secchi.testing.quality.StagedShake.film;
import static org.secchi.testing.quality.StagedShake.jolts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Affine;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.motion.stabilize.Viewport;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.quality.ShakeScenes;
import org.secchi.testing.quality.ShakeScenes.Distraction;
import org.secchi.testing.quality.StagedShake;
import org.secchi.testing.quality.StagedShake.Pose;
import org.secchi.testing.quality.StagedShake.View;

class StabilizeStageTest {
    private static final Settings SHAKE = Settings.of(Method.NONE).with(STABILIZE, Stabilization.SHAKE);
    private static final Settings HORIZON = SHAKE.with(STABILIZE, Stabilization.HORIZON);
    private static final int FRAMES = 40;

    @ParameterizedTest
    @EnumSource
    void aTenthOfTheShakeIsLeftWhateverIsInTheWay(Distraction thing) {
        StagedShake clip = film(thing.before(ShakeScenes.seabed()), jolts(1), FRAMES, 30);

        assertThat(clip.shareLeft(clip.stabilize(SHAKE))).isLessThan(0.1);
    }

    @ParameterizedTest
    @EnumSource
    void nothingDragsAStillCamerasPicture(Distraction thing) {
        StagedShake clip = film(thing.before(ShakeScenes.seabed()), _ -> Pose.REST, FRAMES, 30);

        assertThat(StagedShake.farthest(clip.stabilize(SHAKE))).isLessThan(1);
    }

    @ParameterizedTest
    @CsvSource({"7, 1", "60, 1", "30, 0.08"})
    void itWorksAtEveryRateAndInFog(double rate, double contrast) {
        StagedShake clip = film(ShakeScenes.inFog(ShakeScenes.seabed(), contrast), jolts(2), FRAMES, rate);

        assertThat(clip.shareLeft(clip.stabilize(SHAKE))).isLessThan(0.1);
        assertThat(clip.shareLeft(StagedShake.stabilize(Chain.withLookAhead(SHAKE), clip.frames(), rate)))
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({"7, DECK", "7, TEXT", "30, DECK"})
    void theHorizonIsHeldLevel(int rate, Distraction thing) {
        DoubleFunction<Pose> jolts = jolts(3);
        StagedShake clip = film(
                thing.before(ShakeScenes.openSea()),
                time -> StagedShake.rolling(time).plus(jolts.apply(time)),
                rate == 7 ? 42 : 60,
                rate);

        List<Viewport> shown = clip.stabilize(HORIZON);

        assertThat(shown).allMatch(Viewport::level);
        assertThat(IntStream.range(0, shown.size()).mapToObj(n -> clip.seenFrom(n, shown.get(n))))
                .allSatisfy(pose -> assertThat(pose.degrees()).isCloseTo(0, within(1.5)));
    }

    @Test
    void aShakyPanPastTheDeckComesOutEven() {
        DoubleFunction<Pose> jolts = jolts(8);
        View view = Distraction.DECK.before(ShakeScenes.seabed());
        StagedShake clip = film(view, time -> new Pose(120 * time, 0, 0).plus(jolts.apply(time)), 75, 30);

        List<Viewport> shown = clip.stabilize(SHAKE);

        for (int n = 45; n < shown.size(); n++) {
            double x = clip.seenFrom(n, shown.get(n)).x();
            assertThat(x - clip.seenFrom(n - 1, shown.get(n - 1)).x()).isCloseTo(4, within(1.0));
            assertThat(x).isCloseTo(4 * n, within(0.03 * WIDTH));
        }
    }

    @Test
    void withNoHorizonItActsAsShake() {
        StagedShake clip = film(Distraction.DECK.before(ShakeScenes.seabed()), jolts(4), 20, 30);

        assertThat(clip.stabilize(HORIZON.with(STABILIZE_MARGIN, Optional.of(0.15))))
                .isEqualTo(clip.stabilize(SHAKE));
    }

    /** The sea clips have a hillside that slopes by 12°, and a straight wake. */
    @ParameterizedTest
    @CsvSource({"hazy-sea.mp4, true", "thermal-sea.mp4, false", "reef-blue.mp4, false"})
    void onlyTheSeasHorizonIsTakenForOne(String name, boolean hasHorizon) {
        List<Frame> clip = Frames.read(Needs.clip(name), 20);

        assertThat(StagedShake.stabilize(Chain.of(HORIZON), clip, 30)).allSatisfy(shown -> {
            assertThat(shown.level()).isEqualTo(hasHorizon);
            assertThat(Math.toDegrees(shown.roll())).isCloseTo(0, within(1.0));
        });
    }

    @Test
    void aCutStartsAgainFromTheCentre() {
        List<Frame> clip =
                new ArrayList<>(film(ShakeScenes.seabed(), jolts(5), 10, 30).frames());
        clip.addAll(film(ShakeScenes.openSea(), _ -> Pose.REST, 3, 30).frames());

        for (Chain chain : List.of(Chain.of(SHAKE), Chain.withLookAhead(SHAKE))) {
            List<Viewport> shown = StagedShake.stabilize(chain, clip, 30);

            assertThat(StagedShake.farthest(shown.subList(9, 10))).isGreaterThan(2);
            assertThat(StagedShake.farthest(shown.subList(10, 11))).isLessThan(0.2);
        }
    }

    @Test
    void theRegionAndTheTransformStayInRegisterAndTheGradeGoesOn() {
        Region marked = new Region(200, 120, 60, 40);
        View seabed = ShakeScenes.seabed();
        View view =
                (t, u, v, x, y) -> x >= 200 && x < 260 && y >= 120 && y < 160 ? 255 : seabed.level(t, u, v, x, y) / 2;
        List<Frame> clip = film(view, jolts(6), 10, 30).frames();
        Chain chain = Chain.of(
                Settings.of(Method.TASHE).with(STABILIZE, Stabilization.SHAKE).with(ROI, Optional.of(marked)));
        Frame out = Frames.blankFor(clip.getFirst());
        for (int n = 0; n < clip.size(); n++) {
            FrameContext frame = chain.process(clip.get(n), n / 30.0, out);

            Affine toOutput = frame.telemetry(n, null).stabilized().transform().inverse();
            assertThat(frame.continues).isEqualTo(n > 0);
            assertThat(frame.region.x() + frame.region.width() / 2.0).isCloseTo(toOutput.x(230, 140), within(1.0));
            assertThat(Frames.mean(frame.input().plane(0), frame.region)).isGreaterThan(245);
        }
    }

    @Test
    void theDenoiserGetsTheMotionThatIsLeft() {
        List<Frame> clip = film(ShakeScenes.seabed(), jolts(7), 15, 30).frames();
        Chain chain = Chain.of(SHAKE.with(DENOISE, Optional.of(1.0)));
        Frame out = Frames.blankFor(clip.getFirst());
        for (int n = 0; n < clip.size(); n++) {
            FrameContext frame = chain.process(clip.get(n), n / 30.0, out);

            assertThat(Math.hypot(frame.shift.x(), frame.shift.y())).isLessThan(0.6);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 200", "57, 29", WIDTH + ", " + HEIGHT})
    void aBlankOrTinyPictureIsOnlyEnlarged(int width, int height) {
        Frame in = Frames.paintDeep(Format.ofUsualVideo(width, height), 10, (p, _, _) -> 401 + p);
        Frame out = Frames.blankFor(in);
        Chain chain = Chain.of(HORIZON);
        for (int n = 0; n < 3; n++) {
            Viewport shown =
                    chain.process(in, 0, out).telemetry(n, null).stabilized().viewport();

            assertThat(StagedShake.farthest(List.of(shown))).isZero();
            assertThat(out.highDepth().plane(0).get(width - 1, height - 1)).isEqualTo(401);
        }
    }
}
