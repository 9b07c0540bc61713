package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.FROZEN;

import org.secchi.enhance.analysis.CutDetector;
import org.secchi.enhance.analysis.Thumbnail;

/** Takes the frame's thumbnail, and marks the frame if it starts a new scene. */
final class SceneCutStage implements Stage {
    private final CutDetector detector = new CutDetector();
    private final Thumbnail previous = new Thumbnail();
    private final RangeStage range;
    private boolean hasPrevious;

    /** A cut is seen through the old scene's thermal window, so the range must then be found again. */
    SceneCutStage(RangeStage range) {
        this.range = range;
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public void process(FrameContext frame) {
        frame.thumbnail.take(frame.view());
        frame.sceneCut = hasPrevious && detector.isCut(previous, frame.thumbnail, frame.elapsed);
        if (frame.sceneCut && range.isOn(frame) && !frame.settings.get(FROZEN)) {
            range.reset();
            range.process(frame);
            frame.thumbnail.take(frame.view());
        }
        previous.copyFrom(frame.thumbnail);
        hasPrevious = true;
    }

    @Override
    public void reset() {
        hasPrevious = false;
        detector.reset();
    }
}
