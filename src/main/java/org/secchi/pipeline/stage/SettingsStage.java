package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.ROI;

import java.util.function.Supplier;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;

/** Gives each frame the settings in force, so that all stages agree on them, and the time since the frame before. */
final class SettingsStage implements Stage {
    private final Supplier<Settings> inForce;
    private double lastTime = Double.POSITIVE_INFINITY;

    SettingsStage(Supplier<Settings> inForce) {
        this.inForce = inForce;
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public void process(FrameContext frame) {
        frame.settings = inForce.get();
        Format format = frame.input().format();
        frame.region = frame.settings
                .get(ROI)
                .flatMap(roi -> roi.within(format.width(), format.height()))
                .orElse(format.whole());
        frame.elapsed = Math.max(0, frame.time - lastTime);
        lastTime = frame.time;
    }

    @Override
    public void reset() {
        lastTime = Double.POSITIVE_INFINITY;
    }
}
