package org.secchi.enhance;

import java.util.ArrayList;
import java.util.List;
import org.secchi.enhance.grade.Grade;

/**
 * Smooths a grade's values over time, with two first-order lags in a row that each take half the time constant.
 *
 * <p>One lag would pass each frame's jitter on as a kink, which the eye sees as flicker. Two leave almost none, and
 * still never overshoot. They are solved exactly over each frame's interval, so the frame rate does not matter.
 */
final class Smoother {
    private final List<float[]> firstLags = new ArrayList<>();
    private final List<float[]> secondLags = new ArrayList<>();

    /** Makes the next grade pass unchanged. */
    void reset() {
        firstLags.clear();
        secondLags.clear();
    }

    /** Replaces the values by their smoothed ones. Both times are in seconds. */
    void smooth(List<Grade.Part> parts, double elapsed, double timeConstant) {
        if (firstLags.isEmpty()) {
            for (Grade.Part part : parts) {
                firstLags.add(part.values().clone());
                secondLags.add(part.values().clone());
            }
            return;
        }
        for (int p = 0; p < parts.size(); p++) {
            double lags = elapsed / (timeConstant * parts.get(p).inertia() / 2);
            double decay = StrictMath.exp(-lags);
            advance(parts.get(p).values(), firstLags.get(p), secondLags.get(p), (float) decay, (float) (lags * decay));
        }
    }

    private static void advance(float[] values, float[] first, float[] second, float decay, float carry) {
        for (int i = 0; i < values.length; i++) {
            float target = values[i];
            float behind = first[i] - target;
            float smoothed = target + (second[i] - target) * decay + behind * carry;
            first[i] = target + behind * decay;
            second[i] = smoothed;
            values[i] = smoothed;
        }
    }
}
