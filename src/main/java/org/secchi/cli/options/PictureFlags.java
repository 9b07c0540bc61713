package org.secchi.cli.options;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import picocli.CommandLine.Option;

/** The flags that say how to enhance. */
public final class PictureFlags {
    @Option(
            names = "--method",
            paramLabel = "M",
            converter = Converters.MethodName.class,
            description =
                    "auto (default) suits any scene. From the papers: tashe, glhdf, tri-plateau, aiche, spectral. Baselines: he, bbhe, mmbebhe, bhepl, rsihe, esihe, clahe. none changes nothing.")
    private Method method = Method.AUTO;

    @Option(
            names = "--exact",
            description = "The method as its paper gives it: each frame alone, full resolution, no limits. Slow.")
    private boolean exact;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description =
                    "A method's own parameter. auto: denoise=0..1. tashe: k=3..5. glhdf: picr, geh, leh or fusion=false. clahe, spectral: clip=1..40.")
    private Map<String, String> parameters = new LinkedHashMap<>();

    @Option(
            names = "--strength",
            paramLabel = "0..1",
            converter = Converters.Decimal.class,
            description = "Blend with the input. 0 leaves the pixels untouched. Default: 1.")
    private double strength = 1;

    @Option(
            names = "--smoothing",
            paramLabel = "SECONDS",
            converter = Converters.Decimal.class,
            description =
                    "How slowly the grade follows the scene. 0 is off. Default: " + Settings.DEFAULT_SMOOTHING + ".")
    private @Nullable Double smoothing;

    @Option(
            names = "--max-gain",
            paramLabel = "G",
            converter = Converters.Gain.class,
            description = "The steepest slope of any curve, which bounds noise: 1 or more, or off. Default: "
                    + Settings.DEFAULT_MAX_GAIN + ".")
    private @Nullable Double maxGain;

    @Option(
            names = "--roi",
            paramLabel = "X,Y,W,H",
            converter = Converters.Rectangle.class,
            description = "Where statistics are taken, in the input's pixels. The whole picture is enhanced.")
    private @Nullable Region roi;

    public Settings settings(Consumer<String> warnings) {
        Settings settings = new Settings(
                method,
                exact,
                parameters,
                strength,
                Objects.requireNonNullElse(smoothing, Settings.DEFAULT_SMOOTHING),
                Objects.requireNonNullElse(maxGain, Settings.DEFAULT_MAX_GAIN),
                roi,
                false);
        if (exact && ((smoothing != null && smoothing > 0) || (maxGain != null && maxGain < Settings.NO_LIMIT))) {
            warnings.accept("--smoothing and --max-gain have no effect with --exact");
        }
        return settings;
    }
}
