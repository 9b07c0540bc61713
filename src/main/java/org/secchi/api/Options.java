package org.secchi.api;

import static org.secchi.enhance.settings.SettingTable.DENOISE;
import static org.secchi.enhance.settings.SettingTable.DESNOW;
import static org.secchi.enhance.settings.SettingTable.DETECT;
import static org.secchi.enhance.settings.SettingTable.DETECT_THRESHOLD;
import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.METHOD;
import static org.secchi.enhance.settings.SettingTable.PALETTE;
import static org.secchi.enhance.settings.SettingTable.PARAMETERS;
import static org.secchi.enhance.settings.SettingTable.ROI;
import static org.secchi.enhance.settings.SettingTable.SCENE;
import static org.secchi.enhance.settings.SettingTable.SMOOTHING;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;
import static org.secchi.enhance.settings.SettingTable.STABILIZE_MARGIN;
import static org.secchi.enhance.settings.SettingTable.STRENGTH;
import static org.secchi.enhance.settings.SettingTable.TARGETS;
import static org.secchi.enhance.settings.SettingTable.VISIBILITY;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingException;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Region;
import org.secchi.media.tls.Trust;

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
    final Trust trust;

    private Options(Settings settings, Trust trust) {
        this.settings = settings;
        this.trust = trust;
    }

    /**
     * Starts from the defaults.
     *
     * @return the method {@code auto} at full strength, with no detector
     */
    public static Options defaults() {
        return new Options(Settings.DEFAULTS, Trust.SYSTEM.givenAs(Trust.Syntax.JAVA));
    }

    /**
     * Chooses the method, and drops the parameters that it does not have.
     *
     * @param name such as {@code auto}, {@code tashe}, {@code glhdf} or {@code none}
     * @return the changed options
     */
    public Options method(String name) {
        Method method = Method.named(name);
        return changed(builder -> builder.set(METHOD, method).set(PARAMETERS, method.ownOf(settings.get(PARAMETERS))));
    }

    /**
     * Sets one of the chosen method's own parameters.
     *
     * @param key such as {@code k} for {@code tashe}, or {@code clip} for {@code clahe}
     * @param value as on the command line
     * @return the changed options
     */
    public Options set(String key, String value) {
        Map<String, String> parameters = new HashMap<>(settings.get(PARAMETERS));
        parameters.put(key, value);
        return with(PARAMETERS, parameters);
    }

    /**
     * Sets how hard {@code auto} clears murk.
     *
     * @param amount from 0, which corrects only colour and tone, to 1, which shows all that can be seen. The default is 0.5
     * @return the changed options
     */
    public Options visibility(double amount) {
        return with(VISIBILITY, amount);
    }

    /**
     * Tells {@code auto} what it sees.
     *
     * @param kind {@code underwater}, {@code lamp}, {@code haze}, {@code sea}, {@code night}, {@code thermal} or {@code
     *     clear}. With the default, {@code auto}, it judges for itself
     * @return the changed options
     */
    public Options scene(String kind) {
        return with(SCENE, SCENE.type().parse(kind));
    }

    /**
     * Blends the result with the input.
     *
     * @param share from 0, which leaves the pixels untouched, to the default of 1
     * @return the changed options
     */
    public Options strength(double share) {
        return with(STRENGTH, share);
    }

    /**
     * Sets how slowly the grade follows the scene.
     *
     * @param seconds the time constant, by default 0.7. For pictures that are not a video, give 0
     * @return the changed options
     */
    public Options smoothing(double seconds) {
        return with(SMOOTHING, seconds);
    }

    /**
     * Bounds how much noise is amplified.
     *
     * @param gain the steepest slope of any curve, from 1 to infinity. For the default, see {@link #maxGainAuto}
     * @return the changed options
     */
    public Options maxGain(double gain) {
        return with(MAX_GAIN, gain);
    }

    /**
     * Goes back to the default gain limit. That is 4, but in murk the method {@code auto} raises it as far as the noise
     * allows, up to 14.
     *
     * @return the changed options
     */
    public Options maxGainAuto() {
        return changed(builder -> builder.clear(MAX_GAIN));
    }

    /**
     * Sets the temporal noise filter's strength, for any method.
     *
     * @param strength from 0, which is off, to 1
     * @return the changed options
     */
    public Options denoise(double strength) {
        return with(DENOISE, Optional.of(strength));
    }

    /**
     * Goes back to the default, in which the method {@code auto} is denoised where its noise would show, and no other is.
     *
     * @return the changed options
     */
    public Options denoiseAuto() {
        Map<String, String> parameters = new HashMap<>(settings.get(PARAMETERS));
        parameters.remove(DENOISE.key());
        return changed(builder -> builder.set(DENOISE, Optional.empty()).set(PARAMETERS, parameters));
    }

    /**
     * Takes marine snow out of a video, with any method. Small animals that drift like snow go with it.
     *
     * @param strength from 0, which is off and the default, to 1. The higher it is, the fainter are the specks that go
     * @return the changed options
     */
    public Options desnow(double strength) {
        return with(DESNOW, strength);
    }

    /**
     * Takes out the camera's shake, for any method. {@link FrameTelemetry#transform} leads back to the camera's pixels.
     *
     * @param mode {@code off}, which is the default, {@code shake}, or {@code horizon}, which also holds the sea's horizon
     *     level
     * @return the changed options
     */
    public Options stabilize(String mode) {
        return with(STABILIZE, STABILIZE.type().parse(mode));
    }

    /**
     * Sets how much a stabilized picture is enlarged, so that no edge shows.
     *
     * @param share from 0 to 1, which doubles its size. For the default, see {@link #stabilizeMarginAuto}
     * @return the changed options
     */
    public Options stabilizeMargin(double share) {
        return with(STABILIZE_MARGIN, Optional.of(share));
    }

    /**
     * Goes back to the default margin. That is 0.15 for {@code shake}, and for {@code horizon} enough for 15 degrees of roll.
     *
     * @return the changed options
     */
    public Options stabilizeMarginAuto() {
        return with(STABILIZE_MARGIN, Optional.empty());
    }

    /**
     * Sets how a thermal picture is shown. A colour camera's is left alone. A {@link PixelFormat#GRAY} output gets only
     * the palette's brightness.
     *
     * @param name {@code white-hot}, which is the default, {@code black-hot}, {@code iron}, or {@code red} for a dark
     *     bridge
     * @return the changed options
     */
    public Options palette(String name) {
        return with(PALETTE, PALETTE.type().parse(name));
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
        return with(ROI, Optional.of(new Region(x, y, width, height)));
    }

    /**
     * Looks for small targets in the enhanced frames, and puts those that persist into {@link FrameTelemetry#targets}.
     *
     * @param kind {@code bright}, {@code dark} or {@code both}
     * @param threshold how far a target must stand out, in standard deviations. 3 is usual
     * @return the changed options
     */
    public Options detect(String kind, double threshold) {
        return changed(builder -> builder.set(DETECT, true)
                .set(TARGETS, TARGETS.type().parse(kind))
                .set(DETECT_THRESHOLD, threshold));
    }

    /**
     * Accepts a TLS source whose certificate the system's store does not vouch for. Each call adds to the earlier ones.
     *
     * @param certificate the path of a PEM or DER file with the camera's own certificate or its authority's, or {@code
     *     sha256:} and the fingerprint of the camera's own
     * @return the changed options
     */
    public Options trust(String certificate) {
        return new Options(settings, trust.with(certificate));
    }

    /**
     * Accepts any TLS source. Whoever can get between the camera and this machine then gets its password.
     *
     * @return the changed options
     */
    public Options insecure() {
        return new Options(settings, trust.withoutChecks());
    }

    private <T> Options with(Setting<T> setting, T value) {
        return changed(builder -> builder.set(setting, value));
    }

    private Options changed(UnaryOperator<Settings.Builder> change) {
        try {
            return new Options(change.apply(settings.toBuilder()).build(), trust);
        } catch (SettingException e) {
            throw new IllegalArgumentException(e.message(Setting::field), e);
        }
    }
}
