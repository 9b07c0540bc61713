package org.secchi.pipeline.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.enhance.settings.SettingTable.DESNOW;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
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
import org.secchi.media.Size;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.CameraMove;
import org.secchi.testing.quality.SnowMetrics;
import org.secchi.testing.quality.StagedSnow;

/** The snow filter among the other stages. */
class DesnowStageTest {
    private static final Size SIZE = new Size(320, 180);
    private static final Settings FILTER_ONLY = Settings.of(Method.NONE).with(DESNOW, 1.0);
    private static final List<Frame> CLEAN = CameraMove.PAN.of(view("reef-blue.mp4"), 16, 30);
    private static final List<Frame> SNOWY = StagedSnow.FAST.over(CLEAN, 30);

    private static Frame view(String clip) {
        return Frames.read(Needs.clip(clip), 1, SIZE).getFirst();
    }

    private static boolean changes(Chain chain, Frame in, double seconds) {
        Frame out = Frames.blankFor(in);
        chain.process(in, seconds, out);
        return Double.isFinite(Frames.psnr(in, out));
    }

    @ParameterizedTest
    @EnumSource
    void tenBitsLoseTheSpeckAndKeepEveryOtherLevel(Layout layout) {
        Format format = new Format(161, 91, layout, ColourSpace.FULL);
        Chain chain = Chain.of(FILTER_ONLY);
        List<Frame> clip = IntStream.range(0, 4)
                .mapToObj(t -> Frames.paintDeep(
                        format,
                        10,
                        (p, x, y) -> (p == 0 || layout == Layout.RGB) && y == 40 && x == 20 + 15 * t ? 900 : 501 + p))
                .toList();
        Frame out = Frames.blankFor(clip.getFirst());

        IntStream.range(0, 4).forEach(t -> chain.process(clip.get(t), t / 30.0, out));

        for (int p = 0; p < layout.planes(); p++) {
            short[] row = new short[format.planeWidth(p)];
            out.highDepth().plane(p).readRow(40, row);
            assertThat((int) row[65]).isBetween(498 + p, 504 + p);
            row[65] = row[0];
            assertThat(row).containsOnly(501 + p);
        }
    }

    @Test
    void theFirstFrameAfterACutAGapOrBeingSwitchedOnIsUnchanged() {
        AtomicReference<Settings> settings = new AtomicReference<>(FILTER_ONLY);
        Chain chain = Chain.live(FILTER_ONLY, settings::get, fault -> {
            throw fault;
        });
        assertThat(changes(chain, SNOWY.get(0), 0)).isFalse();
        assertThat(changes(chain, SNOWY.get(1), 0.03)).isTrue();

        settings.set(FILTER_ONLY.with(DESNOW, 0.0));
        assertThat(changes(chain, SNOWY.get(2), 0.06)).isFalse();
        settings.set(FILTER_ONLY);
        assertThat(changes(chain, SNOWY.get(3), 0.09)).isFalse();
        assertThat(changes(chain, SNOWY.get(4), 0.12)).isTrue();

        assertThat(changes(chain, SNOWY.get(5), 1.12)).isFalse();
        assertThat(changes(chain, SNOWY.get(6), 1.15)).isTrue();

        assertThat(changes(chain, view("hazy-sea.mp4"), 1.18)).isFalse();
    }

    @Test
    void strengthZeroLeavesThePixelsUntouched() {
        Chain chain = Chain.of(FILTER_ONLY.with(STRENGTH, 0.0));

        assertThat(IntStream.range(0, 3)).noneMatch(t -> changes(chain, SNOWY.get(t), t / 30.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"OFF", "SHAKE"})
    void autoShowsFarLessSnowWithOrWithoutStabilization(Stabilization mode) {
        SettingsFixture auto = SettingsFixture.live(Method.AUTO).with(STABILIZE, mode);

        // Snow moves the stabilized picture by fractions of a pixel, so the clips are not compared pixel by pixel.
        double clean = speckle(auto.video(CLEAN));
        double snow = speckle(auto.video(SNOWY)) - clean;

        assertThat(speckle(auto.with(DESNOW, 1.0).video(SNOWY)) - clean).isBetween(-0.25 * snow, 0.25 * snow);
    }

    private static double speckle(List<Frame> clip) {
        return SnowMetrics.speckle(clip, clip.getFirst().format().whole());
    }
}
