package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.temporal.Smoother;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.Flicker;

/** Smoothing and scene cuts. */
class SteadinessTest {
    private static final Size SIZE = new Size(480, 270);
    private static final List<String> OWN_CLIPS =
            List.of("reef-green.mp4", "reef-blue.mp4", "hazy-sea.mp4", "thermal-sea.mp4");

    private static List<Frame> clip(String name, int frames) {
        return Frames.read(Needs.clip(name), frames, SIZE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reef-blue.mp4",
                "underwater/fish_tank_cyan.mp4",
                "underwater/deepsea_shrimp_360p.mp4",
                "sea/gopro_karma_coast.mp4"
            })
    void aFrozenCornerDoesNotFlicker(String name) {
        List<Frame> clip = clip(name, 90);
        Region corner = Flicker.corner(clip.getFirst().format(), 2, 4);
        List<Frame> frozen = Flicker.freeze(clip, corner);
        for (Method method : List.of(Method.AUTO, Method.TASHE, Method.GLHDF)) {
            double smoothed = Flicker.of(SettingsFixture.live(method).on(frozen, 30), corner);
            assertThat(smoothed)
                    .isLessThan(0.3)
                    .isLessThan(
                            Flicker.of(SettingsFixture.live(method).smoothing(0).on(frozen, 30), corner));
        }
        assertThat(Flicker.of(
                        SettingsFixture.live(Method.GLHDF)
                                .smoothing(0)
                                .maxGain(Double.POSITIVE_INFINITY)
                                .on(frozen, 30),
                        corner))
                .isGreaterThan(0.3);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"AUTO", "TASHE", "GLHDF", "NONE"},
            mode = EnumSource.Mode.EXCLUDE)
    void theOtherMethodsAreAsSteady(Method method) {
        List<Frame> clip = Frames.read(Needs.clip("reef-blue.mp4"), 30, new Size(256, 144));
        Region corner = Flicker.corner(clip.getFirst().format(), 2, 4);
        assertThat(Flicker.of(SettingsFixture.live(method).on(Flicker.freeze(clip, corner), 30), corner))
                .isLessThan(0.3);
    }

    @Test
    void smoothingGoesByTimeAndNeverOvershoots() {
        assertThat(stepResponse(7, 1))
                .isCloseTo(stepResponse(60, 1), within(1e-3f))
                .isCloseTo(59.4f, within(0.1f));
        assertThat(stepResponse(30, 8)).isBetween(99.9f, 100f);
    }

    @Test
    void aValueThatIsNoNumberDoesNotStay() {
        Smoother smoother = new Smoother();
        float[] value = new float[1];
        for (float fitted : new float[] {5, Float.NaN, 7}) {
            value[0] = fitted;
            smoother.smooth(List.of(Grade.Part.curve(value)), 0.04, 1);
        }
        assertThat(value).containsExactly(7);
    }

    private static float stepResponse(int rate, int seconds) {
        Smoother smoother = new Smoother();
        float[] value = {0};
        List<Grade.Part> parts = List.of(Grade.Part.curve(value));
        smoother.smooth(parts, 0, 1);
        for (int frame = 0; frame < rate * seconds; frame++) {
            value[0] = 100;
            smoother.smooth(parts, 1.0 / rate, 1);
        }
        return value[0];
    }

    @ParameterizedTest
    @EnumSource(names = {"TASHE", "GLHDF", "AUTO", "TRI_PLATEAU", "CLAHE"})
    void theFirstFrameAfterACutIsAsIfNothingHadComeBefore(Method method) {
        List<List<Frame>> scenes = OWN_CLIPS.stream().map(name -> clip(name, 8)).toList();
        List<SettingsFixture.OutputFrame> joined = SettingsFixture.live(method)
                .on(scenes.stream().flatMap(List::stream).toList(), 30);
        assertThat(cuts(joined)).containsExactly(8, 16, 24);
        for (int scene = 1; scene < scenes.size(); scene++) {
            assertThat(Frames.bytes(joined.get(8 * scene).frame()))
                    .isEqualTo(Frames.bytes(
                            SettingsFixture.live(method).on(scenes.get(scene).getFirst())));
        }
    }

    @Test
    void findsCutsBetweenTwoDarkScenesOfOneVehicle() {
        List<Frame> lamp = clip("underwater/mbari_dark_lamp_1080p60.mp4", 8);
        List<Frame> snow = clip("underwater/mbari_marine_snow_1080p60.mp4", 8);
        assertThat(cutsIn(Stream.of(lamp, snow, lamp).flatMap(List::stream).toList()))
                .containsExactly(8, 16);
    }

    /** Changes the luma of frame t. */
    private interface Event {
        int luma(int t, int x, int y, int level);
    }

    @ParameterizedTest
    @ValueSource(strings = {"reef-green.mp4", "hazy-sea.mp4", "underwater/deepsea_coral_360p.mp4"})
    void aFishALightOrAJoltIsNoCut(String name) {
        List<Frame> clip = clip(name, 24);
        Event fish = (t, x, y, level) -> Math.hypot((x - 60 * (t - 5)) / 200.0, (y - 135) / 100.0) < 1 ? 30 : level;
        Event strobe = (t, _, _, level) -> t / 4 % 2 == 0 ? level : level * 13 / 10;
        Event beacon = (t, x, y, level) ->
                level + t / 4 % 2 * (int) (200 * Math.exp(-Math.pow(Math.hypot(x - 300, y - 100) / 140, 2)));
        Event jolt = (t, x, y, _) ->
                clip.get(t).plane(0).get(Math.min(479, x + t / 12 * 30), Math.min(269, y + t / 12 * 15));
        for (Event event : List.of(fish, strobe, beacon, jolt)) {
            List<Frame> disturbed = IntStream.range(0, clip.size())
                    .mapToObj(t -> Frames.paint(clip.get(t).format(), (p, x, y) -> {
                        int level = clip.get(t).plane(p).get(x, y);
                        return p == 0 ? event.luma(t, x, y, level) : level;
                    }))
                    .toList();
            assertThat(cutsIn(disturbed)).isEmpty();
        }
    }

    private static List<Integer> cutsIn(List<Frame> clip) {
        return cuts(SettingsFixture.live(Method.NONE).on(clip, 30));
    }

    private static List<Integer> cuts(List<SettingsFixture.OutputFrame> results) {
        return IntStream.range(0, results.size())
                .filter(i -> results.get(i).sceneCut())
                .boxed()
                .toList();
    }
}
