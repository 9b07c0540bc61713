package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.PALETTE;

import java.util.function.Function;
import org.secchi.enhance.analysis.MonochromeDetector;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/** Decides whether a frame is a thermal camera's white-hot picture, and so one for the {@link PaletteStage}. */
final class ThermalStage implements Stage {
    private static final class Result {
        boolean whiteHot;
    }

    private static final Function<Format, Result> RESULT = _ -> new Result();

    private final MonochromeDetector monochrome = new MonochromeDetector();

    /** Whether the frame is to be shown in another palette than it has. */
    static boolean needsPalette(FrameContext frame) {
        return frame.settings.get(PALETTE) != Palette.WHITE_HOT && frame.buffer(RESULT).whiteHot;
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.settings.get(PALETTE) != Palette.WHITE_HOT;
    }

    @Override
    public void process(FrameContext frame) {
        frame.buffer(RESULT).whiteHot = frame.input().format().layout() == Layout.GREY
                || monochrome.follow(frame.thumbnail, frame.sceneCut, frame.elapsed);
    }

    @Override
    public void reset() {
        monochrome.reset();
    }
}
