package org.secchi.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.DetectionScore;
import org.secchi.detect.Lcm;
import org.secchi.enhance.grade.Levels;
import org.secchi.metric.Metric;

/** A column of the tables on the page and the terminal. Its value is null where a result has none. */
record Column(
        String title,
        Metric.Better better,
        int decimals,
        Function<ComparisonResults.MethodResult, @Nullable Double> value) {
    static List<Column> ofScores(ComparisonResults results) {
        return Stream.concat(
                        results.metrics().stream().map(Column::of),
                        Stream.of(
                                new Column("ms", Metric.Better.LOWER, 1, ComparisonResults.MethodResult::milliseconds)))
                .toList();
    }

    private static Column of(Metric metric) {
        int decimals =
                switch (metric) {
                    case MEAN, GAUSSIAN_FIT -> 1;
                    case EME, AVERAGE_GRADIENT, PSNR, AMBE, MABD -> 2;
                    case CDC -> 4;
                    default -> 3;
                };
        return new Column(
                metric.title(),
                metric.better(),
                decimals,
                result -> result.scores().get(metric));
    }

    /** At the usual threshold, and then at equal shares of false pixels, which is the fairer comparison. */
    static List<Column> ofDetection() {
        int usual = ComparisonResults.THRESHOLDS.indexOf(Lcm.DEFAULT_THRESHOLD);
        return List.of(
                new Column(
                        "% found, k=4",
                        Metric.Better.HIGHER,
                        1,
                        result -> 100 * result.detections().get(usual).detectionRate()),
                new Column(
                        "False alarms a picture",
                        Metric.Better.LOWER,
                        2,
                        result -> result.detections().get(usual).falseAlarmsPerPicture()),
                foundAt("% found, 0.1% false pixels", 0.001),
                foundAt("% found, 1% false pixels", 0.01));
    }

    private static Column foundAt(String title, double falsePixelRate) {
        return new Column(title, Metric.Better.HIGHER, 1, result -> 100 * rateAt(result.detections(), falsePixelRate));
    }

    /**
     * Interpolates the detection rate on the curve, whose points run from the most false pixels to the fewest. The
     * origin counts as a further point.
     */
    private static double rateAt(List<DetectionScore> curve, double falsePixelRate) {
        double pixels = 0;
        double rate = 0;
        for (DetectionScore point : curve.reversed()) {
            if (point.falsePixelRate() > falsePixelRate) {
                return Levels.mix(
                        rate, point.detectionRate(), (falsePixelRate - pixels) / (point.falsePixelRate() - pixels));
            }
            pixels = point.falsePixelRate();
            rate = point.detectionRate();
        }
        return rate;
    }
}
