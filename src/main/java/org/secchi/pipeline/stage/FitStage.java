package org.secchi.pipeline.stage;

/** Has the method fit its grade to the frame. */
final class FitStage implements Stage {
    @Override
    public Order order() {
        return Order.PARALLEL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.fitted;
    }

    @Override
    public void process(FrameContext frame) {
        fit(frame);
    }

    static void fit(FrameContext frame) {
        frame.grade().setDenoised(frame.denoised);
        frame.grade().fit(frame.picture(), frame.region);
    }
}
