package org.secchi.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;

/** Applies the metrics to single frames. */
final class Scoring {
    private Scoring() {}

    /**
     * Adds every metric that is defined for the picture, on all cores.
     *
     * @param against gives the reference for a full-reference metric, or null to skip that metric
     */
    static void add(MetricMeans scores, MeasuredImage picture, Function<Metric, @Nullable MeasuredImage> against) {
        Map<Metric, Double> values = new ConcurrentHashMap<>();
        Stream.of(Metric.values()).parallel().forEach(metric -> {
            MeasuredImage reference = metric.input() == Metric.Input.PAIR ? against.apply(metric) : picture;
            if (reference != null
                    && metric.input() != Metric.Input.CLIP
                    && metric.fits(picture.width(), picture.height())) {
                values.put(metric, metric.of(picture, reference));
            }
        });
        values.forEach(scores::add);
    }

    /** Says which of the metrics the size is too small for, if any. */
    static Optional<String> tooSmall(Size size, List<Metric> metrics) {
        List<String> missing = metrics.stream()
                .filter(metric -> !metric.fits(size.width(), size.height()))
                .map(metric -> metric.title() + " (" + new Size(metric.minSide(), metric.minSide()) + ")")
                .toList();
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of(" is " + size + ", which is too small for " + String.join(", ", missing));
    }
}
