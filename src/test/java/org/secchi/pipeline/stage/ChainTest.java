package org.secchi.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.enhance.settings.SettingTable.DETECT;
import static org.secchi.enhance.settings.SettingTable.FROZEN;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Size;
import org.secchi.metric.LumaMeter;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

class ChainTest {
    private static final List<Frame> CLIP = Frames.read(Needs.clip("reef-green.mp4"), 12, new Size(320, 180));

    private final Frame out = Frames.blankFor(CLIP.getFirst());
    private final List<RuntimeException> faults = new ArrayList<>();
    private Settings settings = Settings.DEFAULTS;

    @BeforeAll
    static void compileKernels() {
        WarmUp.start().join();
    }

    /** At 120 frames a second most frames have no fit of their own, and on the ring each has another context. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPECTRAL")
    void aFreshContextGivesWhatAUsedOneWould(Method method) {
        List<Frame> clip = CLIP.subList(0, 4);
        List<SettingsFixture.OutputFrame> expected =
                SettingsFixture.live(method).on(clip, 120);
        Chain chain = Chain.of(Settings.of(method));
        for (int i = 0; i < clip.size(); i++) {
            FrameContext frame = new FrameContext();
            chain.start(frame, clip.get(i), i / 120.0, out);
            chain.groups().forEach(group -> group.process(frame));

            assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(expected.get(i).frame()));
            assertThat(frame.before).isEqualTo(new LumaMeter(out.format()).measure(clip.get(i)));
            assertThat(frame.after).isEqualTo(new LumaMeter(out.format()).measure(out));
        }
    }

    /** The frame with the new method is the one that would have restarted the smoothing. */
    @ParameterizedTest
    @CsvSource({"TASHE,GLHDF", "GLHDF,TASHE", "TASHE,AUTO", "AUTO,CLAHE"})
    void framesAreEnhancedAfterOneWithANewMethodHasFailed(Method before, Method after) {
        Chain chain = Chain.live(settings, () -> settings, faults::add);
        settings = Settings.of(before);
        chain.process(CLIP.get(0), 0, out);
        settings = Settings.of(after).with(PARAMETERS, after.ownOf(Map.of("denoise", "0")));
        failAfter(1, chain);

        chain.process(CLIP.get(2), 2 / 120.0, out);
        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(Frames.enhance(settings, CLIP.get(2))));
        for (int i = 3; i < CLIP.size(); i++) {
            assertThat(chain.process(CLIP.get(i), i / 120.0, out)
                            .telemetry(i, null)
                            .method())
                    .isEqualTo(after.label());
        }
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFrozenGradeOutlastsAFailedFrame(int groups) {
        Frame other =
                Frames.read(Needs.clip("hazy-sea.mp4"), 1, new Size(320, 180)).getFirst();
        settings = Settings.of(Method.TASHE).with(FROZEN, true);
        Chain chain = Chain.live(settings, () -> settings, faults::add);
        chain.process(CLIP.getFirst(), 0, out);
        chain.process(other, 1 / 240.0, out);
        var frozen = Frames.bytes(out);
        assertThat(frozen).isNotEqualTo(Frames.bytes(Frames.enhance(settings, other)));

        failAfter(groups, chain);
        chain.process(other, 2 / 120.0, out);

        assertThat(Frames.bytes(out)).isEqualTo(frozen);
    }

    @Test
    void aFrozenGradeGivesWayToANewMethodWhoseFirstFrameHasFailed() {
        settings = Settings.of(Method.TASHE).with(FROZEN, true);
        Chain chain = Chain.live(settings, () -> settings, faults::add);
        chain.process(CLIP.getFirst(), 0, out);
        settings = Settings.of(Method.GLHDF).with(FROZEN, true);
        failAfter(1, chain);

        chain.process(CLIP.get(2), 2 / 120.0, out);

        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(Frames.enhance(settings, CLIP.get(2))));
        assertThat(faults).isEmpty();
    }

    /** Sends the clip's second frame through the chain, and fails it after so many groups of stages. */
    private void failAfter(int groups, Chain chain) {
        FrameContext failing = new FrameContext();
        chain.start(failing, CLIP.get(1), 1 / 120.0, out);
        chain.groups().stream().limit(groups).forEach(group -> group.process(failing));
        failing.fail();
        chain.groups().stream().skip(groups).forEach(group -> group.process(failing));
    }

    @Test
    void afterAResetAFrameIsEnhancedAsIfItWereTheFirst() {
        Chain chain = Chain.of(settings);
        for (int i = 0; i < 5; i++) {
            chain.process(CLIP.get(i), i / 30.0, out);
        }
        Frame other =
                Frames.read(Needs.clip("hazy-sea.mp4"), 1, new Size(320, 180)).getFirst();

        chain.reset();

        assertThat(chain.process(other, 0, out).telemetry(0, null).sceneCut()).isFalse();
        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(Frames.enhance(settings, other)));
    }

    @Test
    void neighbouringStagesShareThreadsAndTheDetectorHasOneOnlyWhenItIsOn() {
        assertThat(Chain.of(settings).groups())
                .extracting(StageGroup::name)
                .containsExactly("settings", "fit", "smooth", "apply");
        assertThat(Chain.of(settings.with(DETECT, true)).groups().getLast().name())
                .isEqualTo("detect");
    }

    /** A plane of chroma has 130 kB here, so one that was made only for each fit would show too. */
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "TASHE", "GLHDF"})
    void noPixelBufferIsAllocatedPerFrame(Method method) {
        List<Frame> clip = Frames.read(Needs.clip("reef-blue.mp4"), 30);
        Frame result = Frames.blankFor(clip.getFirst());
        Chain chain = Chain.of(Settings.of(method));
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int warmUp = 150;
        int measured = 150;

        long before = 0;
        for (int frame = 0; frame < warmUp + measured; frame++) {
            before = frame == warmUp ? threads.getCurrentThreadAllocatedBytes() : before;
            chain.process(clip.get(frame % clip.size()), frame / 30.0, result);
        }

        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / measured)
                .as("mean bytes a frame")
                .isLessThan(10_000);
    }
}
