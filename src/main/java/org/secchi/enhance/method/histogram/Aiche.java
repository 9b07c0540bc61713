package org.secchi.enhance.method.histogram;

import java.util.List;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Histogram;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.Format;

/**
 * AICHE (2023) cuts the levels in use into target and background, clips and equalizes both, and then puts back the
 * detail that its curve flattened. The output stays between the input's darkest and brightest levels.
 */
public final class Aiche implements HistogramSplitter {
    public Grade grade(Format format, MethodForm form) {
        return new DetailRestoringGrade(new LumaCurve(this, format, form), format);
    }

    /** Equations 13 to 15. */
    @Override
    public List<Band> split(Histogram histogram) {
        int least = histogram.quantile(0);
        int greatest = histogram.quantile(1);
        int cut = threshold(histogram, least, greatest);
        Band dark = histogram.band(least, cut);
        Band bright = histogram.band(cut + 1, greatest);
        return List.of(
                dark.clip(peak(dark) * (cut - least) / (greatest - least)),
                bright.clip(peak(bright) * (greatest - cut) / (greatest - least)));
    }

    /** Equations 11 and 12: Otsu's criterion, over the sum of the two classes' variances. */
    private static int threshold(Histogram histogram, int least, int greatest) {
        Moments dark = new Moments();
        Moments bright = new Moments();
        for (int level = least; level <= greatest; level++) {
            bright.add(level, histogram.count(level));
        }
        int best = least;
        double bestScore = 0;
        for (int cut = least; cut < greatest; cut++) {
            dark.add(cut, histogram.count(cut));
            bright.add(cut, -histogram.count(cut));
            double distance = bright.mean() - dark.mean();
            double score = dark.count * bright.count * distance * distance / (dark.variance() + bright.variance());
            if (score > bestScore) {
                best = cut;
                bestScore = score;
            }
        }
        return best;
    }

    /** The highest count after a 3-wide median filter over the levels in use, with zeros beyond their ends. */
    private static double peak(Band band) {
        double peak = 0;
        double older = 0;
        double old = 0;
        for (int level = band.first(); level <= band.last(); level++) {
            double count = band.count(level);
            if (count > 0) {
                peak = Math.max(peak, Math.clamp(count, Math.min(older, old), Math.max(older, old)));
                older = old;
                old = count;
            }
        }
        return peak;
    }

    private static final class Moments {
        private double count;
        private double sum;
        private double squares;

        void add(double level, int times) {
            count += times;
            sum += level * times;
            squares += level * level * times;
        }

        double mean() {
            return sum / count;
        }

        double variance() {
            return Math.max(0, squares / count - mean() * mean());
        }
    }
}
