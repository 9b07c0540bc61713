package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.RgbImage;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.FaultMetrics;
import org.secchi.testing.quality.FaultScenes;

/** How auto follows a scene that changes, and its filter against noise. */
class AutoInTimeTest {
    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);
    private static final int BEFORE = 5;

    private static Frame blend(Frame one, Frame other, double share) {
        return Frames.paint(one.format(), (p, x, y) -> (int)
                Math.round(Levels.mix(one.plane(p).get(x, y), other.plane(p).get(x, y), share)));
    }

    private static FaultScenes.ChannelLevel scene(String name) {
        return switch (name) {
            case "dim lamp" -> FaultScenes.lamp(0.3);
            case "lamp" -> FaultScenes.lamp(1.1);
            case "gloom" -> (c, x, y) -> 0.45 * FaultScenes.water(20, 110, 130).at(c, x, y);
            case "water" -> FaultScenes.water(20, 110, 130);
            case "floodlit water" ->
                (c, x, y) -> FaultScenes.water(20, 110, 130).at(c, x, y)
                        + FaultScenes.lamp(0.6).at(c, x, y)
                        - 8;
            default -> FaultScenes.sea(90, 190);
        };
    }

    @ParameterizedTest
    @CsvSource({
        "dim lamp, lamp, 1",
        "dim lamp, lamp, 9",
        "gloom, water, 1",
        "gloom, water, 9",
        "water, gloom, 1",
        "water, floodlit water, 1",
        "water, sea, 1",
        "water, sea, 9"
    })
    void itAdaptsToNewLightWithinASecondWithoutOvershoot(String from, String to, int frames) {
        Frame first = FaultScenes.film(scene(from), 1, 1);
        Frame last = FaultScenes.film(scene(to), 1, 1);
        List<Frame> clip = IntStream.range(-BEFORE, 45)
                .mapToObj(t -> t < 0 ? first : t >= frames ? last : blend(first, last, (t + 1.0) / frames))
                .toList();
        List<SettingsFixture.OutputFrame> results = AUTO.on(clip, 30);
        Frame settled = AUTO.on(last);

        assertThat(Frames.psnr(results.get(BEFORE + 30).frame(), settled)).isGreaterThan(38);
        // A picture between the two has a brightness of its own, which is no overshoot.
        double[] due = clip.stream()
                .distinct()
                .mapToDouble(frame -> Frames.mean(AUTO.on(frame).plane(0)))
                .sorted()
                .toArray();
        assertThat(results)
                .allSatisfy(result -> assertThat(Frames.mean(result.frame().plane(0)))
                        .isBetween(due[0] - 4, due[due.length - 1] + 4));
    }

    @Test
    void aWaveringTintChangesThePictureGentlyAndItsNameOnce() {
        Frame reef =
                Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(160, 90)).getFirst();
        Frame pale =
                Frames.paint(reef.format(), (p, x, y) -> p == 0 ? reef.plane(0).get(x, y) : 128 + (p == 1 ? -3 : 3));
        List<Frame> descent = IntStream.range(0, 400)
                .mapToObj(t -> blend(pale, reef, Math.clamp(t / 600.0 + 0.03 * Math.sin(t / 8.0), 0, 1)))
                .toList();
        List<SettingsFixture.OutputFrame> results = AUTO.on(descent, 30);

        assertThat(results.getLast().scene()).isEqualTo(SceneKind.UNDERWATER);
        assertThat(IntStream.range(1, 400)
                        .filter(t -> results.get(t).scene() == SceneKind.UNDERWATER
                                && results.get(t - 1).scene() != SceneKind.UNDERWATER))
                .hasSize(1);
        for (int t = 1; t < 400; t++) {
            assertThat(Frames.psnr(results.get(t).frame(), results.get(t - 1).frame()))
                    .isGreaterThan(35);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, NONE", "60, NONE", "12, AUTO", "60, AUTO"})
    void denoiseQuietsNoiseAndLeavesNoTrail(int darker, Method method) {
        SettingsFixture fixture = SettingsFixture.live(method);
        FaultScenes.ChannelLevel water = FaultScenes.water(20, 110, 130);
        IntFunction<RgbImage.PixelMask> fish = t -> RgbImage.PixelMask.of(new Region(20 * t, 30, 20, 40));
        List<Frame> clip = IntStream.range(0, 14)
                .mapToObj(t -> FaultScenes.film(
                        (c, x, y) -> water.at(c, x, y) - (fish.apply(t).has(x, y) ? darker : 0), 3, t))
                .toList();
        FaultMetrics filtered = new FaultMetrics(
                new RgbImage(fixture.with(SettingTable.DENOISE, Optional.of(0.0))
                        .on(clip, 30)
                        .getLast()
                        .frame()),
                new RgbImage(fixture.with(SettingTable.DENOISE, Optional.of(1.0))
                        .on(clip, 30)
                        .getLast()
                        .frame()));

        assertThat(filtered.detail((_, y) -> y < 25)).isLessThan(0.7);
        // A grade is fitted to the denoised picture, so only without one must the fish itself keep its level.
        for (int t = 11; t < (method == Method.NONE ? 14 : 13); t++) {
            assertThat(filtered.in()
                            .mean(
                                    fish.apply(t),
                                    (x, y) -> filtered.out().grey(x, y)
                                            - filtered.in().grey(x, y)))
                    .isBetween(-1.0, 1.0);
        }
    }
}
