package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.PALETTE;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.palette.Palette;
import org.secchi.enhance.palette.PalettePass;
import org.secchi.frame.Format;

/**
 * Shows a thermal picture in the chosen palette. It comes last, so that the meters and the detector see white-hot.
 *
 * @param order that of the stage before it, so that it needs no thread of its own
 */
record PaletteStage(Order order) implements Stage {
    private static final class LatestPass {
        @Nullable
        PalettePass pass;
    }

    @SuppressWarnings("UnnecessaryLambda") // It is the buffer's key, so it must be one object.
    private static final Function<Format, LatestPass> LATEST = _ -> new LatestPass();

    @Override
    public boolean isOn(FrameContext frame) {
        return ThermalStage.needsPalette(frame);
    }

    @Override
    public void process(FrameContext frame) {
        Format format = frame.output().format();
        Palette palette = frame.settings.get(PALETTE);
        LatestPass latest = frame.buffer(LATEST);
        if (latest.pass == null || !latest.pass.matches(format, palette)) {
            latest.pass = new PalettePass(format, palette);
        }
        latest.pass.apply(frame.output());
    }
}
