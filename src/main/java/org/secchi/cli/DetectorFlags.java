package org.secchi.cli;

import org.jspecify.annotations.Nullable;
import org.secchi.metric.Detector;
import org.secchi.metric.Lcm;
import picocli.CommandLine.Option;

/** The flags that say whether to look for targets, and for which. */
final class DetectorFlags {
    @Option(
            names = "--detect",
            description = "Look for small targets in the enhanced frames. Those that persist go into the telemetry.")
    private boolean detect;

    @Option(
            names = "--targets",
            paramLabel = "KIND",
            converter = Values.Targets.class,
            description = "Whether --detect looks for bright (default) or dark targets, or both.")
    private Lcm.Polarity polarity = Lcm.Polarity.BRIGHT;

    @Option(
            names = "--detect-threshold",
            paramLabel = "K",
            converter = Values.Decimal.class,
            description = "How far a target must stand out, in standard deviations. Lower finds more. Default: 3.")
    private double threshold = Detector.USUAL_THRESHOLD;

    Detector.@Nullable Aim aim() {
        Detector.Aim aim = new Detector.Aim(polarity, threshold);
        return detect ? aim : null;
    }
}
