package org.secchi.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Csv;
import org.secchi.TextTable;
import org.secchi.detect.DetectionScore;
import org.secchi.metric.Metric;

/** Formats a comparison's results as CSV, and as tables for a terminal. */
final class Tables {
    private static final MathContext DIGITS = new MathContext(6);

    private Tables() {}

    /** One row for each file and method. The columns are the same in every report. */
    static String resultsCsv(ComparisonResults comparison) {
        List<Metric> metrics = List.of(Metric.values());
        StringBuilder csv = new StringBuilder(
                line(List.of("file", "method"), metrics.stream().map(Metric::key), "msPerFrame"));
        for (ComparisonResults.ComparedFile item : comparison.files()) {
            for (int i = 0; i < item.results().size(); i++) {
                ComparisonResults.MethodResult result = item.results().get(i);
                csv.append(line(
                        List.of(Csv.cell(item.name()), label(comparison, i)),
                        metrics.stream().map(metric -> number(result.scores().get(metric))),
                        number(result.milliseconds())));
            }
        }
        return csv.toString();
    }

    /** One row for each method and threshold. */
    static String detectionCsv(ComparisonResults comparison) {
        StringBuilder csv =
                new StringBuilder("method,k,targets,found,detectionRate,falseAlarmsPerPicture,falsePixelRate\n");
        List<ComparisonResults.MethodResult> overall = comparison.overall();
        for (int i = 0; i < overall.size(); i++) {
            List<DetectionScore> curve = overall.get(i).detections();
            for (int k = 0; k < curve.size(); k++) {
                DetectionScore point = curve.get(k);
                csv.append(line(
                        List.of(
                                label(comparison, i),
                                number(ComparisonResults.THRESHOLDS.get(k)),
                                "" + point.targets(),
                                "" + point.found()),
                        Stream.of(point.detectionRate(), point.falseAlarmsPerPicture())
                                .map(Tables::number),
                        number(point.falsePixelRate())));
            }
        }
        return csv.toString();
    }

    private static String line(List<String> first, Stream<String> middle, String last) {
        return String.join(",", first) + "," + middle.collect(Collectors.joining(",")) + "," + last + "\n";
    }

    private static String number(@Nullable Double value) {
        return value == null
                ? ""
                : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }

    private static String label(ComparisonResults comparison, int method) {
        return comparison.request().inputAndMethods().get(method).label();
    }

    /** Each method's means. */
    static String summary(ComparisonResults comparison) {
        List<ComparisonResults.MethodResult> overall = comparison.overall();
        return table(comparison, overall, Column.ofScores(comparison))
                + comparison.caveat()
                + (!comparison.hasTargets() ? "" : "\n" + table(comparison, overall, Column.ofDetection()));
    }

    private static String table(
            ComparisonResults comparison, List<ComparisonResults.MethodResult> results, List<Column> columns) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("Method"), columns.stream().map(Column::title))
                .toList());
        for (ComparisonResults.MethodResult result : results) {
            rows.add(Stream.concat(
                            Stream.of(label(comparison, rows.size() - 1)),
                            columns.stream()
                                    .map(column -> TextTable.cell(column.value().apply(result), column.decimals())))
                    .toList());
        }
        return TextTable.of(rows);
    }
}
