package org.secchi.enhance.method.histogram;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.enhance.grade.Band;
import org.secchi.enhance.grade.Histogram;

/** The equalizations that the papers measure themselves against. Each is a {@link HistogramSplitter}. */
public final class Baselines {
    private Baselines() {}

    /** Plain equalization. As in OpenCV, the darkest level in use becomes black, however many pixels have it. */
    public static List<Band> he(Histogram histogram) {
        Band whole = histogram.whole();
        int darkest = histogram.quantile(0);
        whole.add(darkest, -whole.count(darkest));
        return List.of(whole);
    }

    /** Brightness preserving bi-histogram equalization (Kim 1997) cuts at the mean. */
    public static List<Band> bbhe(Histogram histogram) {
        return histogram.whole().splitAt((int) histogram.mean());
    }

    /** Minimum mean brightness error (Chen and Ramli 2003) cuts where the result keeps the mean best. */
    public static List<Band> mmbebhe(Histogram histogram) {
        double wanted = histogram.mean() * histogram.total();
        Band whole = histogram.whole();
        return IntStream.range(0, histogram.levels() - 1)
                .mapToObj(whole::splitAt)
                .map(two -> Map.entry(two, Math.abs(sumAfter(two.getFirst()) + sumAfter(two.getLast()) - wanted)))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** The sum of a band's pixels once it is equalized. */
    private static double sumAfter(Band band) {
        double below = 0;
        double ranks = 0;
        for (int level = band.first(); level <= band.last(); level++) {
            below += band.count(level);
            ranks += band.count(level) * below;
        }
        return below == 0 ? 0 : band.first() * below + (band.last() - band.first()) * ranks / below;
    }

    /** BBHE with a plateau limit (Ooi et al. 2009) clips each band at its mean count. */
    public static List<Band> bhepl(Histogram histogram) {
        return bbhe(histogram).stream().map(band -> band.clip(band.meanCount())).toList();
    }

    /** Recursive sub-image equalization (Sim et al. 2007) cuts at the median, and each half at its own. */
    public static List<Band> rsihe(Histogram histogram) {
        return halves(histogram.whole()).flatMap(Baselines::halves).toList();
    }

    private static Stream<Band> halves(Band band) {
        return band.splitAt(band.medianLevel()).stream();
    }

    /**
     * Exposure-based equalization (Singh and Kapoor 2014) clips at the mean count, and cuts higher the darker the
     * picture is.
     */
    public static List<Band> esihe(Histogram histogram) {
        Band whole = histogram.whole();
        return whole.clip(whole.meanCount()).splitAt((int) Math.round(histogram.levels() - histogram.mean()));
    }
}
