package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.secchi.enhance.settings.SettingTable.VISIBILITY;
import static org.secchi.testing.quality.FaultScenes.HEIGHT;
import static org.secchi.testing.quality.FaultScenes.WIDTH;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.simulator.Scene;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.RgbImage;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.CameraOverlay;
import org.secchi.testing.quality.FaintDisks;
import org.secchi.testing.quality.FaultMetrics;
import org.secchi.testing.quality.FaultScenes;
import org.secchi.testing.quality.MurkMetrics;
import org.secchi.testing.quality.Panning;
import org.secchi.testing.quality.StagedWeather;

/** What auto shows in silt, fog and darkness, and what it must leave alone there. */
class AutoInMurkTest {
    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);
    private static final Size SIZE = new Size(640, 360);

    /** The simulator's boats and coast in clear air. */
    private static final FaultScenes.ChannelLevel SEA = FaultScenes.of(
            new Scene(Scene.Kind.HAZY_SEA, 4, WIDTH, HEIGHT).render(1).clear());

    private static Frame view(String name) {
        return Frames.convert(
                Frames.read(Needs.clip(name), 1, SIZE).getFirst(), Format.ofUsualVideo(SIZE.width(), SIZE.height()));
    }

    private static FaultScenes.ChannelLevel through(double transmission, double veil, FaultScenes.ChannelLevel clear) {
        return (c, x, y) -> veil + transmission * clear.at(c, x, y);
    }

    private static Frame afterASecond(SettingsFixture auto, Frame view, double noise) {
        return auto.video(Panning.clip(view, 30, 0, noise)).getLast();
    }

    @ParameterizedTest
    @CsvSource({
        "silt-cloud.mp4, 0.5, 0, 2.2, 0.6",
        "hazy-sea.mp4, 0.5, 2, 2.2, 0.6",
        "hazy-sea.mp4, 1, 2, 4, 0.5",
        "sea/gopro_karma_coast.mp4, 0.5, 0, 1.5, 0.6",
        "underwater/mbari_coral_seabed_1080p60.mp4, 0.5, 2, 1.5, 0.6"
    })
    void faintDisksGainMuchMoreThanTheNoise(String clip, double visibility, int pan, double gain, double noiseShare) {
        FaintDisks disks = FaintDisks.measure(AUTO.with(VISIBILITY, visibility)::video, view(clip), pan);

        assertThat(disks.gain()).isGreaterThan(gain);
        assertThat(disks.noiseGain()).isLessThan(noiseShare * disks.gain());
    }

    @ParameterizedTest
    @CsvSource({"FOG,", "DUSK,", "NIGHT,", "FOG, kodak/kodim21.png", "NIGHT, sea/boat-camera/example_05.jpg"})
    void stagedWeatherIsSeenThrough(StagedWeather weather, String picture) {
        RgbImage clear = new RgbImage(picture == null ? FaultScenes.film(SEA, 0, 0) : view(picture));
        List<Frame> clip = weather.clip(clear);

        SettingsFixture.OutputFrame last = AUTO.on(clip, 30).getLast();

        StagedWeather.Score score = StagedWeather.score(last.frame(), clear);
        assertThat(score.ssim()).isGreaterThan(0.75);
        assertThat(score.contrast()).isGreaterThan(0.6);
        assertThat(last.scene() == SceneKind.NIGHT).isEqualTo(weather != StagedWeather.FOG);
        assertThat(StagedWeather.score(AUTO.on(clip.getLast()), clear).ssim())
                .as("a single photo")
                .isGreaterThan(StagedWeather.score(clip.getLast(), clear).ssim() + 0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "0.07, 2, 255, 30, 30",
        "0.07, 2, 30, 255, 60",
        "0.2, 6, 200, 20, 20",
        "0.12, 165, 90, 255, 120",
        "0.12, 165, 255, 40, 40",
        "0.12, 165, 255, 150, 20"
    })
    void aNavigationLightKeepsItsColour(double transmission, double veil, int red, int green, int blue) {
        int[] colour = {red, green, blue};
        RgbImage.PixelMask light = (x, y) -> Math.hypot(x - 100, y - 60) < 5;
        Frame view = FaultScenes.film(
                (c, x, y) -> light.has(x, y)
                        ? colour[c]
                        : through(transmission, veil, SEA).at(c, x, y),
                0,
                0);

        RgbImage out = new RgbImage(afterASecond(AUTO, view, 1));

        for (int c = 0; c < 3; c++) {
            // A light may grow purer, but no paler.
            assertThat(out.level(c, 100, 60))
                    .isBetween(colour[c] >= 150 ? colour[c] - 20 : 0, colour[c] >= 200 ? 255 : colour[c] + 40);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "silt-cloud.mp4, 0.02",
        "silt-cloud.mp4, 0.005",
        "hazy-sea.mp4, 0.01",
        "reef-green.mp4, 0.02",
        "sea/gopro_karma_coast.mp4, 0.02"
    })
    void aLampLeavesTheRestAsItWasWhetherSteadyOrBlinking(String name, double share) {
        Frame view = view(name);
        List<Frame> dark = Panning.clip(view, 24, 0, 1);
        List<Frame> lit = Panning.clip(MurkMetrics.withLamp(view, share), 24, 0, 1);
        List<Frame> without = AUTO.video(dark);

        List<Frame> blinking = AUTO.video(IntStream.range(0, 24)
                .mapToObj(t -> (t / 6 % 2 == 0 ? dark : lit).get(t))
                .toList());

        assertThat(MurkMetrics.movedByLamp(without.getLast(), AUTO.video(lit).getLast(), share))
                .isLessThan(5);
        for (int t : new int[] {6, 11, 12, 18, 23}) {
            assertThat(MurkMetrics.movedByLamp(without.get(t), blinking.get(t), share))
                    .isLessThan(5);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.3, 80", "0.9, 5"})
    void aLampChangesNothingBesideAWhiteShipEither(double transmission, double veil) {
        Frame view = FaultScenes.film(
                (c, x, y) -> x >= 220 && x < 260 && y >= 100 && y < 116
                        ? 190 + 2 * (x - 220) * (y % 4) / 3.7
                        : through(transmission, veil, SEA).at(c, x, y),
                0,
                0);

        assertThat(MurkMetrics.movedByLamp(AUTO.on(view), AUTO.on(MurkMetrics.withLamp(view, 0.02)), 0.02))
                .isLessThan(2);
    }

    @ParameterizedTest
    @CsvSource({"0.12, 165", "0.2, 6", "0.07, 2"})
    void aLampLeavesFogAndDarknessAsTheyWere(double transmission, double veil) {
        Frame view = FaultScenes.film(through(transmission, veil, SEA), 0, 0);

        assertThat(MurkMetrics.movedByLamp(
                        afterASecond(AUTO, view, 1), afterASecond(AUTO, MurkMetrics.withLamp(view, 0.02), 1), 0.02))
                .isLessThan(5);
    }

    @Test
    void marineSnowInDarkWaterIsNoSceneToStretch() {
        Frame whole = Frames.first(Needs.footage("underwater/mbari_marine_snow_1080p60.mp4"));
        Frame water = Frames.paint(
                Format.ofUsualVideo(640, 360), (p, x, y) -> whole.plane(p).get(x + (p == 0 ? 1100 : 550), y));

        assertThat(Frames.mean(AUTO.on(water).plane(0))).isLessThan(Frames.mean(water.plane(0)) + 15);
    }

    @Test
    void aDarkFishAgainstBrightWaterKeepsItsMarkings() {
        RgbImage.PixelMask fish = (x, y) -> Math.hypot(x - 200, 2.0 * (y - 60)) < 30;
        FaultScenes.ChannelLevel water = FaultScenes.water(90, 170, 180);
        FaultMetrics faults = FaultMetrics.of(
                AUTO::on,
                FaultScenes.film(
                        (c, x, y) -> fish.has(x, y) ? 45 + 5 * c + 6 * Math.sin(x / 3.0) : water.at(c, x, y), 0.5, 1));

        assertThat(faults.contrast((x, y) -> Math.hypot(x - 200, 2.0 * (y - 60)) < 22))
                .isGreaterThan(0.95);
    }

    @Test
    void aQuayUnderAFoggySkyKeepsItsShadows() {
        RgbImage.PixelMask quay = (x, y) -> x > 340 && y > 90;
        FaultMetrics faults = FaultMetrics.of(
                AUTO::on,
                FaultScenes.film(
                        (c, x, y) -> quay.has(x, y)
                                ? 20 + 0.12 * FaultScenes.seabed(c, x, y)
                                : FaultScenes.sea(150, 200).at(c, x, y),
                        0.5,
                        1));
        RgbImage.PixelMask inside = (x, y) -> x > 350 && y > 100;

        assertThat(faults.contrast(inside)).isGreaterThan(1);
        assertThat(faults.out().mean(inside, faults.out()::grey))
                .isGreaterThan(faults.in().mean(inside, faults.in()::grey) - 5);
    }

    @Test
    void aLampsPoolInMilkyWaterIsNotDeepenedAndShowsMoreAllOver() {
        FaultScenes.ChannelLevel milky = (c, x, y) -> 75
                + 3 * c
                + 110 * Math.exp(-Math.pow(Math.hypot(x - 240, y - 170) / 150, 2))
                + 0.08 * FaultScenes.seabed(c, x, y);
        Frame view = FaultScenes.film(milky, 0.5, 1);
        FaultMetrics faults = FaultMetrics.of(AUTO::on, view);
        RgbImage.PixelMask hotSpot = (x, y) -> Math.hypot(x - 240, y - 170) < 40;
        RgbImage.PixelMask corners = (x, y) -> Math.abs(x - 240) > 200 && y < 40;
        ToDoubleFunction<RgbImage> fallOff =
                image -> image.mean(hotSpot, image::grey) - image.mean(corners, image::grey);

        assertThat(fallOff.applyAsDouble(faults.out())).isLessThan(1.2 * fallOff.applyAsDouble(faults.in()));
        assertThat(faults.detail(hotSpot)).isGreaterThan(1.2);
        assertThat(faults.detail(corners)).isGreaterThan(1.2);
    }

    @ParameterizedTest
    @CsvSource({"20, 110, 130", "40, 125, 80"})
    void sandKeepsItsColourWhenTheCameraTiltsToOpenWaterAndBack(int red, int green, int blue) {
        FaultScenes.ChannelLevel scene = FaultScenes.water(red, green, blue);
        int tilt = 140;
        List<Frame> views = IntStream.rangeClosed(0, 10)
                .mapToObj(step ->
                        FaultScenes.film((c, x, y) -> scene.at(c, x, Math.max(0, y - step * tilt / 10)), 1, step))
                .toList();
        // At 10 frames a second: down for 1 s, tilting for 1 s, up for 4 s, and back.
        List<Frame> clip = IntStream.range(0, 71)
                .mapToObj(t -> views.get(Math.clamp(Math.min(t - 10, 70 - t), 0, 10)))
                .toList();
        List<SettingsFixture.OutputFrame> results = AUTO.on(clip, 10);
        RgbImage before = new RgbImage(results.get(9).frame());
        RgbImage halfUp = new RgbImage(results.get(65).frame());
        RgbImage back = new RgbImage(results.get(70).frame());
        RgbImage.PixelMask sand = (_, y) -> y > 170 && y < HEIGHT - tilt / 2;

        for (int c : new int[] {0, 2}) {
            double colour = before.mean(sand, (x, y) -> before.aboveGreen(c, x, y));
            assertThat(before.mean(sand, (x, y) -> halfUp.aboveGreen(c, x, y + tilt / 2)))
                    .isCloseTo(colour, within(6.0));
            assertThat(before.mean(sand, (x, y) -> back.aboveGreen(c, x, y))).isCloseTo(colour, within(6.0));
        }
        RgbImage up = new RgbImage(results.get(55).frame());
        assertThat(up.mean(FaultScenes.ABOVE, (x, y) -> up.aboveGreen(0, x, y)))
                .as("open water stays cool")
                .isNegative();
    }

    @Test
    void aDimPictureDoesNotFlickerWhileItsLightDrifts() {
        RgbImage clear = new RgbImage(view("reef-green.mp4"));
        List<Frame> clip = IntStream.range(0, 40)
                .mapToObj(t -> FaultScenes.film((_, x, y) -> 25 + 0.3 * t + 0.25 * clear.grey(x, y), 2, t))
                .toList();

        double[] means = AUTO.video(clip).stream()
                .map(RgbImage::new)
                .mapToDouble(out -> out.mean(RgbImage.ALL, out::grey))
                .toArray();

        assertThat(IntStream.range(5, means.length - 1)
                        .mapToDouble(t -> Math.abs(means[t - 1] - 2 * means[t] + means[t + 1]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.3);
    }

    @Test
    void siltThatRollsInGetsTheColourThatItWouldHaveHadFromTheStart() {
        RgbImage reef = new RgbImage(view("reef-blue.mp4"));
        RgbImage silt = new RgbImage(view("silt-cloud.mp4"));
        List<Frame> clip = IntStream.range(0, 60)
                .mapToObj(t -> {
                    double share = Math.min(1, t / 40.0);
                    return FaultScenes.film(
                            (c, x, y) -> (1 - share) * reef.level(c, x, y + 90) + share * silt.level(c, x, y + 90),
                            0,
                            0);
                })
                .toList();

        RgbImage faded = new RgbImage(AUTO.on(clip, 5).getLast().frame());

        RgbImage fresh = new RgbImage(AUTO.on(clip.getLast()));
        for (int c : new int[] {0, 2}) {
            assertThat(faded.mean(RgbImage.ALL, (x, y) -> faded.aboveGreen(c, x, y) - fresh.aboveGreen(c, x, y)))
                    .isCloseTo(0, within(4.0));
        }
    }

    @Test
    void underSodiumLightWhatIsBrighterStaysBrighter() {
        double[] light = {0.4, 0.22, 0.03};
        Frame view = FaultScenes.film((c, x, y) -> 2 + light[c] * SEA.at(1, x, y), 0, 0);

        RgbImage in = new RgbImage(view);
        RgbImage out = new RgbImage(AUTO.on(view));

        double mean = in.mean(RgbImage.ALL, in::grey);
        assertThat(out.mean((x, y) -> in.grey(x, y) > mean + 12, out::grey))
                .isGreaterThan(out.mean((x, y) -> Math.abs(in.grey(x, y) - mean - 4) < 4, out::grey) + 10);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 15, 0", "0.5, 35, 1", "1, 15, 0.3", "1, 35, 1"})
    void emptyDarkWaterStaysDarkAndShowsNoRings(double visibility, double glow, double noise) {
        Frame view = FaultScenes.film(
                (c, x, y) -> 2 + 2 * c + glow * Math.exp(-Math.pow(Math.hypot(x - 240, y - 190) / 140, 2)), 0, 0);

        FaultMetrics faults = new FaultMetrics(
                new RgbImage(view), new RgbImage(afterASecond(AUTO.with(VISIBILITY, visibility), view, noise)));

        RgbImage out = faults.out();
        assertThat(out.mean(RgbImage.ALL, (x, y) -> out.grey(x, y) - faults.in().grey(x, y)))
                .isLessThan(6);
        assertThat(out.share((x, y) -> Math.abs(out.grey(x, y) - out.ring(x, y, 3)) > 2.5))
                .isLessThan(0.001);
    }

    @ParameterizedTest
    @CsvSource({"0.12, 165", "0.2, 6", "0.07, 2"})
    void barsStayBlackAroundAStretchedPicture(double transmission, double veil) {
        Frame barred = CameraOverlay.BARS.on(FaultScenes.film(through(transmission, veil, SEA), 0.5, 1));

        FaultMetrics faults = FaultMetrics.of(AUTO::on, barred);

        assertThat(faults.out()
                        .share((x, y) -> faults.in().grey(x, y) == 0
                                && y < 30
                                && faults.out().grey(x, y) > 3))
                .isZero();
        assertThat(faults.contrast((x, y) -> x > 40 && x < WIDTH && y > 40 && y < HEIGHT))
                .isGreaterThan(3);
    }

    @Test
    void theDefaultGainLimitRisesInFogButAGivenOneIsObeyed() {
        Frame fog = FaultScenes.film(through(0.12, 165, SEA), 0, 0);
        ToDoubleFunction<SettingsFixture> gain = auto ->
                new FaultMetrics(new RgbImage(fog), new RgbImage(afterASecond(auto, fog, 1))).contrast(RgbImage.ALL);

        assertThat(gain.applyAsDouble(AUTO)).isGreaterThan(7);
        assertThat(gain.applyAsDouble(AUTO.maxGain(4))).isBetween(3.3, 4.1);
        assertThat(gain.applyAsDouble(AUTO.maxGain(2))).isBetween(1.6, 2.1);
        assertThat(gain.applyAsDouble(AUTO.with(VISIBILITY, 0.0))).isLessThan(4.1);
    }
}
