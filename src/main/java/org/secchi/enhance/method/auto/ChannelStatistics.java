package org.secchi.enhance.method.auto;

import java.util.List;
import java.util.stream.Stream;
import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.grade.Histogram;
import org.secchi.frame.ColourSpace;

/** The statistics of a frame sample's red, green, blue and luma, without the hidden samples. */
final class ChannelStatistics {
    private final ChannelFormula toLuma;
    private final List<Histogram> colours =
            Stream.generate(() -> new Histogram(256)).limit(3).toList();
    private final Histogram luma = new Histogram(256);

    /** Red, green, blue and red times green: their means, and how much each rises with a level of luma. */
    private final double[] means = new double[4];

    private final double[] rises = new double[4];
    private double colourfulness;

    ChannelStatistics(ColourSpace.Matrix matrix) {
        toLuma = ChannelFormula.luma(matrix);
    }

    void count(FrameSample frameSample) {
        colours.forEach(Histogram::clear);
        luma.clear();
        Histogram reds = colours.get(0);
        Histogram greens = colours.get(1);
        Histogram blues = colours.get(2);
        boolean[] hidden = frameSample.hidden();
        int[] redOf = frameSample.channel(0);
        int[] greenOf = frameSample.channel(1);
        int[] blueOf = frameSample.channel(2);
        int[] lumaOf = frameSample.luma();
        long products = 0;
        long spread = 0;
        long redLuma = 0;
        long greenLuma = 0;
        long blueLuma = 0;
        long productLuma = 0;
        for (int i = 0; i < hidden.length; i++) {
            if (!hidden[i]) {
                int red = redOf[i];
                int green = greenOf[i];
                int blue = blueOf[i];
                int level = lumaOf[i];
                reds.add(red);
                greens.add(green);
                blues.add(blue);
                luma.add(level);
                products += (long) red * green;
                spread += Math.abs(red - green) + Math.abs(blue - green);
                redLuma += (long) red * level;
                greenLuma += (long) green * level;
                blueLuma += (long) blue * level;
                productLuma += (long) red * green * level;
            }
        }
        double count = (double) luma.total();
        colourfulness = spread / count;
        double deviation = luma.deviation();
        double meanLuma = luma.mean();
        long[] withLuma = {redLuma, greenLuma, blueLuma, productLuma};
        for (int term = 0; term < 4; term++) {
            means[term] = term < 3 ? colours.get(term).mean() : products / count;
            // A level of variance is added, in which all three rise alike, so that a flat picture has an answer too.
            double alike = term < 3 ? 1 : means[0] + means[1];
            rises[term] = (withLuma[term] / count - means[term] * meanLuma + alike) / (deviation * deviation + 1);
        }
    }

    Histogram colour(int channel) {
        return colours.get(channel);
    }

    Histogram luma() {
        return luma;
    }

    ChannelFormula toLuma() {
        return toLuma;
    }

    double mean(int channel) {
        return means[channel];
    }

    /** How far the mean of red (0) or blue (2) falls short of green's, as a share of white. */
    double lost(int channel) {
        return Math.max(0, means[1] - means[channel]) / 255;
    }

    double mean(ChannelFormula formula) {
        return formula.offset() + weighed(formula, means);
    }

    /** The slope of the straight line that best predicts the formula from luma. */
    double rise(ChannelFormula formula) {
        return weighed(formula, rises);
    }

    private static double weighed(ChannelFormula formula, double[] terms) {
        return formula.red() * terms[0]
                + formula.green() * terms[1]
                + formula.blue() * terms[2]
                + formula.product() * terms[3];
    }

    /** The formula less its mean. */
    ChannelFormula centred(ChannelFormula formula) {
        return formula.plus(-mean(formula));
    }

    /** What that straight line leaves of the formula: the part that comes from colour. */
    ChannelFormula beyondLuma(ChannelFormula formula) {
        return centred(formula.plus(-rise(formula), toLuma));
    }

    /** How much the formula amplifies a change of colour that leaves luma as it is, at the mean colour. */
    double gainOnColour(ChannelFormula formula) {
        double red = formula.red() + formula.product() * means[1];
        double blue = formula.blue();
        double all = red + formula.green() + formula.product() * means[0] + blue;
        return StrictMath.hypot(red - all * toLuma.red(), blue - all * toLuma.blue());
    }

    /** The mean of how far red and blue lie from green, together. */
    double colourfulness() {
        return colourfulness;
    }
}
