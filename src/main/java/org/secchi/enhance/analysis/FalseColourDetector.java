package org.secchi.enhance.analysis;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;

/**
 * Recognises a thermal camera's colour palette. A palette maps one number to a colour, so the picture's colours lie on one
 * saturated curve, and a pixel's hue tells its whole colour. In a real view, each hue comes lit and shaded. An instance
 * serves one thread.
 */
public final class FalseColourDetector {
    private static final int HUES_PER_SECTOR = 32;
    private static final int HUES = 6 * HUES_PER_SECTOR;

    /** One of so many samples is enough. It shares no factor with a row of cells, so all columns are seen. */
    private static final int STEP = 5;

    /** The chroma, in levels, of a palette's usual colours. A duller picture must lie closer to its curve. */
    private static final double VIVID = 150;

    /** The scatter about the curve, as a share of that about the mean colour, that a short and a long curve may have. */
    private static final double SHORT_CURVE_SCATTER = 0.17;

    private static final double LONG_CURVE_SCATTER = 0.4;

    /** For each hue, the sums of red, green and blue, and the count. The last is for all hues. */
    private final int[][] sums = new int[HUES + 1][4];

    /** How sure it is that the picture is in false colour, from 0 to 1. */
    public double weigh(FrameSample sample) {
        for (int[] sum : sums) {
            Arrays.fill(sum, 0);
        }
        int[] reds = sample.channel(0);
        int[] greens = sample.channel(1);
        int[] blues = sample.channel(2);
        boolean[] hidden = sample.hidden();
        int[] all = sums[HUES];
        double chroma = 0;
        for (int i = 0; i < hidden.length; i += STEP) {
            if (!hidden[i]) {
                add(sums[hue(reds[i], greens[i], blues[i])], reds[i], greens[i], blues[i]);
                add(all, reds[i], greens[i], blues[i]);
                chroma += chroma(reds[i], greens[i], blues[i]);
            }
        }
        double saturation = chroma / Math.max(1, all[3]);
        // The palette for a dark bridge has one hue, a pure red, which no scene has all over.
        double pureRed = ramp((all[1] + all[2]) / (all[0] + 1.0), 0.4, 0.25) * ramp(saturation, 8, 16);
        if (saturation < VIVID / 3) {
            return pureRed;
        }
        // A level is added to each, so that a flat picture is all scatter.
        double aboutCurve = all[3];
        double aboutMean = all[3];
        for (int i = 0; i < hidden.length; i += STEP) {
            if (!hidden[i]) {
                aboutCurve += distance(sums[hue(reds[i], greens[i], blues[i])], reds[i], greens[i], blues[i]);
                aboutMean += distance(all, reds[i], greens[i], blues[i]);
            }
        }
        // Water, from near to far, is a short curve too, but never one in which red leads.
        double hueSpreadRadians = Math.sqrt(2 * Math.max(0, 1 - chroma(all[0], all[1], all[2]) / chroma));
        double redLead = (double) (all[0] - all[1]) / all[3];
        double unlikeWater = Math.max(ramp(hueSpreadRadians, 0.25, 0.8), ramp(redLead, 60, 100));
        double allowed = (SHORT_CURVE_SCATTER + unlikeWater * (LONG_CURVE_SCATTER - SHORT_CURVE_SCATTER))
                * Math.min(1, saturation / VIVID);
        // A blue sea under a blue sky has next to one hue, which tells its two colours apart all the same.
        double manyHues = Math.max(unlikeWater, ramp(hueSpreadRadians, 0.05, 0.1));
        double onCurve = ramp(aboutCurve / aboutMean / allowed, 1.15, 0.85);
        return Math.max(pureRed, manyHues * onCurve * ramp(saturation, VIVID / 3, VIVID / 2));
    }

    private static void add(int[] sum, int red, int green, int blue) {
        sum[0] += red;
        sum[1] += green;
        sum[2] += blue;
        sum[3]++;
    }

    /** The distance from grey, which for a primary is its level. */
    private static double chroma(double red, double green, double blue) {
        return Math.sqrt(
                ((red - green) * (red - green) + (green - blue) * (green - blue) + (blue - red) * (blue - red)) / 2);
    }

    private static double distance(int[] sum, int red, int green, int blue) {
        double share = 1.0 / sum[3];
        double inRed = red - share * sum[0];
        double inGreen = green - share * sum[1];
        double inBlue = blue - share * sum[2];
        return Math.sqrt(inRed * inRed + inGreen * inGreen + inBlue * inBlue);
    }

    /** HSV's hue, from 0 to below {@link #HUES}. */
    private static int hue(int red, int green, int blue) {
        int most = Math.max(red, Math.max(green, blue));
        int span = Math.max(1, most - Math.min(red, Math.min(green, blue)));
        int turn =
                most == red ? 6 * span + green - blue : most == green ? 2 * span + blue - red : 4 * span + red - green;
        return turn * HUES_PER_SECTOR / span % HUES;
    }
}
