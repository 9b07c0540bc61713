package org.secchi.enhance;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.secchi.Nearest;
import org.secchi.enhance.auto.Auto;
import org.secchi.enhance.auto.Constant;
import org.secchi.enhance.glhdf.Glhdf;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.tashe.Tashe;
import org.secchi.frame.Format;

/** The list of methods, with their parameters. */
public enum Method {
    AUTO,
    TASHE,
    GLHDF,
    NONE;

    static final Parameter.Range DENOISE = new Parameter.Range("denoise", 0, 1, 0.5);

    private static final Parameter.Range K = new Parameter.Range("k", 3, 5, 3);
    private static final Parameter.Switch PICR = new Parameter.Switch("picr");
    private static final Parameter.Switch GEH = new Parameter.Switch("geh");
    private static final Parameter.Switch LEH = new Parameter.Switch("leh");
    private static final Parameter.Switch FUSION = new Parameter.Switch("fusion");

    /** The name in flags and telemetry. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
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

    List<Parameter> parameters() {
        return switch (this) {
            case AUTO -> List.of(DENOISE);
            case TASHE -> List.of(K);
            case GLHDF -> List.of(PICR, GEH, LEH, FUSION);
            case NONE -> List.of();
        };
    }

    Grade newGrade(Format format, Settings settings) {
        return switch (this) {
            case TASHE ->
                settings.exact()
                        ? new Tashe(K.in(settings), Settings.NO_LIMIT).onValue(format)
                        : new Tashe(K.in(settings), settings.maxGain()).onLuma(format);
            case GLHDF -> {
                Glhdf glhdf = new Glhdf(PICR.in(settings), GEH.in(settings), LEH.in(settings), FUSION.in(settings));
                yield settings.exact() ? glhdf.exact(format) : glhdf.live(format, settings.maxGain());
            }
            case AUTO -> new Auto(settings.maxGain(), Constant::fitted).live(format);
            case NONE -> throw new IllegalStateException(label() + " has no grade of its own");
        };
    }
}
