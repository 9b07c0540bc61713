package org.secchi.enhance.method.auto;

import static org.secchi.enhance.settings.SettingTable.MAX_GAIN;
import static org.secchi.enhance.settings.SettingTable.SCENE;
import static org.secchi.enhance.settings.SettingTable.VISIBILITY;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.local.DetailMaps;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;

/**
 * The default method. It weighs what kind of scene a frame shows and how poor the view is, and blends what each needs into
 * one grade. docs/auto.md describes it.
 *
 * @param constants the value of each constant. Only the evaluation, which fits them, gives any but {@link FittedConstant#fitted}
 */
public record Auto(Settings settings, ToDoubleFunction<FittedConstant> constants) {
    /** Even with the gain limit off, a picture of 8 bits bears no more. */
    private static final double MOST_GAIN = 8;

    /** The same in murk, where the picture has been denoised and is graded in finer steps. */
    private static final double MOST_GAIN_IN_MURK = 14;

    /** How many times more the local stage aims for once the temporal filter has taken out all noise. */
    private static final double EARNED = 1.5;

    public Grade grade(Format format) {
        return new AutoGrade(this, format);
    }

    double get(FittedConstant constant) {
        return constants.applyAsDouble(constant);
    }

    DeclaredScene scene() {
        return settings.get(SCENE);
    }

    /** The gain limit of the colour balance and the tone curve. */
    double maxGain() {
        return Math.min(settings.get(MAX_GAIN), MOST_GAIN);
    }

    /** The gain limit of all that clears murk. It is higher by default, but one that the user gives is obeyed. */
    double maxGainInMurk() {
        return settings.isGiven(MAX_GAIN) ? Math.min(settings.get(MAX_GAIN), MOST_GAIN_IN_MURK) : MOST_GAIN_IN_MURK;
    }

    /** How much of the clearing of murk applies: none at a visibility of 0, and all from the default on. */
    double clearing() {
        return scene() == DeclaredScene.CLEAR ? 0 : Math.min(1, settings.get(VISIBILITY) / VISIBILITY.defaultValue());
    }

    /**
     * What the local stage is to do to a frame.
     *
     * @param noise the standard deviation of the noise that is left in it
     * @param laterGain the most by which its result is amplified again
     */
    DetailMaps.Aim localAim(
            GlobalGrade.Clearing clearing, @Nullable DenoiseResult denoised, double noise, double laterGain) {
        // What the temporal filter has taken out is spent on more gain. A single picture gets less.
        double earned = denoised == null ? 1 : Levels.mix(EARNED, 1, denoised.remaining());
        // Single pixels' noise is smoothed as far as the stretch would make it show.
        double grainShare = clearing.stretch() * Levels.ramp(noise * clearing.gain(), 1, 12);
        return new DetailMaps.Aim(
                clearing.local(),
                earned * byVisibility(2.6, 5.8),
                byVisibility(1.4, 2.2),
                earned * byVisibility(11, 28),
                byVisibility(12, 16),
                clearing.limit() / laterGain,
                noise,
                grainShare);
    }

    /** A value that goes from the one at the default visibility, and below it, to the one at full visibility. */
    double byVisibility(double usual, double full) {
        double start = VISIBILITY.defaultValue();
        return Levels.mix(usual, full, Math.max(0, (settings.get(VISIBILITY) - start) / (1 - start)));
    }
}
