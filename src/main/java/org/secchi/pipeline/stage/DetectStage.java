package org.secchi.pipeline.stage;

import static org.secchi.enhance.settings.SettingTable.DETECT_THRESHOLD;
import static org.secchi.enhance.settings.SettingTable.TARGETS;

import org.jspecify.annotations.Nullable;
import org.secchi.detect.Detector;
import org.secchi.detect.FrameTargets;
import org.secchi.enhance.settings.Settings;

/** Looks for small targets in the enhanced picture. */
final class DetectStage implements Stage {
    /** A machine that cannot keep up looks at one of so many frames. */
    private static final int ECONOMY = 3;

    private final Detector detector;
    private @Nullable FrameTargets latest;
    private int sinceLatest;

    DetectStage(Settings settings) {
        detector = new Detector(new Detector.Criteria(settings.get(TARGETS), settings.get(DETECT_THRESHOLD)));
    }

    @Override
    public Order order() {
        return Order.SEQUENTIAL;
    }

    @Override
    public void process(FrameContext frame) {
        boolean restarts = frame.sceneCut || latest == null;
        if (!frame.economize || restarts || ++sinceLatest >= ECONOMY) {
            sinceLatest = 0;
            latest = detector.detect(frame.output(), restarts);
        }
        frame.targets = latest;
    }

    @Override
    public void reset() {
        latest = null;
    }
}
