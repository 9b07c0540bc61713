package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.simulator.Scene;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class GlhdfTest {
    @Test
    void redAndBlueAtTheSizeOfChromaGiveNearlyTheSamePicture() {
        Frame hd = Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(1280, 720))
                .getFirst();
        Frame full = Frames.convert(
                hd, new Format(1280, 720, Layout.YUV444, hd.format().colour()));
        SettingsFixture glhdf = SettingsFixture.live(Method.GLHDF);
        assertThat(Frames.psnr(glhdf.on(hd), Frames.convert(glhdf.on(full), hd.format())))
                .isBetween(42.0, 70.0);
    }

    private static final SettingsFixture EXACT = SettingsFixture.exact(Method.GLHDF);
    private static final SettingsFixture LIVE = SettingsFixture.live(Method.GLHDF);
    private static final SettingsFixture UNLIMITED = LIVE.maxGain(Double.POSITIVE_INFINITY);

    private static Frame smallReef() {
        return Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(320, 180)).getFirst();
    }

    /** The values come from a separate NumPy program, with its blurs done by cosine transform. */
    @Test
    void theExactFormMatchesAnIndependentImplementation() {
        Frame picture = Frames.paint(
                new Format(128, 96, Layout.RGB, ColourSpace.FULL),
                (c, j, i) ->
                        20 + 50 * c + (i * i + 2 * j * j + (c + 1) * i * j) / 512 % 90 + (7 * i + 13 * j + 5 * c) % 16);
        Frame out = EXACT.on(picture);
        double[] means = {130.28, 121.56, 120.19};
        int[][] pixels = {{25, 45, 64}, {79, 116, 149}, {224, 214, 255}};
        for (int c = 0; c < 3; c++) {
            assertThat(Frames.mean(out.plane(c))).isCloseTo(means[c], within(0.15));
            assertThat(out.plane(c).get(20, 20)).isCloseTo(pixels[0][c], within(1));
            assertThat(out.plane(c).get(64, 48)).isCloseTo(pixels[1][c], within(1));
            assertThat(out.plane(c).get(100, 70)).isCloseTo(pixels[2][c], within(1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reef-green.mp4",
                "reef-blue.mp4",
                "thermal-sea.mp4",
                "underwater/fish_tank_cyan.mp4",
                "underwater/deepsea_shrimp_360p.mp4",
                "underwater/mbari_dark_lamp_1080p60.mp4",
                "kodak/kodim03.png"
            })
    void withItsLimitsOffTheLiveFormIsWithin30Decibels(String clip) {
        Frame frame = Frames.first(Needs.clip(clip));
        assertThat(Frames.psnr(UNLIMITED.on(frame), EXACT.on(frame))).isGreaterThan(30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"picr", "geh", "leh", "fusion"})
    void eachStageCanBeLeftOutOfBothForms(String stage) {
        Frame reef = smallReef();
        Frame ablated = EXACT.set(stage, "false").on(reef);
        assertThat(Frames.psnr(ablated, EXACT.on(reef))).isLessThan(30);
        assertThat(Frames.psnr(ablated, UNLIMITED.set(stage, "false").on(reef))).isGreaterThan(30);
    }

    @ParameterizedTest
    @EnumSource(names = {"REEF_GREEN", "REEF_BLUE"})
    void bringsAMurkySceneCloserToTheClearOne(Scene.Kind water) {
        var footage = new Scene(water, 7, 320, 180).render(1);
        Format format = new Format(320, 180, Layout.RGB, ColourSpace.FULL);
        Frame murky = Frames.paint(format, (c, x, y) -> footage.observed()[3 * (320 * y + x) + c] & 0xFF);
        Frame clear = Frames.paint(format, (c, x, y) -> footage.clear()[3 * (320 * y + x) + c] & 0xFF);
        assertThat(Frames.psnr(LIVE.on(murky), clear)).isGreaterThan(Frames.psnr(murky, clear) + 1);
    }

    @Test
    void blackWaterAroundALampStaysDark() {
        Random random = new Random(1);
        Frame lamp = Frames.grey(
                320, 180, (x, y) -> Math.hypot(x - 160, y - 170) < 60 ? 100 + random.nextInt(40) : random.nextInt(3));
        Region water = new Region(0, 0, 320, 90);
        assertThat(Frames.mean(EXACT.on(lamp).plane(0), water)).isGreaterThan(50);
        assertThat(Frames.mean(LIVE.on(lamp).plane(0), water)).isLessThan(6);
    }
}
