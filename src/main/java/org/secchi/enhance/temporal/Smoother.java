package org.secchi.enhance.temporal;

import java.util.ArrayList;
import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;

/**
 * Smooths a grade's values over time, with two first-order lags in a row that each take half the time constant.
 *
 * <p>One lag would pass each frame's jitter on as a kink, which the eye sees as flicker. Two leave almost none, and
 * still never overshoot. They are solved exactly over each frame's interval, so the frame rate does not matter.
 */
public final class Smoother {
    /** How long a fit of high confidence outweighs those of low confidence that follow it, in seconds. */
    private static final double CONFIDENCE_MEMORY = 60;

    private final List<float[]> firstLags = new ArrayList<>();
    private final List<float[]> secondLags = new ArrayList<>();

    private final List<float[]> fitted = new ArrayList<>();

    private double bestConfidence;

    /** Keeps the values as they were fitted, for the frames that follow and have no fit of their own. */
    public void remember(List<Grade.Part> parts) {
        for (int p = 0; p < parts.size(); p++) {
            float[] values = parts.get(p).values();
            if (p == fitted.size()) {
                fitted.add(values.clone());
            } else if (fitted.get(p).length != values.length) {
                fitted.set(p, values.clone());
            } else {
                System.arraycopy(values, 0, fitted.get(p), 0, values.length);
            }
        }
    }

    public void recall(List<Grade.Part> parts) {
        for (int p = 0; p < parts.size(); p++) {
            System.arraycopy(fitted.get(p), 0, parts.get(p).values(), 0, fitted.get(p).length);
        }
    }

    /** Makes the next grade pass unchanged. */
    public void reset() {
        firstLags.clear();
        secondLags.clear();
        bestConfidence = 0;
    }

    /** Replaces the values by their smoothed ones. Both times are in seconds. */
    public void smooth(List<Grade.Part> parts, double elapsed, double timeConstant) {
        boolean first = startsWith(parts);
        for (int p = 0; p < parts.size(); p++) {
            Grade.Part part = parts.get(p);
            double pace = part.hasConfidence() ? paceOf(part, elapsed) : 1;
            if (!first) {
                follow(part, p, elapsed * pace, timeConstant);
            }
        }
    }

    /** The share of its usual speed at which a part follows: none while its fits are much less certain than they lately were. */
    private double paceOf(Grade.Part part, double elapsed) {
        double confidence = 0.1 + part.values()[part.values().length - 1];
        bestConfidence = Math.max(confidence, bestConfidence * StrictMath.exp(-elapsed / CONFIDENCE_MEMORY));
        return Levels.ramp(confidence / bestConfidence, 0.78, 0.95);
    }

    /** Freezes each part as far as it can be frozen. */
    public void hold(List<Grade.Part> parts, double elapsed, double timeConstant) {
        if (startsWith(parts)) {
            return;
        }
        for (int p = 0; p < parts.size(); p++) {
            Grade.Part part = parts.get(p);
            float[] values = part.values();
            float[] held = secondLags.get(p);
            switch (part.whenFrozen()) {
                case UPDATE -> follow(part, p, elapsed, timeConstant);
                case HOLD_MEAN -> {
                    recentre(values, mean(held));
                    recentre(firstLags.get(p), mean(held));
                    follow(part, p, elapsed, timeConstant);
                }
                case HOLD -> {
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
            second[i] = target + (second[i] - target) * decay + behind * carry;
            first[i] = target + behind * decay;
        }
        // A value that is no number would otherwise stay in the lags for good. The test is apart, so both loops
        // vectorize.
        int unsound = 0;
        for (float smoothed : second) {
            unsound |= (Float.floatToRawIntBits(smoothed) & 0x7F800000) + 0x00800000;
        }
        if (unsound < 0) {
            System.arraycopy(values, 0, first, 0, values.length);
            System.arraycopy(values, 0, second, 0, values.length);
        }
        System.arraycopy(second, 0, values, 0, values.length);
    }
}
