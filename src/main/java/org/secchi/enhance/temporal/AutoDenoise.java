package org.secchi.enhance.temporal;

import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.Frame;

/** Chooses the temporal filter's strength: full where the noise would show after the gain that the picture needs, else 0. */
public final class AutoDenoise {
    /** The noise after the gain, in levels, above which the filter is switched on, and below which it is off again. */
    private static final double ON = 2.3;

    private static final double OFF = 1.7;

    /** The noise that compressed video is taken to have from frame to frame, however little grain it has. */
    private static final double CODEC_NOISE = 0.5;

    /** A grade stretches the picture to about this many levels, but by no more than the greatest gain. */
    private static final double STRETCHED_SPAN = 200;

    private static final double GREATEST_GAIN = 14;

    /** The gain of local contrast in a flat picture. */
    private static final double LOCAL_GAIN = 2.5;

    /** The step between neighbouring patches that a quarter of them exceed, in levels, in a flat and in a crisp picture. */
    private static final double FLAT = 12;

    private static final double CRISP = 20;

    /** In seconds: between looks at the picture, for the noise to be believed, and for the filter to fade in or out. */
    private static final double PERIOD = 0.2;

    private static final double SMOOTHING = 0.5;
    private static final double FADE = 1;

    private final PatchGrid patches = new PatchGrid();
    private final Histogram levels = new Histogram(256);
    private final Histogram steps = new Histogram(256);
    private final int[] means = new int[PatchGrid.MOST_COLUMNS * PatchGrid.MOST_ROWS];
    private boolean started;
    private double waited;
    private double visibleNoise;
    private boolean on;
    private double strength;

    /** The next frame is judged on its own, with no fade. */
    public void reset() {
        started = false;
    }

    /** The strength from 0 to 1, for a frame that comes so many seconds after the one before. */
    public double strength(Frame frame, double elapsed) {
        if (!started) {
            started = true;
            waited = 0;
            visibleNoise = measure(frame);
            on = visibleNoise > ON;
            strength = on ? 1 : 0;
            return strength;
        }
        waited += elapsed;
        if (waited >= PERIOD) {
            visibleNoise += (measure(frame) - visibleNoise) * Math.min(1, waited / SMOOTHING);
            on = visibleNoise > (on ? OFF : ON);
            waited = 0;
        }
        strength = Math.clamp(strength + (on ? elapsed : -elapsed) / FADE, 0, 1);
        return strength;
    }

    private double measure(Frame frame) {
        patches.take(frame.plane(frame.format().layout().detailPlane()));
        levels.clear();
        steps.clear();
        for (int patch = 0; patch < patches.count(); patch++) {
            if (patches.showsNoise(patch)) {
                count(patch);
            }
        }
        if (steps.total() == 0) {
            return 0;
        }
        double stretch = STRETCHED_SPAN / Math.max(1, levels.quantile(0.975) - levels.quantile(0.005));
        double local = Levels.mix(LOCAL_GAIN, 1, Levels.ramp(steps.smoothQuantile(0.75), FLAT, CRISP));
        return StrictMath.hypot(patches.grain(), CODEC_NOISE) * Math.min(GREATEST_GAIN, Math.max(stretch, local));
    }

    private void count(int patch) {
        int sum = 0;
        for (int i = 0; i < PatchGrid.AREA; i++) {
            sum += patches.level(patch, i);
        }
        means[patch] = sum / PatchGrid.AREA;
        levels.add(means[patch]);
        if (patch % patches.columns() > 0 && patches.showsNoise(patch - 1)) {
            steps.add(Math.abs(means[patch] - means[patch - 1]));
        }
        int above = patch - patches.columns();
        if (above >= 0 && patches.showsNoise(above)) {
            steps.add(Math.abs(means[patch] - means[above]));
        }
    }
}
