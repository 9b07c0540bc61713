package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.enhance.settings.SettingTable.FROZEN;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

/** Settings that change while a stream runs. */
class LiveChangesTest {
    private static final Frame GREEN =
            Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(320, 180)).getFirst();
    private static final Frame BLUE =
            Frames.read(Needs.clip("reef-blue.mp4"), 1, new Size(320, 180)).getFirst();

    private Settings settings;
    private final Chain chain = Chain.live(Settings.DEFAULTS, () -> settings, fault -> {
        throw fault;
    });
    private int frames;

    private Frame show(Frame in, int times) {
        Frame out = Frames.blank(in.format());
        for (int i = 0; i < times; i++) {
            chain.process(in, frames++ / 30.0, out);
        }
        return out;
    }

    private static Settings frozen(Settings from) {
        return from.with(FROZEN, true);
    }

    private static Frame brighter(Frame in) {
        Frame out = Frames.blank(in.format());
        in.copyTo(out);
        MemorySegment luma = out.plane(0).data();
        for (long i = 0; i < luma.byteSize(); i++) {
            luma.set(ValueLayout.JAVA_BYTE, i, (byte) ((luma.get(ValueLayout.JAVA_BYTE, i) & 0xFF) + 15));
        }
        return out;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void aFrozenCurveOutlastsCutsAndBlankFrames(double smoothing) {
        settings = SettingsFixture.live(Method.TASHE).smoothing(smoothing).settings();
        Frame before = show(GREEN, 5);
        settings = frozen(settings);
        show(GREEN, 1);
        Frame held = show(BLUE, 30);
        show(Frames.blank(GREEN.format()), 3);

        assertThat(Frames.bytes(show(BLUE, 1)))
                .isEqualTo(Frames.bytes(held))
                .isNotEqualTo(Frames.bytes(SettingsFixture.live(Method.TASHE).on(BLUE)));
        assertThat(Frames.bytes(show(GREEN, 1))).isEqualTo(Frames.bytes(before));
    }

    @Test
    void frozenGlhdfLetsAChangeOfLightThroughAndBurnsNoSceneIn() {
        settings = Settings.of(Method.GLHDF);
        double adapted = Frames.mean(show(brighter(GREEN), 1).plane(0));
        Frame before = show(GREEN, 90);
        settings = frozen(settings);

        assertThat(Frames.mean(show(brighter(GREEN), 90).plane(0))).isGreaterThan(adapted + 15);
        show(BLUE, 90);
        assertThat(Frames.psnr(show(GREEN, 120), before)).isGreaterThan(40);
    }

    @Test
    void aNewMethodLimitOrRegionShowsInFullOnTheNextFrame() {
        settings = Settings.of(Method.GLHDF);
        show(GREEN, 5);
        SettingsFixture tashe = SettingsFixture.live(Method.TASHE);
        for (SettingsFixture next : List.of(
                tashe, tashe.maxGain(1.5), tashe.roi(new Region(0, 0, 100, 40)), SettingsFixture.live(Method.AUTO))) {
            settings = next.settings();
            assertThat(Frames.bytes(show(GREEN, 1))).isEqualTo(Frames.bytes(next.on(GREEN)));
        }
    }
}
