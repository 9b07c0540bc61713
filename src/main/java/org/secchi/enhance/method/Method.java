package org.secchi.enhance.method;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.enhance.method.auto.Auto;
import org.secchi.enhance.method.auto.FittedConstant;
import org.secchi.enhance.method.glhdf.Glhdf;
import org.secchi.enhance.method.histogram.Aiche;
import org.secchi.enhance.method.histogram.Baselines;
import org.secchi.enhance.method.histogram.HistogramSplitter;
import org.secchi.enhance.method.histogram.LumaCurve;
import org.secchi.enhance.method.histogram.Tashe;
import org.secchi.enhance.method.histogram.TriPlateau;
import org.secchi.enhance.method.tiled.Clahe;
import org.secchi.enhance.method.tiled.Spectral;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.Settings;
import org.secchi.enhance.settings.ValueType;
import org.secchi.frame.Format;

/** Each method's one declaration: its name, description, analysis rate, parameters, and how to make its grade. */
@SuppressWarnings("ImmutableEnumChecker") // The factories hold no state, and the lists cannot be changed.
public enum Method {
    AUTO(
            "Suits any scene: it blends what a colour cast, a lamp, haze, the sea or a thermal camera needs",
            Analysis.FOLLOWING_LIGHT,
            (format, settings) -> new Auto(settings, FittedConstant::fitted).grade(format),
            new Parameter.Range("denoise", 0, 1, Double.NaN)),
    TASHE(
            "Three adaptive sub-histograms (Ding et al. 2020), for open sea, haze and infrared",
            Analysis.CURVE,
            (format, settings) -> new Tashe(settings.number("k")).grade(format, form(settings)),
            new Parameter.Range("k", 3, 5, 3)),
    GLHDF(
            "Global and local equalization with fusion (Bai et al. 2020), for underwater video",
            Analysis.MAPS,
            (format, settings) -> new Glhdf(
                            settings.isOn("picr"), settings.isOn("geh"), settings.isOn("leh"), settings.isOn("fusion"))
                    .grade(format, form(settings)),
            new Parameter.Switch("picr"),
            new Parameter.Switch("geh"),
            new Parameter.Switch("leh"),
            new Parameter.Switch("fusion")),
    TRI_PLATEAU(
            "Three clipped sub-histograms (Paul 2021), a gentle equalization",
            Analysis.CURVE,
            (format, settings) -> new LumaCurve(new TriPlateau(), format, form(settings))),
    AICHE(
            "Clipped equalization of target and background, with their detail restored",
            Analysis.CURVE,
            (format, settings) -> new Aiche().grade(format, form(settings))),
    SPECTRAL(
            "Histogram matching of tiles' spectra (Voronin et al. 2018). Slow",
            Analysis.EVERY_FRAME,
            (format, settings) -> new Spectral(settings.number("clip"), format, form(settings)),
            new Parameter.Range("clip", 1, 40, 2)),
    HE("Baseline: plain histogram equalization", Baselines::he),
    BBHE("Baseline: two sub-histograms, split at the mean", Baselines::bbhe),
    MMBEBHE("Baseline: two sub-histograms, split where the mean brightness changes least", Baselines::mmbebhe),
    BHEPL("Baseline: two sub-histograms with a plateau limit", Baselines::bhepl),
    RSIHE("Baseline: sub-histograms, split recursively at their medians", Baselines::rsihe),
    ESIHE("Baseline: two clipped sub-histograms, split by exposure", Baselines::esihe),
    CLAHE(
            "Baseline: contrast-limited adaptive equalization (Zuiderveld 1994)",
            Analysis.EVERY_FRAME,
            (format, settings) -> new Clahe(settings.number("clip"), format, form(settings)),
            new Parameter.Range("clip", 1, 40, 2)),
    NONE("Changes nothing", Analysis.CURVE, null);

    /**
     * When a method's grade is fitted.
     *
     * @param rate how often a second in a steady scene. The smoothing would hide any more
     * @param followsLight whether a sudden change of light speeds the smoothing up
     * @param denoises whether {@code --denoise auto} filters its input where the noise would show
     */
    public record Analysis(double rate, boolean followsLight, boolean denoises) {
        static final Analysis CURVE = new Analysis(10, false, false);

        /** Maps outline things that move, so they need more fits than one curve does. */
        static final Analysis MAPS = new Analysis(30, false, false);

        static final Analysis FOLLOWING_LIGHT = new Analysis(30, true, true);

        /** For a grade that keeps more from a fit than the parts that are smoothed, and so can skip none. */
        static final Analysis EVERY_FRAME = new Analysis(Double.POSITIVE_INFINITY, false, false);
    }

    private final String label = ValueType.Choice.label(this);
    private final String description;
    private final Analysis analysis;
    private final @Nullable BiFunction<Format, Settings, Grade> factory;
    private final List<Parameter> parameters;

    Method(
            String description,
            Analysis analysis,
            @Nullable BiFunction<Format, Settings, Grade> factory,
            Parameter... parameters) {
        this.description = description;
        this.analysis = analysis;
        this.factory = factory;
        this.parameters = List.of(parameters);
    }

    /** A method that is one curve on luma. All its grades share the splitter, which must therefore hold no state. */
    Method(String description, HistogramSplitter splitter) {
        this(description, Analysis.CURVE, (format, settings) -> new LumaCurve(splitter, format, form(settings)));
    }

    private static MethodForm form(Settings settings) {
        return settings.get(EXACT) ? MethodForm.EXACT : new MethodForm(false, settings.get(MAX_GAIN));
    }

    /** Throws IllegalArgumentException for an unknown name. */
    public static Method named(String label) {
        return SettingTable.METHOD.type().parse(label);
    }

    /** The name in flags and telemetry. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    public Analysis analysis() {
        return analysis;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Throws IllegalArgumentException if the method has no such parameter. */
    public Parameter parameter(String name) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(label + " has no parameter '" + name + "'"
                    + (names.isEmpty() ? "" : "; it has " + String.join(", ", names)));
        }
        return parameters.get(names.indexOf(name));
    }

    /** Those of the given parameters that this method has. */
    public Map<String, String> ownOf(Map<String, String> given) {
        Map<String, String> own = new HashMap<>(given);
        own.keySet().retainAll(parameters.stream().map(Parameter::name).toList());
        return own;
    }

    /** All methods' parameters, for help. */
    public static String describeParameters() {
        return Stream.of(values())
                .filter(method -> !method.parameters.isEmpty())
                .map(method -> method.parameters.stream().map(Parameter::usage).collect(Collectors.joining(", "))
                        + " for " + method.label)
                .collect(Collectors.joining("; "));
    }

    public boolean hasGrade() {
        return factory != null;
    }

    public Grade newGrade(Format format, Settings settings) {
        return Objects.requireNonNull(factory, "the method has no grade").apply(format, settings);
    }
}
