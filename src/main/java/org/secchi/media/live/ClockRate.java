package org.secchi.media.live;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** Estimates how fast a camera's clock runs against this machine's, from packets that came without queueing. */
final class ClockRate {
    /** A camera's timestamp and the packet's arrival, both in ticks. */
    record Sample(double stamp, double arrival) {}

    private ClockRate() {}

    /**
     * The machine's ticks for each of the camera's, or NaN if the stamps do not rise. It is the median over all pairs
     * (the Theil-Sen estimator), so a few late packets do not move it. No pair spans two runs.
     */
    static double of(List<List<Sample>> runs) {
        DoubleStream.Builder speeds = DoubleStream.builder();
        for (List<Sample> run : runs) {
            for (int last = 1; last < run.size(); last++) {
                for (int first = 0; first < last; first++) {
                    speeds.add(1 / between(run.get(first), run.get(last)));
                }
            }
        }
        double speed = median(speeds.build().filter(Double::isFinite));
        return speed > 0 ? 1 / speed : Double.NaN;
    }

    static double between(Sample first, Sample last) {
        return (last.arrival - first.arrival) / (last.stamp - first.stamp);
    }

    /** The range of the samples' delays, if the clock has that rate. */
    static double scatter(List<Sample> samples, double rate) {
        DoubleSummaryStatistics delays = samples.stream()
                .mapToDouble(sample -> sample.arrival - rate * sample.stamp)
                .summaryStatistics();
        return delays.getMax() - delays.getMin();
    }

    /** NaN if there are no values. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
