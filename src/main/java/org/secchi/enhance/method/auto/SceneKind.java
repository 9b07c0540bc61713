package org.secchi.enhance.method.auto;

import java.util.Locale;

/** What {@code auto} takes a scene for. Where several fit, the first is named. */
public enum SceneKind {
    THERMAL,
    NIGHT,
    SEA,
    LAMP,
    UNDERWATER,
    HAZE,
    CLEAR;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The name in telemetry. */
    public String label() {
        return label;
    }
}
