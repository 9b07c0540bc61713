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
        if (startsWith(parts)) {
            return;
        }
        for (int p = 0; p < parts.size(); p++) {
            follow(parts.get(p), p, elapsed, timeConstant);
        }
    }

    /** Freezes each part as far as it can be frozen. */
    void hold(List<Grade.Part> parts, double elapsed, double timeConstant) {
        if (startsWith(parts)) {
            return;
        }
        for (int p = 0; p < parts.size(); p++) {
            Grade.Part part = parts.get(p);
            float[] values = part.values();
            float[] held = secondLags.get(p);
            switch (part.whenFrozen()) {
                case FOLLOWS -> follow(part, p, elapsed, timeConstant);
                case KEEPS_ITS_MEAN -> {
                    recentre(values, mean(held));
                    recentre(firstLags.get(p), mean(held));
                    follow(part, p, elapsed, timeConstant);
                }
                case STANDS -> {
                    System.arraycopy(held, 0, values, 0, values.length);
                    System.arraycopy(held, 0, firstLags.get(p), 0, values.length);
                }
            }
        }
    }

    private boolean startsWith(List<Grade.Part> parts) {
        if (!firstLags.isEmpty()) {
            return false;
        }
        for (Grade.Part part : parts) {
            firstLags.add(part.values().clone());
            secondLags.add(part.values().clone());
        }
        return true;
    }

    private void follow(Grade.Part part, int index, double elapsed, double timeConstant) {
        double lags = elapsed / (timeConstant * part.inertia() / 2);
        double decay = StrictMath.exp(-lags);
        advance(part.values(), firstLags.get(index), secondLags.get(index), (float) decay, (float) (lags * decay));
    }

    private static void recentre(float[] values, float mean) {
        float shift = mean - mean(values);
        for (int i = 0; i < values.length; i++) {
            values[i] += shift;
        }
    }

    private static float mean(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return (float) (sum / values.length);
    }

    private static void advance(float[] values, float[] first, float[] second, float decay, float carry) {
        for (int i = 0; i < values.length; i++) {
            float target = values[i];
            float behind = first[i] - target;
            float smoothed = target + (second[i] - target) * decay + behind * carry;
            // A value that is no number would otherwise stay in the lags for good.
            boolean sound = Float.isFinite(smoothed);
            first[i] = sound ? target + behind * decay : target;
            second[i] = sound ? smoothed : target;
            values[i] = second[i];
        }
    }
}
