package org.secchi.metric;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures how much a clip changes from frame to frame: in brightness (MABD, Jiang and Zheng 2019) and in its colour
 * histograms (CDC, Liu et al. 2021). Motion raises both, so they are meaningful only when compared with the input's.
 */
public final class FlickerMeter {
    public static final int FRAMES_FOR_CDC = 5;

    private static final int[] GAPS = {1, 2, 4};

    /** The histograms of the latest frames, newest first. */
    private final List<double[][]> histograms = new ArrayList<>();

    private final List<DoubleSummaryStatistics> divergences =
            Stream.generate(DoubleSummaryStatistics::new).limit(GAPS.length).toList();
    private final DoubleSummaryStatistics steps = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    private @Nullable MeasuredImage previous;
    private double latestStep;

    /** All frames must have the same size. */
    public void add(MeasuredImage frame) {
        if (previous != null) {
            latestStep = step(previous, frame);
            steps.accept(latestStep);
        }
        previous = frame;
        histograms.addFirst(IntStream.range(0, 3)
                .mapToObj(c -> frame.histogram(i -> frame.level(c, i)))
                .toArray(double[][]::new));
        for (int g = 0; g < GAPS.length && GAPS[g] < histograms.size(); g++) {
            for (int c = 0; c < 3; c++) {
                divergences
                        .get(g)
                        .accept(jensenShannon(
                                histograms.getFirst()[c], histograms.get(GAPS[g])[c]));
            }
        }
        if (histograms.size() == FRAMES_FOR_CDC) {
            histograms.removeLast();
        }
    }

    /** Call when this clip and its reference have each been given the same frame. */
    public void compareWith(FlickerMeter reference) {
        if (steps.getCount() > 0) {
            errors.accept(Math.pow(latestStep - reference.latestStep, 2));
        }
    }

    /** Returns the metrics for which there have been enough frames. */
    public Map<Metric, Double> values() {
        Map<Metric, Double> values = new EnumMap<>(Metric.class);
        if (steps.getCount() > 0) {
            values.put(Metric.MABD, steps.getAverage());
        }
        if (errors.getCount() > 0) {
            values.put(Metric.MABD_ERROR, errors.getAverage());
        }
        if (divergences.getLast().getCount() > 0) {
            values.put(
                    Metric.CDC,
                    divergences.stream().collect(Collectors.averagingDouble(DoubleSummaryStatistics::getAverage)));
        }
        return values;
    }

    private static double step(MeasuredImage one, MeasuredImage other) {
        double sum = 0;
        for (int i = 0; i < one.size(); i++) {
            sum += Math.abs(Fsim.LUMA.of(
                    one.level(0, i) - other.level(0, i),
                    one.level(1, i) - other.level(1, i),
                    one.level(2, i) - other.level(2, i)));
        }
        return sum / one.size();
    }

    private static double jensenShannon(double[] p, double[] q) {
        double sum = 0;
        for (int level = 0; level < p.length; level++) {
            double mean = (p[level] + q[level]) / 2;
            sum += p[level] == 0 ? 0 : p[level] * Math.log(p[level] / mean);
            sum += q[level] == 0 ? 0 : q[level] * Math.log(q[level] / mean);
        }
        return sum / 2;
    }
}
