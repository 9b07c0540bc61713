package org.secchi.enhance.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.secchi.Nearest;
import org.secchi.enhance.grade.Form;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.method.auto.Auto;
import org.secchi.enhance.method.auto.FittedConstant;
import org.secchi.enhance.method.glhdf.Glhdf;
import org.secchi.enhance.method.histogram.Aiche;
import org.secchi.enhance.method.histogram.Baselines;
import org.secchi.enhance.method.histogram.LumaCurve;
import org.secchi.enhance.method.histogram.Tashe;
import org.secchi.enhance.method.histogram.TriPlateau;
import org.secchi.enhance.method.tiled.Clahe;
import org.secchi.enhance.method.tiled.Spectral;
import org.secchi.enhance.settings.Parameter;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;

/** The list of methods, with their parameters. */
public enum Method {
    AUTO,
    TASHE,
    GLHDF,
    TRI_PLATEAU,
    AICHE,
    SPECTRAL,
    HE,
    BBHE,
    MMBEBHE,
    BHEPL,
    RSIHE,
    ESIHE,
    CLAHE,
    NONE;

    public static final Parameter.Range DENOISE = new Parameter.Range("denoise", 0, 1, 0.5);

    private static final Parameter.Range K = new Parameter.Range("k", 3, 5, 3);
    private static final Parameter.Range CLIP = new Parameter.Range("clip", 1, 40, 2);
    private static final Parameter.Switch PICR = new Parameter.Switch("picr");
    private static final Parameter.Switch GEH = new Parameter.Switch("geh");
    private static final Parameter.Switch LEH = new Parameter.Switch("leh");
    private static final Parameter.Switch FUSION = new Parameter.Switch("fusion");

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The name in flags and telemetry. */
    public String label() {
        return label;
    }

    public static Method named(String label) {
        return Arrays.stream(values())
                .filter(method -> method.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no method '" + label + "'; "
                        + Nearest.advice(
                                label,
                                Arrays.stream(values()).map(Method::label).toList())));
    }

    /** Those of the given parameters that this method has. */
    public Map<String, String> ownOf(Map<String, String> given) {
        Map<String, String> own = new HashMap<>(given);
        own.keySet().retainAll(parameters().stream().map(Parameter::name).toList());
        return own;
    }

    public List<Parameter> parameters() {
        return switch (this) {
            case AUTO -> List.of(DENOISE);
            case TASHE -> List.of(K);
            case GLHDF -> List.of(PICR, GEH, LEH, FUSION);
            case SPECTRAL, CLAHE -> List.of(CLIP);
            default -> List.of();
        };
    }

    /**
     * How often a second a steady scene is analysed, since the smoothing would hide any more. Maps outline things that move,
     * and one curve does not. The tiled methods keep more than their parts from a fit, so they can skip none.
     */
    public double analysisRate() {
        return switch (this) {
            case AUTO, GLHDF -> 30;
            case SPECTRAL, CLAHE -> Double.POSITIVE_INFINITY;
            default -> 10;
        };
    }

    public Grade newGrade(Format format, Settings settings) {
        Form form = settings.exact() ? Form.EXACT : new Form(false, settings.maxGain());
        return switch (this) {
            case TASHE -> new Tashe(K.in(settings)).grade(format, form);
            case TRI_PLATEAU -> new LumaCurve(new TriPlateau(), format, form);
            case AICHE -> new Aiche().grade(format, form);
            case SPECTRAL -> new Spectral(CLIP.in(settings), format, form);
            case HE -> new LumaCurve(Baselines::he, format, form);
            case BBHE -> new LumaCurve(Baselines::bbhe, format, form);
            case MMBEBHE -> new LumaCurve(Baselines::mmbebhe, format, form);
            case BHEPL -> new LumaCurve(Baselines::bhepl, format, form);
            case RSIHE -> new LumaCurve(Baselines::rsihe, format, form);
            case ESIHE -> new LumaCurve(Baselines::esihe, format, form);
            case CLAHE -> new Clahe(CLIP.in(settings), format, form);
            case GLHDF -> {
                Glhdf glhdf = new Glhdf(PICR.in(settings), GEH.in(settings), LEH.in(settings), FUSION.in(settings));
                yield settings.exact() ? glhdf.exact(format) : glhdf.live(format, settings.maxGain());
            }
            case AUTO -> new Auto(settings.maxGain(), FittedConstant::fitted).live(format);
            case NONE -> throw new IllegalStateException(label() + " has no grade of its own");
        };
    }
}
