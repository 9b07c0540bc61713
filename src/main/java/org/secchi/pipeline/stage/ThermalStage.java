package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.PALETTE;
import static org.secchi.enhance.settings.SettingTable.SCENE;

import java.util.function.Function;
import org.secchi.enhance.analysis.FalseColourDetector;
import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.analysis.MonochromeDetector;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.method.auto.DeclaredScene;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/** Decides whether a frame is a thermal camera's white-hot picture, and so one for the {@link PaletteStage}. */
final class ThermalStage implements Stage {
    private static final class Result {
        boolean whiteHot;
    }

    @SuppressWarnings("UnnecessaryLambda") // It is the buffer's key, so it must be one object.
    private static final Function<Format, Result> RESULT = _ -> new Result();

    private static final Function<Format, FrameSample> SAMPLE = FrameSample::new;

    /** The weight of false colour must rise so far above a half, or fall so far below it, to change the answer. */
    private static final double DOUBT = 0.4;

    private final MonochromeDetector monochrome = new MonochromeDetector();
    private final FalseColourDetector falseColourDetector = new FalseColourDetector();
    private double falseColourFrom = 0.5;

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
        DeclaredScene declared = frame.settings.get(SCENE);
        boolean grey = frame.input().format().layout() == Layout.GREY
                || monochrome.follow(frame.thumbnail, frame.sceneCut, frame.elapsed);
        frame.buffer(RESULT).whiteHot = grey
                ? declared.allowsThermal() || frame.settings.method() != Method.AUTO
                : declared == DeclaredScene.THERMAL && !isFalseColour(frame);
    }

    private boolean isFalseColour(FrameContext frame) {
        FrameSample sample = frame.buffer(SAMPLE);
        sample.take(frame.view(), frame.region);
        boolean falseColour = falseColourDetector.weigh(sample) > falseColourFrom;
        falseColourFrom = 0.5 + (falseColour ? -DOUBT : DOUBT);
        return falseColour;
    }

    @Override
    public void reset() {
        monochrome.reset();
        falseColourFrom = 0.5;
    }
}
