package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.EXACT;

import java.util.Objects;
import java.util.function.Function;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.temporal.Denoiser;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;

/** Runs the temporal filter where the grade asks for it. */
final class DenoiseStage implements Stage {
    private static final Function<Format, Frame> DENOISED = Frame::allocate;

    private final Denoiser denoiser = new Denoiser();

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        return frame.graded && !frame.settings.get(EXACT) && frame.grade().denoising() != null;
    }

    @Override
    public void process(FrameContext frame) {
        Grade.Denoising wanted = Objects.requireNonNull(frame.grade().denoising());
        Frame denoised = frame.buffer(DENOISED);
        denoiser.run(frame.picture(), denoised, frame.continues && !frame.sceneCut, wanted.strength(), wanted.noise());
        frame.filtered = denoised;
    }

    @Override
    public void reset() {
        denoiser.forget();
    }
}
