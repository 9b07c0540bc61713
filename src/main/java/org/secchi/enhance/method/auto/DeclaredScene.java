package org.secchi.enhance.method.auto;

import java.util.Optional;

/** What the user tells {@code auto} that it sees. Each kind rules out what contradicts it, and the rest is still measured. */
public enum DeclaredScene {
    AUTO,
    UNDERWATER,
    LAMP,
    HAZE,
    SEA,
    NIGHT,
    THERMAL,
    CLEAR;

    /** The kind that telemetry reports, unless that is left to the evidence. */
    Optional<SceneKind> kind() {
        return this == AUTO ? Optional.empty() : Optional.of(SceneKind.valueOf(name()));
    }

    /** Whether murk is cleared however wide the picture's range is, as long as it has structure above its noise. */
    boolean isMurky() {
        return this == HAZE || this == NIGHT;
    }

    /** How far the picture is dim as a whole, from 0 to 1. The dark around a lamp is not. */
    double dim(double measured) {
        return switch (this) {
            case NIGHT -> 1;
            case LAMP -> 0;
            default -> measured;
        };
    }

    /** Whether the picture may be a thermal camera's. */
    public boolean allowsThermal() {
        return this == AUTO || this == THERMAL;
    }

    boolean keepsColour() {
        return this == THERMAL || this == CLEAR;
    }

    /** The weights to grade by, given what the evidence says of each kind on its own. */
    SceneWeights weights(SceneWeights seen, Murk murk) {
        double haze = seen.haze();
        double night = seen.night();
        return switch (this) {
            case AUTO -> seen.exclusive();
            case UNDERWATER -> new SceneWeights(1, haze, seen.lamp(), 0, 0, night, 0);
            case LAMP -> new SceneWeights(seen.underwater(), haze, 1 - murk.narrow(), 0, 0, night, 0);
            case HAZE -> new SceneWeights(0, 1, seen.lamp(), seen.sea(), seen.grey(), night, 0).exclusive();
            case SEA -> new SceneWeights(0, haze, 0, 1, seen.grey(), night, 0);
            case NIGHT -> new SceneWeights(0, haze, seen.lamp(), seen.sea(), seen.grey(), night, 0).exclusive();
            case THERMAL -> new SceneWeights(0, haze, 0, seen.sea(), 1, night, seen.falseColour());
            case CLEAR -> new SceneWeights(0, 0, 0, 0, 0, 0, 0);
        };
    }
}
