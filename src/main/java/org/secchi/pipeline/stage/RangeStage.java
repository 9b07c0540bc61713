package org.secchi.pipeline.stage;

import java.util.Objects;
import org.secchi.enhance.analysis.ThermalAutoRange;
import org.secchi.frame.HighDepthPlanes;

/** Finds the window of levels that a 16-bit thermal picture uses, so that later stages see it as their whole range. */
final class RangeStage implements Stage {
    private final ThermalAutoRange autoRange = new ThermalAutoRange();

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return ThermalAutoRange.suits(frame.input());
    }

    @Override
    public void process(FrameContext frame) {
        HighDepthPlanes planes = Objects.requireNonNull(frame.input().highDepth());
        frame.setWindow(autoRange.follow(planes, frame.region, frame.settings, frame.elapsed));
    }

    @Override
    public void reset() {
        autoRange.forget();
    }
}
