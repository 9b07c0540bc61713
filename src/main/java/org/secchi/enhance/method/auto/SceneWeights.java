package org.secchi.enhance.method.auto;

import org.jspecify.annotations.Nullable;

/**
 * How much a frame looks like each kind of scene, from 0 to 1. Each weight rises smoothly with its evidence, so the
 * grade never jumps as a scene changes.
 *
 * @param underwater water has taken the red away, or the blue
 * @param haze a veil keeps every channel from black
 * @param lamp a pool of light falls off into the dark
 * @param sea waves or a horizon lie under a pale sky
 * @param grey the picture has no colour, as a thermal camera's
 * @param night the whole picture is dim, and shows a scene all the same
 * @param falseColour the picture is in a thermal camera's colour palette
 */
record SceneWeights(
        double underwater, double haze, double lamp, double sea, double grey, double night, double falseColour) {
    /** How many floats {@link #store} takes. */
    static final int SIZE = 7;

    private static final SceneKind[] KINDS = SceneKind.values();

    /** The name of a scene holds until its weight has fallen this far below a half. */
    private static final double DOUBT = 0.2;

    /** Without the signs of water and of a lamp where the picture is one of the surface or a thermal camera's. */
    SceneWeights exclusive() {
        double inWater = (1 - sea) * (1 - grey) * (1 - falseColour);
        return new SceneWeights(
                inWater * underwater, haze * (1 - falseColour), inWater * lamp, sea, grey, night, falseColour);
    }

    /** How far the scene calls for a new balance of its colours. */
    double tinted() {
        return Math.max(underwater, haze * (1 - sea) * (1 - grey));
    }

    /** How far the scene calls for TASHE's kind of curve, which keeps its brightness and its faint targets. */
    double surface() {
        return Math.max(sea, grey);
    }

    /** The first kind that weighs a half. The one that was named before needs less, and any other more. */
    SceneKind kind(@Nullable String before) {
        for (SceneKind kind : KINDS) {
            double weight =
                    switch (kind) {
                        case THERMAL -> Math.max(grey, falseColour);
                        case NIGHT -> night;
                        case SEA -> sea;
                        case LAMP -> lamp;
                        case UNDERWATER -> underwater;
                        case HAZE -> haze;
                        case CLEAR -> 1;
                    };
            if (weight > 0.5 + (before == null ? 0 : kind.label().equals(before) ? -DOUBT : DOUBT)) {
                return kind;
            }
        }
        return SceneKind.CLEAR;
    }

    void store(float[] values) {
        values[0] = (float) underwater;
        values[1] = (float) haze;
        values[2] = (float) lamp;
        values[3] = (float) sea;
        values[4] = (float) grey;
        values[5] = (float) night;
        values[6] = (float) falseColour;
    }

    static SceneWeights load(float[] values) {
        return new SceneWeights(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
    }
}
