package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.secchi.testing.quality.FaultScenes.ABOVE;
import static org.secchi.testing.quality.FaultScenes.BELOW;
import static org.secchi.testing.quality.FaultScenes.HEIGHT;
import static org.secchi.testing.quality.FaultScenes.HORIZON;
import static org.secchi.testing.quality.FaultScenes.WIDTH;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.simulator.Scene;
import org.secchi.simulator.SimulatedFrame;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.RgbImage;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.FaultMetrics;
import org.secchi.testing.quality.FaultScenes;

/** Each fault that the papers' methods have on real footage, staged with its ground truth, and absent from auto. */
class AutoFaultsTest {
    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);

    private static Frame film(FaultScenes.ChannelLevel light) {
        return FaultScenes.film(light, 1, 1);
    }

    @ParameterizedTest
    @CsvSource({"4, 95, 160", "10, 60, 140", "6, 130, 140", "25, 125, 80", "70, 130, 60"})
    void openWaterStaysBlueOrGreenWhileTheSeabedGetsItsRedBack(int red, int green, int blue) {
        FaultMetrics faults =
                FaultMetrics.of(AUTO::on, FaultScenes.withBlotches(film(FaultScenes.water(red, green, blue))));
        RgbImage in = faults.in();
        RgbImage out = faults.out();
        RgbImage.PixelMask near = (_, y) -> y > HEIGHT - 50;

        assertThat(faults.newViolet()).isZero();
        assertThat(faults.reddened(ABOVE)).isZero();
        assertThat(out.mean(ABOVE, (x, y) -> out.aboveGreen(0, x, y))).isLessThan(-4);
        assertThat(out.mean(near, (x, y) -> Math.abs(out.aboveGreen(0, x, y))))
                .isLessThan(0.6 * in.mean(near, (x, y) -> Math.abs(in.aboveGreen(0, x, y))));
        assertThat(faults.contrast(near)).isGreaterThan(1.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 1.2})
    void aLampsFallOffIsEvenedOutAndBlackWaterStaysBlack(double brightness) {
        FaultMetrics faults = FaultMetrics.of(AUTO::on, film(FaultScenes.lamp(brightness)));
        RgbImage in = faults.in();
        RgbImage out = faults.out();
        RgbImage.PixelMask middle = (x, y) -> FaultScenes.pool(x, y) > 0.9;
        RgbImage.PixelMask fringe = (x, y) -> y > HORIZON + 60 && Math.abs(FaultScenes.pool(x, y) - 0.45) < 0.1;

        assertThat(out.mean(ABOVE, out::grey) - in.mean(ABOVE, in::grey)).isBetween(-6.0, 6.0);
        assertThat(faults.blackLift()).isLessThan(6);
        assertThat(faults.newViolet()).isZero();
        double middleGain = out.mean(middle, out::grey) / in.mean(middle, in::grey);
        double fringeGain = out.mean(fringe, out::grey) / in.mean(fringe, in::grey);
        // A dim pool is brightened. A bright one is widened.
        assertThat(brightness < 1 ? middleGain : fringeGain / middleGain).isGreaterThan(1.15);
        assertThat(fringeGain).isGreaterThan(1);
    }

    @Test
    void marineSnowIsNoMoreProminent() {
        for (FaultScenes.ChannelLevel scene :
                List.of(FaultScenes.lamp(0.4), FaultScenes.lamp(1), FaultScenes.water(20, 100, 120))) {
            Frame snowy = film(FaultScenes.withSnow(scene));
            FaultMetrics faults = FaultMetrics.of(AUTO::on, snowy);
            assertThat(faults.prominence((x, y) -> ABOVE.has(x, y) && FaultScenes.isSpeck(x, y)))
                    .isLessThan(0.9);
            // Specks in front of a pool's fringe are brightened along with it.
            assertThat(faults.prominence(FaultScenes::isSpeck)).isLessThan(1.1);
        }
    }

    @Test
    void greyWaterGetsNoPatchesAndNoCastFromOneRedThing() {
        FaultScenes.ChannelLevel silt = (c, x, y) ->
                (c == 1 ? 113 : 109) + 30 * FaultScenes.pool(x, y) + (c == 0 && x < 40 && y > 240 ? 90 : 0);
        FaultMetrics faults = FaultMetrics.of(AUTO::on, FaultScenes.withBlotches(film(silt)));
        RgbImage.PixelMask water = (x, _) -> x > 50;
        for (int c : new int[] {0, 2}) {
            assertThat(faults.out().deviation(water, (x, y) -> faults.out().aboveGreen(c, x, y)))
                    .isLessThan(1.1
                            * faults.in().deviation(water, (x, y) -> faults.in().aboveGreen(c, x, y)));
        }
        assertThat(faults.newCast()).isLessThan(2);
        // All the contrast here is the lamp's own fall-off, which is kept and not deepened.
        assertThat(faults.contrast(water)).isBetween(1.0, 1.6);
    }

    @ParameterizedTest
    @CsvSource({"17, 123, 133", "32, 117, 79", "8, 80, 160"})
    void emptyWaterKeepsItsColourAndAFishDoesNotSwingIt(int red, int green, int blue) {
        int[] colour = {red, green, blue};
        FaultScenes.ChannelLevel water = (c, _, y) -> colour[c] * (1.2 - 0.4 * y / HEIGHT);
        RgbImage.PixelMask fish = (x, y) -> Math.hypot(x - 100, 2.0 * (y - 100)) < 40;
        FaultMetrics alone = FaultMetrics.of(AUTO::on, FaultScenes.withBlotches(FaultScenes.film(water, 2, 1)));
        RgbImage withFish = new RgbImage(AUTO.on(FaultScenes.withBlotches(
                FaultScenes.film((c, x, y) -> water.at(c, x, y) * (fish.has(x, y) ? 0.3 : 1), 2, 1))));
        RgbImage out = alone.out();

        assertThat(out.share(
                        (x, y) -> out.aboveGreen(0, x, y) > 0.5 * alone.in().aboveGreen(0, x, y)))
                .isZero();
        assertThat(out.psnr((x, _) -> x > 240, withFish, 0, 0)).isGreaterThan(33);
    }

    @Test
    void aLoneAnimalInBlackWaterIsNeverDarkenedAndDoesNotJumpAsItNears() {
        double before = 1;
        for (int radius = 6; radius < 70; radius += 4) {
            int size = radius;
            RgbImage.PixelMask animal = (x, y) -> Math.hypot(x - 240, y - 135) < size;
            FaultMetrics faults = FaultMetrics.of(
                    AUTO::on, film((c, x, y) -> animal.has(x, y) ? 85 + 10 * c + 15 * Math.sin(x / 5.0) : 2));
            RgbImage out = faults.out();
            double gain = out.mean(animal, out::grey) / faults.in().mean(animal, faults.in()::grey);
            assertThat(gain).isGreaterThan(0.99).isCloseTo(before, within(0.12));
            assertThat(out.share((x, y) ->
                            !animal.has(x, y) && out.grey(x, y) > faults.in().grey(x, y) + 6))
                    .isLessThan(0.001);
            before = gain;
        }
    }

    @Test
    void aRollingSeaUnderABlueSkyIsStillSea() {
        int[] sky = {130, 175, 230};
        int[] sea = {33, 77, 122};
        Frame rolled =
                film((c, x, y) -> y - 135 < 0.35 * (x - 240) ? sky[c] : sea[c] + 8 * Math.sin((y - 0.35 * x) / 1.7));
        assertThat(AUTO.on(List.of(rolled), 1).getFirst().scene()).isEqualTo(SceneKind.SEA);
    }

    @Test
    void flatWaterShowsNoBands() {
        RgbImage out = new RgbImage(AUTO.on(FaultScenes.film(FaultScenes.water(20, 100, 120), 0, 1)));
        RgbImage.PixelMask step = (x, y) -> ABOVE.has(x, y) && Math.abs(out.grey(x, y) - out.grey(x, y + 1)) > 3;
        assertThat(out.share(step)).isLessThan(0.002);
    }

    @ParameterizedTest
    @CsvSource({"70, 180", "120, 160", "45, 215", "150, 175"})
    void seaAndSkyEachGainContrastWithNoHaloAndTheBoatStandsOut(int sea, int sky) {
        FaultMetrics faults = FaultMetrics.of(AUTO::on, film(FaultScenes.sea(sea, sky)));
        RgbImage in = faults.in();
        RgbImage out = faults.out();

        assertThat(faults.contrast(ABOVE)).isGreaterThan(1.4);
        assertThat(faults.contrast(BELOW)).isGreaterThan(1.4);
        assertThat(out.mean(BELOW, out::grey)).isGreaterThan(Math.min(0.6 * sea, 60));
        assertThat(out.mean(ABOVE, (x, y) -> out.level(2, x, y) - out.level(0, x, y)))
                .as("the sky is not brown")
                .isPositive();
        assertThat(boatContrast(out)).isGreaterThan(1.3 * boatContrast(in));
        for (int side : new int[] {-1, 1}) {
            // Pixels that were equally bright must stay so, whether they lie beside the horizon or far from it.
            int level = side < 0 ? sky : (int) (0.97 * sea);
            IntFunction<RgbImage.PixelMask> band = distance ->
                    (x, y) -> Math.abs(in.grey(x, y) - level) < 1 && Math.abs(y - HORIZON - side * distance) < 7;
            assertThat(out.mean(band.apply(8), out::grey)).isCloseTo(out.mean(band.apply(80), out::grey), within(2.0));
        }
    }

    private static double boatContrast(RgbImage picture) {
        Region boat = FaultScenes.BOAT;
        Region beside = new Region(boat.x() - boat.width(), boat.y(), 3 * boat.width(), boat.height());
        return picture.mean(RgbImage.PixelMask.of(beside), picture::grey)
                - picture.mean(RgbImage.PixelMask.of(boat), picture::grey);
    }

    @Test
    void hazeIsClearedMoreWhereItIsThicker() {
        FaultMetrics faults = FaultMetrics.of(AUTO::on, FaultScenes.film(FaultScenes.haze(), 0.5, 1));
        double far = faults.detail((_, y) -> y < 60);
        assertThat(far)
                .isGreaterThan(1.2 * faults.detail((_, y) -> y > HEIGHT - 60))
                .isGreaterThan(1.4);
    }

    @Test
    void aGoodPictureIsNearlyLeftAlone() {
        for (Scene.Kind kind : List.of(Scene.Kind.REEF_GREEN, Scene.Kind.REEF_BLUE)) {
            Frame once = AUTO.on(film(
                    FaultScenes.of(new Scene(kind, 2, WIDTH, HEIGHT).render(3).clear())));
            assertThat(Frames.psnr(AUTO.on(once), once)).isGreaterThan(28);
        }
    }

    @Test
    void noKodakPictureGetsACast() {
        for (int number = 1; number <= 24; number++) {
            Frame picture = Frames.read(Needs.footage("kodak/kodim%02d.png".formatted(number)), 1)
                    .getFirst();
            assertThat(FaultMetrics.of(AUTO::on, picture).newCast())
                    .as("picture " + number)
                    .isLessThan(3);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"REEF_GREEN", "REEF_BLUE"})
    void aSimulatedReefComesNearerToItsGroundTruth(Scene.Kind kind) {
        SimulatedFrame footage = new Scene(kind, 7, WIDTH, HEIGHT).render(2);
        Frame observed = FaultScenes.film(FaultScenes.of(footage.observed()), 0, 1);
        Frame truth = FaultScenes.film(FaultScenes.of(footage.clear()), 0, 1);
        assertThat(Frames.psnr(AUTO.on(observed), truth)).isGreaterThan(Frames.psnr(observed, truth) + 1);
    }

    @ParameterizedTest
    @CsvSource({
        "reef-green.mp4, UNDERWATER",
        "reef-blue.mp4, UNDERWATER",
        "hazy-sea.mp4, SEA",
        "thermal-sea.mp4, THERMAL",
        "underwater/fish_tank_cyan.mp4, UNDERWATER",
        "underwater/mbari_marine_snow_1080p60.mp4, LAMP",
        "sea/gopro_karma_coast.mp4, SEA",
        "kodak/kodim23.png, CLEAR"
    })
    void itNamesTheScene(String name, SceneKind expected) {
        assertThat(AUTO.on(Frames.read(Needs.clip(name), 15), 30))
                .extracting(SettingsFixture.OutputFrame::scene)
                .containsOnly(expected);
    }
}
