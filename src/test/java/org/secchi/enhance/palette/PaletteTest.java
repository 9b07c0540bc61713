package org.secchi.enhance.palette;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.secchi.enhance.settings.SettingTable.DETECT;
import static org.secchi.enhance.settings.SettingTable.PALETTE;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.api.FrameEnhancer;
import org.secchi.api.Options;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.media.Size;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class PaletteTest {
    private static final Size SIZE = new Size(320, 256);
    private static final List<Frame> THERMAL = Frames.read(Needs.clip("thermal-sea.mp4"), 8, SIZE);
    private static final Frame REEF =
            Frames.read(Needs.clip("reef-green.mp4"), 1, SIZE).getFirst();

    private static SettingsFixture plain(Palette palette) {
        return SettingsFixture.live(Method.NONE).with(PALETTE, palette);
    }

    private static Frame ramp(Layout layout, ColourSpace colour) {
        Format rgb = new Format(511, 5, Layout.RGB, ColourSpace.FULL);
        return Frames.convert(Frames.paint(rgb, (_, x, _) -> x / 2), new Format(511, 5, layout, colour));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GREY")
    void everyLayoutShowsThePalettesColours(Layout layout) {
        Frame in = ramp(layout, layout == Layout.RGB ? ColourSpace.FULL : Frames.BT709);
        for (Palette palette : Palette.values()) {
            Frame shown = Frames.toRgb(plain(palette).on(in));
            for (int x = 0; x < 511; x++) {
                for (int c = 0; c < 3; c++) {
                    assertThat((double) shown.plane(c).get(x, 4))
                            .as("%s at %d", palette, x / 2)
                            .isCloseTo(palette.level(c, (x >> 1) / 255.0), within(4.5));
                }
            }
        }
    }

    @Test
    void hotterIsAlwaysBrighterInIron() {
        Frame shown = plain(Palette.IRON).on(ramp(Layout.RGB, ColourSpace.FULL));

        assertThat(IntStream.range(0, 64).map(step -> shown.luma(8 * step, 0)).toArray())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void redIsDimAndHasNoGreenOrBlueEvenWhereEveryPixelIsAnEdge() {
        Frame noise = Frames.noise(Format.ofUsualVideo(64, 48), 1);
        noise.clearChroma();

        Frame shown = Frames.toRgb(plain(Palette.RED).on(noise));

        assertThat(Frames.mean(shown.plane(0))).isBetween(60.0, 176.0);
        assertThat(Frames.mean(shown.plane(1)) + Frames.mean(shown.plane(2))).isZero();
    }

    @Test
    void tenBitOutputKeepsItsStepsAndAgreesWithEightBits() {
        Frame in = Frames.paintDeep(Format.ofUsualVideo(876, 2), 10, (p, x, _) -> p == 0 ? 64 + x : 512);
        Frame eightBit = new Frame(in.format(), in.planes());

        Frame inverted = plain(Palette.BLACK_HOT).on(in);

        for (int x = 0; x < 876; x++) {
            assertThat(inverted.highDepth().plane(0).get(x, 1)).isEqualTo(940 - x);
        }
        assertThat(Frames.psnr(plain(Palette.IRON).on(in), plain(Palette.IRON).on(eightBit)))
                .isGreaterThan(45);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "NONE"})
    void aColourCameraIsLeftAlone(Method method) {
        SettingsFixture settings = SettingsFixture.live(method);

        assertThat(Frames.bytes(settings.with(PALETTE, Palette.IRON).on(REEF)))
                .isEqualTo(Frames.bytes(settings.on(REEF)));
    }

    @Test
    void theMetersAndTheDetectorSeeWhiteHot() {
        Settings settings = Settings.DEFAULTS.with(DETECT, true);
        Chain whiteHot = Chain.of(settings);
        Chain blackHot = Chain.of(settings.with(PALETTE, Palette.BLACK_HOT));
        Frame white = Frames.blankFor(THERMAL.getFirst());
        Frame black = Frames.blankFor(white);

        for (int i = 0; i < THERMAL.size(); i++) {
            assertThat(blackHot.process(THERMAL.get(i), i / 30.0, black).telemetry(i, null))
                    .isEqualTo(whiteHot.process(THERMAL.get(i), i / 30.0, white).telemetry(i, null));
            assertThat(Frames.mean(white.plane(0)) + Frames.mean(black.plane(0)))
                    .isCloseTo(16 + 235, within(0.1));
        }
    }

    @Test
    void aTintThatComesAndGoesDoesNotSwitchThePalette() {
        Frame grey = THERMAL.getFirst();
        Frame tinted = Frames.paint(grey.format(), (p, x, y) -> grey.plane(p).get(x, y) + (p == 1 ? 3 : 0));
        List<Frame> clip = new ArrayList<>();
        IntStream.range(0, 40).forEach(i -> clip.add(i < 20 && i % 2 == 0 ? grey : tinted));

        List<Boolean> red = plain(Palette.RED).on(clip, 5).stream()
                .map(result -> Frames.mean(result.frame().plane(2)) > 140)
                .toList();

        assertThat(red.subList(0, 28)).containsOnly(true);
        assertThat(red.subList(30, 40)).as("after two seconds of colour").containsOnly(false);
    }

    @Test
    void aColourCameraThatGoesBlackDoesNotTurnWhite() {
        Frame black = Frames.paint(REEF.format(), (p, _, _) -> p == 0 ? 16 : 128);

        assertThat(plain(Palette.BLACK_HOT).on(List.of(black, REEF, black, black, black), 0.5))
                .filteredOn(result -> result.frame().isFlat())
                .hasSize(4)
                .allMatch(result -> result.frame().luma(0, 0) == 16);
    }

    @ParameterizedTest
    @EnumSource
    void theJavaApiGivesAGreyImageItsColours(Method method) {
        BufferedImage grey = new BufferedImage(128, 96, BufferedImage.TYPE_BYTE_GRAY);
        for (int i = 0; i < 128 * 96; i++) {
            grey.getRaster().setSample(i % 128, i / 128, 0, 60 + i % 128 + i % 7);
        }
        Options options = Options.defaults().method(method.label());

        BufferedImage whiteHot = new FrameEnhancer(options).enhance(grey, 0);
        BufferedImage red = new FrameEnhancer(options.palette("red")).enhance(grey, 0);

        for (int x = 0; x < 128; x++) {
            double heat = whiteHot.getRaster().getSample(x, 40, 0) / 255.0;
            assertThat(red.getRGB(x, 40) & 0xFFFF).isZero();
            assertThat((double) (red.getRGB(x, 40) >> 16 & 0xFF)).isCloseTo(Palette.RED.level(0, heat), within(3.0));
        }
    }
}
