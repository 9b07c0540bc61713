package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;

import java.util.Optional;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.temporal.AutoDenoise;

/** Decides how strongly a frame is denoised, ahead of the motion estimate that only a denoised frame needs. */
final class DenoiseStrengthStage implements Stage {
    private final AutoDenoise auto = new AutoDenoise();

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public boolean isOn(FrameContext frame) {
        Settings settings = frame.settings;
        return settings.method().hasGrade() ? frame.graded : settings.get(STRENGTH) > 0;
    }

    @Override
    public void process(FrameContext frame) {
        Settings settings = frame.settings;
        Optional<Double> given = settings.denoise();
        boolean chooses = given.isEmpty() && settings.method().analysis().denoises() && !settings.get(EXACT);
        if (!chooses || frame.sceneCut) {
            auto.reset();
        }
        frame.denoiseStrength = chooses ? auto.strength(frame.picture(), frame.elapsed) : given.orElse(0.0);
    }

    @Override
    public void reset() {
        auto.reset();
    }
}
