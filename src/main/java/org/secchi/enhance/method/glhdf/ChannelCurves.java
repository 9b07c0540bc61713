package org.secchi.enhance.method.glhdf;

import java.util.List;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;

/** Live GEH and LEH for one channel: two curves from the centred level, neither amplifying more than the gain limit. */
final class ChannelCurves {
    private static final int MID_GREY = 128;

    private final Glhdf stages;
    private final Centring centring;
    private final float[] stretched = new float[256];
    private final float[] equalized = new float[256];
    private final float[] local = new float[256];
    private final float[] pixelSteps = new float[256];
    private final Histogram afterStretch = new Histogram(256);

    ChannelCurves(Glhdf stages, Centring centring) {
        this.stages = stages;
        this.centring = centring;
    }

    float[] stretched() {
        return stretched;
    }

    float[] equalized() {
        return equalized;
    }

    /**
     * @param centred the histograms of all three channels after centring
     * @param darkest this channel's lowest surround, where PICR amplifies most
     * @param limit the greatest gain
     */
    void fit(List<Histogram> centred, int channel, float darkest, double limit) {
        centring.fillPixelSteps(darkest, pixelSteps);
        Histogram histogram = centred.get(channel);
        Equalization.Stretch stretch = stages.geh()
                ? Equalization.Stretch.of(centred, channel).limitedTo(limit * pixelSteps[MID_GREY])
                : Equalization.Stretch.NONE;
        stretch.fill(stretched);
        if (stages.leh()) {
            afterStretch.clear();
            for (int level = 0; level < 256; level++) {
                afterStretch.add(Levels.round(stretched[level]), histogram.count(level));
            }
            Equalization.fillLocal(afterStretch, local);
        }
        for (int level = 0; level < 256; level++) {
            equalized[level] = stages.leh() ? local[Levels.round(stretched[level])] : stretched[level];
        }
        limitSlope(stretched, histogram, limit);
        limitSlope(equalized, histogram, limit);
    }

    /** Shortens the steps that are too steep, and keeps the picture's mean where the curve had put it. */
    private void limitSlope(float[] curve, Histogram histogram, double limit) {
        double mean = histogram.meanAfter(curve);
        float previous = curve[0];
        for (int level = 1; level < 256; level++) {
            float step = curve[level] - previous;
            previous = curve[level];
            curve[level] = curve[level - 1] + (float) Math.min(step, limit * pixelSteps[level]);
        }
        float shift = (float) (mean - histogram.meanAfter(curve));
        for (int level = 0; level < 256; level++) {
            curve[level] = Math.clamp(curve[level] + shift, 0f, 255f);
        }
    }
}
