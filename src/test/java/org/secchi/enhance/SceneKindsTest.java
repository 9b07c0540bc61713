package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.enhance.settings.SettingTable.PALETTE;
import static org.secchi.enhance.settings.SettingTable.SCENE;
import static org.secchi.enhance.settings.SettingTable.VISIBILITY;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.DeclaredScene;
import org.secchi.enhance.method.auto.SceneKind;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

/** Scenes that are easily mistaken, and scenes that the user declares. */
class SceneKindsTest {
    private static final Format VIDEO = Format.ofUsualVideo(320, 180);
    private static final Format RGB = new Format(320, 180, Layout.RGB, ColourSpace.FULL);
    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);
    private static final Frame REEF = clip("reef-green.mp4");
    private static final Frame SILT = clip("silt-cloud.mp4");
    private static final Frame SEA = clip("hazy-sea.mp4");
    private static final Frame THERMAL = clip("thermal-sea.mp4");

    private static Frame clip(String name) {
        return Frames.read(Needs.clip(name), 1, new Size(320, 180)).getFirst();
    }

    private static SettingsFixture declared(DeclaredScene scene) {
        return AUTO.with(SCENE, scene);
    }

    private static SceneKind name(SettingsFixture settings, Frame in) {
        return settings.on(List.of(in), 30).getFirst().scene();
    }

    private static Frame video(Frames.Painter rgb) {
        return Frames.convert(Frames.paint(RGB, rgb), VIDEO);
    }

    private static double deviation(Frame frame) {
        Plane luma = frame.plane(0);
        double mean = Frames.mean(luma);
        return Math.sqrt(IntStream.range(0, 320 * 180)
                .mapToDouble(i -> Math.pow(luma.get(i % 320, i / 320) - mean, 2))
                .average()
                .orElseThrow());
    }

    /** Between two neighbouring squares of a faint chequerboard. */
    private static double faintStep(Frame frame) {
        return frame.luma(264, 88) - frame.luma(280, 88);
    }

    private static byte[] chroma(Frame frame) {
        return Frames.bytes(new Frame(frame.format(), frame.planes().subList(1, 3)));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "AUTO")
    void telemetryReportsTheDeclaredKind(DeclaredScene scene) {
        assertThat(List.of(REEF, THERMAL, SEA))
                .extracting(in -> name(declared(scene), in).name())
                .containsOnly(scene.name());
    }

    @ParameterizedTest
    @EnumSource(names = {"THERMAL", "CLEAR"})
    void chromaIsNotTouched(DeclaredScene scene) {
        for (Frame in : List.of(REEF, SILT, SEA)) {
            assertThat(chroma(declared(scene).on(in))).isEqualTo(chroma(in));
        }
    }

    @Test
    void aClearSceneGetsNoClearingOfMurk() {
        SettingsFixture clear = declared(DeclaredScene.CLEAR);

        assertThat(Frames.bytes(clear.on(SILT)))
                .isEqualTo(Frames.bytes(clear.with(VISIBILITY, 0.0).on(SILT)));
    }

    @Test
    void declaredWaterIsCorrectedThoughItLooksLikeTheSea() {
        double cast = 128 - Frames.mean(SEA.plane(2));

        assertThat(128 - Frames.mean(AUTO.on(SEA).plane(2))).isGreaterThan(0.9 * cast);
        assertThat(128 - Frames.mean(declared(DeclaredScene.UNDERWATER).on(SEA).plane(2)))
                .isLessThan(0.8 * cast);
    }

    @ParameterizedTest
    @EnumSource(names = {"HAZE", "NIGHT"})
    void declaredMurkIsClearedButAnEmptyViewStaysCalm(DeclaredScene scene) {
        Random random = new Random(1);
        Frame empty =
                Frames.paint(VIDEO, (p, _, _) -> p == 0 ? (int) Math.round(60 + 1.5 * random.nextGaussian()) : 124);
        Frame doubtful = Frames.paint(VIDEO, (p, x, y) -> {
            int near = (int) (128 + 90 * Math.sin(x / 3.0) * Math.sin(y / 3.0));
            int far = 120 + (x / 16 + y / 16) % 2 * 4;
            return p > 0 ? 124 : x < 200 ? near : far;
        });

        assertThat(faintStep(declared(scene).on(doubtful))).isGreaterThan(1.3 * faintStep(AUTO.on(doubtful)));
        assertThat(deviation(declared(scene).on(empty))).isLessThan(2 * deviation(empty));
    }

    @Test
    void rippledSandUnderSiltIsNoSea() {
        List<Frame> clip = Frames.read(Needs.clip("silt-cloud.mp4"), 10);

        assertThat(AUTO.on(clip, 30))
                .extracting(SettingsFixture.OutputFrame::scene)
                .containsOnly(SceneKind.UNDERWATER);
    }

    @Test
    void greenWaterBesideSomethingWhiteIsALakeButNotBesideALamp() {
        Frame water = Frames.toRgb(REEF);
        Frame shaded = Frames.paint(
                RGB, (c, x, y) -> water.plane(c).get(x, y) / (x > 60 && x < 120 && y > 30 && y < 70 ? 3 : 1));
        Frame lake = video(
                (c, x, y) -> x > 200 && y < 60 ? 232 + x % 5 : shaded.plane(c).get(x, y));
        Frame lamp = video(
                (c, x, y) -> x > 286 && y < 34 ? 232 + x % 5 : shaded.plane(c).get(x, y));

        assertThat(name(AUTO, lake)).isNotEqualTo(SceneKind.UNDERWATER);
        assertThat(name(AUTO, lamp)).isEqualTo(SceneKind.UNDERWATER);
    }

    @ParameterizedTest
    @CsvSource({"iron, 1", "iron, 6", "rainbow, 1", "rainbow, 6", "red, 1", "red, 6"})
    void aCamerasOwnPaletteIsThermalAndStaysAsItIs(String palette, int gain) {
        double mean = Frames.mean(THERMAL.plane(0));
        Frame in = video((c, x, y) -> {
            double heat = Math.clamp(0.5 + gain * (THERMAL.luma(x, y) - mean) / 219, 0, 1);
            return !palette.equals("rainbow")
                    ? (int) Palette.valueOf(palette.toUpperCase(Locale.ROOT)).level(c, heat)
                    : Color.HSBtoRGB((float) (0.7 * (1 - heat)), 1, 1) >> (16 - 8 * c) & 0xFF;
        });

        assertThat(name(AUTO, in)).isEqualTo(SceneKind.THERMAL);
        for (SettingsFixture settings : List.of(AUTO, declared(DeclaredScene.THERMAL))) {
            assertThat(Frames.psnr(settings.with(PALETTE, Palette.RED).on(in), in))
                    .isGreaterThan(45);
        }
    }

    @Test
    void aColourCameraInThickFogIsNotThermal() {
        Frame sea = Frames.toRgb(SEA);
        Frame fog =
                video((c, x, y) -> (int) Math.round(150 + 0.15 * sea.plane(c).get(x, y)));

        assertThat(name(AUTO, fog)).isNotEqualTo(SceneKind.THERMAL);
        assertThat(Frames.bytes(AUTO.with(PALETTE, Palette.IRON).on(fog))).isEqualTo(Frames.bytes(AUTO.on(fog)));
    }

    @Test
    void aDeclaredKindDecidesWhoGetsThePalette() {
        Frame tinted = Frames.paint(VIDEO, (p, x, y) -> THERMAL.plane(p).get(x, y) + (p == 1 ? 4 : 0));
        SettingsFixture red = AUTO.with(PALETTE, Palette.RED);

        assertThat(Frames.mean(red.on(tinted).plane(2))).isLessThan(132);
        assertThat(Frames.mean(red.with(SCENE, DeclaredScene.THERMAL).on(tinted).plane(2)))
                .isGreaterThan(150);
        assertThat(Frames.mean(red.with(SCENE, DeclaredScene.SEA).on(THERMAL).plane(2)))
                .isLessThan(132);
    }
}
