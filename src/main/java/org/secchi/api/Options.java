package org.secchi.api;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.Detector;
import org.secchi.detect.Lcm;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;

/**
 * How to enhance, with the names and the meanings of the command line's flags. It is immutable, so each method returns a
 * changed copy, or throws {@link IllegalArgumentException} for a bad value.
 *
 * {@snippet :
 * Options options = Options.defaults().method("tashe").strength(0.8);
 * }
 */
public final class Options {
    final Settings settings;
    final Detector.@Nullable Criteria detection;

    private Options(Settings settings, Detector.@Nullable Criteria detection) {
        this.settings = settings;
        this.detection = detection;
    }

    /**
     * Starts from the defaults.
     *
     * @return the method {@code auto} at full strength, with no detector
     */
    public static Options defaults() {
        return new Options(Settings.of(Method.AUTO), null);
    }

    /**
     * Chooses the method, and forgets the parameters that it does not have.
     *
     * @param name such as {@code auto}, {@code tashe}, {@code glhdf} or {@code none}
     * @return the changed options
     */
    public Options method(String name) {
        Method method = Method.named(name);
        return with(
                method,
                method.ownOf(settings.parameters()),
                settings.strength(),
                settings.smoothing(),
                settings.maxGain());
    }

    /**
     * Sets one of the chosen method's own parameters.
     *
     * @param key such as {@code denoise} for {@code auto}, or {@code k} for {@code tashe}
     * @param value as on the command line
     * @return the changed options
     */
    public Options set(String key, String value) {
        Map<String, String> parameters = new HashMap<>(settings.parameters());
        parameters.put(key, value);
        return with(settings.method(), parameters, settings.strength(), settings.smoothing(), settings.maxGain());
    }

    /**
     * Blends the result with the input.
     *
     * @param share from 0, which leaves the pixels untouched, to the default of 1
     * @return the changed options
     */
    public Options strength(double share) {
        return with(settings.method(), settings.parameters(), share, settings.smoothing(), settings.maxGain());
    }

    /**
     * Sets how slowly the grade follows the scene.
     *
     * @param seconds the time constant, by default 0.7. For pictures that are not a video, give 0
     * @return the changed options
     */
    public Options smoothing(double seconds) {
        return with(settings.method(), settings.parameters(), settings.strength(), seconds, settings.maxGain());
    }

    /**
     * Bounds how much noise is amplified.
     *
     * @param gain the steepest slope of any curve, from 1 to infinity, and by default 4
     * @return the changed options
     */
    public Options maxGain(double gain) {
        return with(settings.method(), settings.parameters(), settings.strength(), settings.smoothing(), gain);
    }

    /**
     * Takes the statistics from a part of the input. The whole picture is still enhanced.
     *
     * @param x the left edge, in the input's pixels
     * @param y the top edge
     * @param width at least 1
     * @param height at least 1
     * @return the changed options
     */
    public Options roi(int x, int y, int width, int height) {
        return new Options(settings.withRoi(new Region(x, y, width, height)), detection);
    }

    /**
     * Looks for small targets in the enhanced frames, and puts those that persist into {@link FrameTelemetry#targets}.
     *
     * @param kind {@code bright}, {@code dark} or {@code both}
     * @param threshold how far a target must stand out, in standard deviations. 3 is usual
     * @return the changed options
     */
    public Options detect(String kind, double threshold) {
        return new Options(settings, checked(() -> new Detector.Criteria(Lcm.Polarity.named(kind), threshold)));
    }

    private Options with(
            Method method, Map<String, String> parameters, double strength, double smoothing, double maxGain) {
        return new Options(
                checked(() ->
                        new Settings(method, false, parameters, strength, smoothing, maxGain, settings.roi(), false)),
                detection);
    }

    /** Complaints are worded for the command line. */
    private static <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(String.valueOf(e.getMessage()).replaceFirst("^--", ""), e);
        }
    }

    @Nullable
    Detector newDetector() {
        return detection == null ? null : new Detector(detection);
    }
}
