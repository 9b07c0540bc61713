package org.secchi.enhance.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Region;

/**
 * How to enhance: the picture flags. A bad value throws IllegalArgumentException with a message for the user.
 *
 * @param exact the method as its paper gives it, to which smoothing and the gain limit do not apply
 * @param parameters the method's own parameters by name
 * @param strength the share of the enhanced picture in the result, from 0 to 1
 * @param smoothing the grade's time constant in seconds, or 0
 * @param maxGain the steepest slope of any curve, or {@link #NO_LIMIT}
 * @param roi where statistics are taken, or null for the whole frame
 * @param frozen whether the grade in force is kept, whatever the picture does
 */
public record Settings(
        Method method,
        boolean exact,
        Map<String, String> parameters,
        double strength,
        double smoothing,
        double maxGain,
        @Nullable Region roi,
        boolean frozen) {
    public static final double NO_LIMIT = Double.POSITIVE_INFINITY;
    public static final double DEFAULT_SMOOTHING = 0.7;
    public static final double DEFAULT_MAX_GAIN = 4;

    public Settings {
        require(strength >= 0 && strength <= 1, "--strength must be from 0 to 1, not " + strength);
        require(
                smoothing >= 0 && Double.isFinite(smoothing),
                "--smoothing must be 0 or more seconds, not " + smoothing);
        require(maxGain >= 1, "--max-gain must be at least 1, or off, not " + maxGain);
        require(!(frozen && exact), "the exact forms take each frame alone, so they cannot be frozen");
        parameters = Map.copyOf(parameters);
        parameters.forEach((name, value) -> parameter(method, name).check(value));
    }

    /** The method's live form with every default. */
    public static Settings of(Method method) {
        return new Settings(method, false, Map.of(), 1, DEFAULT_SMOOTHING, DEFAULT_MAX_GAIN, null, false);
    }

    public Settings withRoi(@Nullable Region region) {
        return new Settings(method, exact, parameters, strength, smoothing, maxGain, region, frozen);
    }

    /** Whether a grade that was made under the other settings serves under these. */
    public boolean gradesAs(Settings other) {
        return exact == other.exact && maxGain == other.maxGain && parameters.equals(other.parameters);
    }

    private static Parameter parameter(Method method, String name) {
        List<String> names = method.parameters().stream().map(Parameter::name).toList();
        require(
                names.contains(name),
                method.label() + " has no parameter '" + name + "'"
                        + (names.isEmpty() ? "" : "; it has " + String.join(", ", names)));
        return method.parameters().get(names.indexOf(name));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
