package org.secchi.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.enhance.settings.SettingTable.DENOISE;
import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;
import org.secchi.testing.Texture;

/** The temporal filter within the chain, with the motion that the chain finds. */
class DenoiseStageTest {
    private static final Format VIDEO = Format.ofUsualVideo(192, 108);
    private static final Texture SCENE = new Texture(1, 5);
    private static final Settings FILTER_ONLY = Settings.of(Method.NONE).with(DENOISE, Optional.of(1.0));
    private static final List<Frame> FOG = pan(VIDEO, 8);

    /** Fog that has panned two pixels in each frame. */
    private static Frames.Painter fog(Format format, int t, double noise, int steps) {
        Random random = new Random(t);
        return (p, x, y) -> {
            int pan = p == 0 ? 2 * t : (2 * t) >> format.layout().shiftX();
            return (int) Math.round(
                    steps * (140 + 30 * SCENE.at(x - pan, y + 200 * p) + noise * random.nextGaussian()));
        };
    }

    private static List<Frame> pan(Format format, int frames) {
        return IntStream.range(0, frames)
                .mapToObj(t -> Frames.paint(format, fog(format, t, 2, 1)))
                .toList();
    }

    /** The last frame's context. Its output goes to {@code out}. */
    private static FrameContext run(Settings settings, List<Frame> clip, Frame out) {
        Chain chain = Chain.of(settings);
        return IntStream.range(0, clip.size())
                .mapToObj(t -> chain.process(clip.get(t), t / 30.0, out))
                .toList()
                .getLast();
    }

    private static double strength(Settings settings) {
        return run(settings, FOG.subList(0, 2), Frames.blank(VIDEO)).denoiseStrength;
    }

    @ParameterizedTest
    @EnumSource
    void everyLayoutIsQuieterInAPan(Layout layout) {
        Format format = new Format(191, 107, layout, ColourSpace.FULL);
        List<Frame> clip = pan(format, 16);
        Frame truth = Frames.paint(format, fog(format, 15, 0, 1));
        Frame out = Frames.blank(format);

        FrameContext last = run(FILTER_ONLY, clip, out);

        assertThat(Frames.psnr(out, truth)).isGreaterThan(Frames.psnr(clip.getLast(), truth) + 7);
        assertThat(last.denoised.lumaFraction() == null).isEqualTo(layout == Layout.RGB);
    }

    @ParameterizedTest
    @EnumSource
    void tinyAndNarrowPicturesKeepTheirLevels(Layout layout) {
        for (int[] size :
                new int[][] {{1, 1}, {2, 3}, {7, 9}, {16, 16}, {17, 31}, {600, 1}, {1, 600}, {256, 15}, {15, 256}}) {
            Format format = new Format(size[0], size[1], layout, ColourSpace.FULL);
            List<Frame> clip = pan(format, 4);
            Frame out = Frames.blank(format);
            run(FILTER_ONLY, clip, out);
            assertThat(Frames.psnr(out, clip.getLast())).as("%s", format).isGreaterThan(36);
        }
    }

    @Test
    void tenBitVideoIsQuieterAndASinglePictureKeepsAllItsBits() {
        List<Frame> clip = IntStream.range(0, 16)
                .mapToObj(t -> Frames.paintDeep(VIDEO, 10, fog(VIDEO, t, 2, 4)))
                .toList();
        Frame truth = Frames.paintDeep(VIDEO, 10, fog(VIDEO, 15, 0, 4));
        Frame out = Frames.blankFor(truth);

        run(FILTER_ONLY, clip, out);
        assertThat(deepError(out, truth)).isLessThan(0.45 * deepError(clip.getLast(), truth));

        run(FILTER_ONLY, clip.subList(0, 1), out);
        assertThat(deepError(out, clip.getFirst())).isZero();
    }

    private static double deepError(Frame one, Frame other) {
        int width = VIDEO.width();
        return IntStream.range(0, width * VIDEO.height())
                .map(i -> Math.abs(one.highDepth().plane(0).get(i % width, i / width)
                        - other.highDepth().plane(0).get(i % width, i / width)))
                .average()
                .orElseThrow();
    }

    @Test
    void aCutStartsAfresh() {
        Frame other = Frames.paint(VIDEO, (p, x, y) -> p == 0 && x > 20 ? 60 + (x / 9 + y / 7) % 2 * 30 : 90);
        Frame out = Frames.blank(VIDEO);

        FrameContext last = run(FILTER_ONLY, List.of(FOG.get(0), FOG.get(1), FOG.get(2), other), out);

        assertThat(last.sceneCut).isTrue();
        assertThat(last.denoised.remaining()).isEqualTo(1);
        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(other));
    }

    @Test
    void byDefaultOnlyAutoIsFilteredAndNotItsExactForm() {
        assertThat(List.of(Method.values()).stream()
                        .filter(method -> method.analysis().denoises()))
                .containsExactly(Method.AUTO);
        assertThat(strength(Settings.DEFAULTS)).isEqualTo(1);
        assertThat(strength(Settings.DEFAULTS.with(EXACT, true))).isZero();
        assertThat(strength(Settings.of(Method.TASHE))).isZero();
        assertThat(strength(Settings.of(Method.NONE))).isZero();
    }

    @Test
    void aNumberServesAnyMethodAndWinsOverTheParameter() {
        Settings parameter = Settings.DEFAULTS.with(PARAMETERS, Map.of("denoise", "0.3"));

        assertThat(strength(parameter)).isEqualTo(0.3);
        assertThat(Settings.DEFAULTS.with(PARAMETERS, Map.of("denoise", "auto")).denoise())
                .isEmpty();
        assertThat(strength(parameter.with(DENOISE, Optional.of(0.0)))).isZero();
        assertThat(strength(Settings.of(Method.TASHE).with(DENOISE, Optional.of(0.6))))
                .isEqualTo(0.6);
        assertThat(strength(FILTER_ONLY.with(STRENGTH, 0.0))).isZero();
    }

    /** With no time to look ahead, the grade that it hands over is that of the frame itself. */
    @Test
    void lookAheadFitsTheDenoisedFrames() {
        Settings settings = Settings.DEFAULTS.with(SMOOTHING, 0.0);
        Frame expected = Frames.blank(VIDEO);
        run(settings, FOG, expected);
        Chain chain = Chain.withLookAhead(settings);
        Frame out = Frames.blank(VIDEO);
        for (int t = 0; t < FOG.size(); t++) {
            chain.lookAhead().orElseThrow().analyse(FOG.get(t), t / 30.0);
            chain.process(FOG.get(t), t / 30.0, out);
        }
        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(expected));
    }

    @Test
    void aFreshContextForEachFrameGivesTheSamePixels() {
        Frame expected = Frames.blank(VIDEO);
        run(Settings.DEFAULTS, FOG, expected);
        Chain chain = Chain.of(Settings.DEFAULTS);
        Frame out = Frames.blank(VIDEO);
        for (int t = 0; t < FOG.size(); t++) {
            FrameContext frame = new FrameContext();
            chain.start(frame, FOG.get(t), t / 30.0, out);
            chain.groups().forEach(group -> group.process(frame));
        }
        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(expected));
    }
}
