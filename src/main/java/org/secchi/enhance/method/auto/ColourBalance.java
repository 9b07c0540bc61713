package org.secchi.enhance.method.auto;

import org.secchi.enhance.analysis.FrameSample;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.frame.ColourSpace;

/**
 * The picture as it would be without the water: red and blue are refilled from green (after Ancuti et al. 2018), and
 * then each channel is stretched between its tails, as by GLHDF's GEH.
 */
final class ColourBalance {
    /** Beyond {@link FittedConstant#FULL_GAIN}, the gain grows as this power of what a full stretch would take. */
    private static final double RELUCTANCE = 0.45;

    private final Auto auto;

    /** What red is refilled with: green, the less the more red there is. */
    private final ChannelFormula refill;

    /** A refilled channel can exceed white. */
    private final Histogram refilled = new Histogram(512);

    ColourBalance(Auto auto) {
        this.auto = auto;
        refill =
                ChannelFormula.GREEN.plus(-auto.get(FittedConstant.RED_FULLNESS) / 255, ChannelFormula.RED_TIMES_GREEN);
    }

    /** A balanced pixel. */
    record Result(ChannelFormula red, ChannelFormula green, ChannelFormula blue) {
        ChannelFormula luma(ColourSpace.Matrix matrix) {
            return red.mixed(matrix.red(), matrix.green(), green).plus(matrix.blue(), blue);
        }
    }

    Result fit(FrameSample frameSample, ChannelStatistics channels, SceneWeights scene, double limit) {
        double lostRed = scene.underwater() * channels.lost(0);
        double lostBlue = scene.underwater() * channels.lost(2);

        ChannelFormula red = ChannelFormula.RED.plus(lostRed * auto.get(FittedConstant.RED_REFILL), refill);
        ChannelFormula blue =
                ChannelFormula.BLUE.plus(lostBlue * auto.get(FittedConstant.BLUE_REFILL), ChannelFormula.GREEN);
        return new Result(
                stretch(red, lostRed == 0 ? channels.colour(0) : count(red, frameSample), limit),
                stretch(ChannelFormula.GREEN, channels.colour(1), limit),
                stretch(blue, lostBlue == 0 ? channels.colour(2) : count(blue, frameSample), limit));
    }

    ChannelFormula stretch(ChannelFormula channel, Histogram levels, double limit) {
        double low = Math.max(0, levels.smoothQuantile(auto.get(FittedConstant.TAIL)));
        double high = Math.max(low + 1, levels.smoothQuantile(1 - auto.get(FittedConstant.TAIL)));

        // A channel that nearly reaches white has no room to gain.
        high += Math.max(0, 255 - high) * Levels.ramp(high, 240, 250);
        double full = 255 / (high - low);
        double easy = auto.get(FittedConstant.FULL_GAIN);
        double gain = Math.min(limit, Math.min(full, easy * Levels.power(full / easy, RELUCTANCE)));
        // A stretch that does not fill the range leaves room at each end in proportion to what there was.
        double start = (255 - gain * (high - low)) * low / (low + Math.max(0, 255 - high) + 0.1);
        return channel.scaled(gain, start - gain * low);
    }

    private Histogram count(ChannelFormula channel, FrameSample frameSample) {
        boolean[] hidden = frameSample.hidden();
        int[] reds = frameSample.channel(0);
        int[] greens = frameSample.channel(1);
        int[] blues = frameSample.channel(2);
        refilled.clear();
        for (int i = 0; i < hidden.length; i++) {
            if (!hidden[i]) {
                double level = channel.at(reds[i], greens[i], blues[i]);
                refilled.add(Math.max(0, Math.min(refilled.levels() - 1, (int) (level + 0.5))));
            }
        }
        return refilled;
    }
}
