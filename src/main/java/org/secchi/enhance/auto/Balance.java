package org.secchi.enhance.auto;

import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.survey.Survey;
import org.secchi.frame.Colour;

/**
 * The picture as it would be without the water: red and blue are refilled from green (after Ancuti et al. 2018), and
 * then each channel is stretched between its tails, as by GLHDF's GEH.
 */
final class Balance {
    /** Beyond {@link Constant#FULL_GAIN}, the gain grows as this power of what a full stretch would take. */
    private static final double RELUCTANCE = 0.45;

    private final Auto auto;

    /** What red is refilled with: green, the less the more red there is. */
    private final Formula wanting;

    /** A refilled channel can exceed white. */
    private final Histogram refilled = new Histogram(512);

    Balance(Auto auto) {
        this.auto = auto;
        wanting = Formula.GREEN.plus(-auto.get(Constant.RED_FULLNESS) / 255, Formula.RED_TIMES_GREEN);
    }

    /** A balanced pixel. */
    record Result(Formula red, Formula green, Formula blue) {
        Formula luma(Colour.Matrix matrix) {
            return red.mixed(matrix.red(), matrix.green(), green).plus(matrix.blue(), blue);
        }
    }

    Result fit(Survey survey, Channels channels, Sight sight, double limit) {
        double lostRed = sight.underwater() * channels.lost(0);
        double lostBlue = sight.underwater() * channels.lost(2);

        Formula red = Formula.RED.plus(lostRed * auto.get(Constant.RED_REFILL), wanting);
        Formula blue = Formula.BLUE.plus(lostBlue * auto.get(Constant.BLUE_REFILL), Formula.GREEN);
        return new Result(
                stretch(red, lostRed == 0 ? channels.colour(0) : count(red, survey), limit),
                stretch(Formula.GREEN, channels.colour(1), limit),
                stretch(blue, lostBlue == 0 ? channels.colour(2) : count(blue, survey), limit));
    }

    Formula stretch(Formula channel, Histogram levels, double limit) {
        double low = Math.max(0, levels.smoothQuantile(auto.get(Constant.TAIL)));
        double high = Math.max(low + 1, levels.smoothQuantile(1 - auto.get(Constant.TAIL)));

        double full = 255 / (high - low);
        double easy = auto.get(Constant.FULL_GAIN);
        double gain = Math.min(limit, Math.min(full, easy * Levels.power(full / easy, RELUCTANCE)));
        // A stretch that does not fill the range leaves room at each end in proportion to what there was.
        double start = (255 - gain * (high - low)) * low / (low + Math.max(0, 255 - high) + 0.1);
        return channel.scaled(gain, start - gain * low);
    }

    private Histogram count(Formula channel, Survey survey) {
        boolean[] hidden = survey.hidden();
        int[] reds = survey.channel(0);
        int[] greens = survey.channel(1);
        int[] blues = survey.channel(2);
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
