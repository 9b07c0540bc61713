package org.secchi.cli.options;

import org.jspecify.annotations.Nullable;
import org.secchi.detect.Detector;
import org.secchi.detect.Lcm;
import picocli.CommandLine.Option;

/** The flags that say whether to look for targets, and for which. */
public final class DetectorFlags {
    @Option(
            names = "--detect",
            description = "Look for small targets in the enhanced frames. Those that persist go into the telemetry.")
    private boolean detect;

    @Option(
            names = "--targets",
            paramLabel = "KIND",
            converter = Converters.Targets.class,
            description = "Whether --detect looks for bright (default) or dark targets, or both.")
    private Lcm.Polarity polarity = Lcm.Polarity.BRIGHT;

    @Option(
            names = "--detect-threshold",
            paramLabel = "K",
            converter = Converters.Decimal.class,
            description = "How far a target must stand out, in standard deviations. Lower finds more. Default: 3.")
    private double threshold = Detector.USUAL_THRESHOLD;

    public Detector.@Nullable Criteria aim() {
        Detector.Criteria criteria = new Detector.Criteria(polarity, threshold);
        return detect ? criteria : null;
    }
}
