package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.RgbImage;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.CameraOverlay;
import org.secchi.testing.quality.FaultMetrics;
import org.secchi.testing.quality.FaultScenes;

/** Bars, a round port, text and noise, which every live method is guarded against. */
class ProtectionsTest {
    private static final List<Frame> SCENES = Stream.of(
                    "reef-green.mp4", "reef-blue.mp4", "hazy-sea.mp4", "thermal-sea.mp4")
            .map(name -> Frames.read(Needs.clip(name), 1, new Size(480, 270)).getFirst())
            .toList();

    /** GLHDF agrees less: its surroundings have to make up what an overlay hides, and it mirrors a padded frame elsewhere. */
    @ParameterizedTest
    @CsvSource({
        "AUTO, BARS, 33",
        "AUTO, PORT, 33",
        "AUTO, TEXT, 33",
        "TASHE, BARS, 33",
        "TASHE, PORT, 33",
        "TASHE, TEXT, 33",
        "GLHDF, BARS, 24",
        "GLHDF, PORT, 33",
        "GLHDF, TEXT, 31"
    })
    void anOverlayLeavesTheRestOfThePictureAsItWouldBe(Method method, CameraOverlay overlay, double decibels) {
        for (Frame scene : SCENES) {
            assertThat(overlay.agreement(SettingsFixture.live(method)::on, scene))
                    .isGreaterThan(decibels);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "GLHDF"})
    void barsStayBlackAndTextStaysWhite(Method method) {
        for (Frame scene : SCENES) {
            Format format = scene.format();
            int margin = CameraOverlay.BARS.margin(format);
            RgbImage barred = new RgbImage(SettingsFixture.live(method).on(CameraOverlay.BARS.on(scene)));
            RgbImage lettered = new RgbImage(SettingsFixture.live(method).on(CameraOverlay.TEXT.on(scene)));
            for (int channel = 0; channel < 3; channel++) {
                int c = channel;
                assertThat(barred.share((x, y) -> CameraOverlay.BARS.cover(format, x - margin, y - margin) == 1
                                && barred.level(c, x, y) > 3))
                        .isZero();
                assertThat(lettered.mean(
                                (x, y) -> CameraOverlay.TEXT.isWhite(format, x, y), (x, y) -> lettered.level(c, x, y)))
                        .isGreaterThan(245);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "GLHDF"})
    void aNoisyPictureGetsLessGainThanAQuietOne(Method method) {
        FaultScenes.ChannelLevel murk =
                (c, x, y) -> 100 + (y < FaultScenes.HORIZON ? 0 : 0.15 * (FaultScenes.seabed(c, x, y) - 128));
        DoubleUnaryOperator gainAt =
                noise -> FaultMetrics.of(SettingsFixture.live(method)::on, FaultScenes.film(murk, noise, 1))
                        .detail(FaultScenes.ABOVE);
        assertThat(gainAt.applyAsDouble(5)).isLessThan(1.7).isLessThan(0.8 * gainAt.applyAsDouble(1));
    }

    @Test
    void aShadedBoxBehindTextIsLeftOutToo() {
        Frame scene = SCENES.getFirst();
        Frame boxed = CameraOverlay.TEXT.on(Frames.paint(
                scene.format(),
                (p, x, y) -> p == 0 && x < 360 && y < 28 ? 50 : scene.plane(p).get(x, y)));
        SettingsFixture auto = SettingsFixture.live(Method.AUTO);
        assertThat(new RgbImage(auto.on(scene)).psnr((_, y) -> y > 50 && y < 240, new RgbImage(auto.on(boxed)), 0, 0))
                .isGreaterThan(33);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "GLHDF"})
    void aSliverOfLightDoesNotSpoilWhatFollows(Method method) {
        Frame scene = SCENES.getFirst();
        List<Frame> opening = IntStream.range(0, 70)
                .mapToObj(t -> Frames.paint(
                        scene.format(),
                        (p, x, y) ->
                                Math.abs(x - 240) < t * t / 6 ? scene.plane(p).get(x, y) : p == 0 ? 16 : 128))
                .toList();
        assertThat(Frames.mean(SettingsFixture.live(method)
                        .on(opening, 30)
                        .getLast()
                        .frame()
                        .plane(0)))
                .isBetween(80.0, 170.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.5, 6})
    void noiseIsMeasuredBesideTextureAndBars(double noise) {
        Frame frame = CameraOverlay.BARS.on(FaultScenes.film(FaultScenes.water(40, 110, 120), noise, 1));
        FrameSample frameSample = new FrameSample(frame.format());
        frameSample.take(frame, frame.format().whole());
        assertThat(frameSample.noise().grain()).isBetween(0.9 * noise, 1.3 * noise);
    }

    @ParameterizedTest
    @EnumSource(names = {"TASHE", "GLHDF"})
    void blackWaterStaysBlackInThePapersLiveFormsToo(Method method) {
        Frame lamp = FaultScenes.film((c, x, y) -> FaultScenes.lamp(0.8).at(c, x, y) - 7, 0.5, 1);
        assertThat(FaultMetrics.of(SettingsFixture.live(method)::on, lamp).blackLift())
                .isLessThan(10);
    }
}
