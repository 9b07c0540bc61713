package org.secchi.enhance;

import java.util.List;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;
import org.secchi.frame.Region;

/**
 * What is to be done with one frame.
 *
 * @param strength the share of the enhanced picture in the result
 * @param continues whether the grade is smoothed with that of the frame before
 * @param fits whether the grade is fitted to this frame. If not, it goes on following the last fit
 * @param elapsed seconds since the frame before
 * @param haste how many times faster than usual the grade follows
 * @param foreseen what each part of the grade follows in place of this frame's own values, or nothing
 */
record Plan(
        Settings settings,
        Format format,
        Region region,
        double strength,
        boolean sceneCut,
        boolean continues,
        boolean fits,
        double elapsed,
        double haste,
        List<float[]> foreseen) {
    Method method() {
        return settings.method();
    }

    boolean graded() {
        return strength > 0;
    }

    boolean canUseGradeOf(Plan other) {
        return method() == other.method() && format.equals(other.format) && settings.gradesAs(other.settings);
    }
}
