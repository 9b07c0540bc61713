package org.secchi.metric;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;

/** The mean of each metric over any number of pictures. */
public final class MetricMeans {
    private final Map<Metric, DoubleSummaryStatistics> values = new EnumMap<>(Metric.class);

    public void add(Metric metric, double value) {
        values.computeIfAbsent(metric, _ -> new DoubleSummaryStatistics()).accept(value);
    }

    /** The metrics that have a value, in their order. */
    public Map<Metric, Double> means() {
        Map<Metric, Double> means = new EnumMap<>(Metric.class);
        values.forEach((metric, all) -> means.put(metric, all.getAverage()));
        return means;
    }
}
