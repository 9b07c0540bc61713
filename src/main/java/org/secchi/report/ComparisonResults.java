package org.secchi.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.detect.DetectionScore;
import org.secchi.media.Size;
import org.secchi.metric.LevelChart;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;

/**
 * The results of every method on every file of a comparison.
 *
 * @param problems messages about skipped files, and other warnings
 * @param complete whether every file was compared to its end
 */
record ComparisonResults(CompareRequest request, List<ComparedFile> files, List<String> problems, boolean complete) {
    /** The k of each point on a detection curve. They lie closest where false alarms change fastest. */
    static final List<Double> THRESHOLDS = Stream.concat(
                    IntStream.rangeClosed(4, 24).mapToObj(quarters -> quarters / 4.0),
                    Stream.of(7.0, 8.0, 10.0, 12.0, 15.0, 20.0, 30.0))
            .toList();

    /**
     * One file.
     *
     * @param times when each frame is shown, in seconds
     * @param previewFrames the frames that the page shows
     */
    record ComparedFile(
            String name, Size size, List<Double> times, List<MethodResult> results, List<PreviewFrame> previewFrames) {}

    /**
     * One method on one file.
     *
     * @param milliseconds the median time for a frame
     * @param emes one for each frame
     * @param detections one for each threshold, or none without a mask
     */
    record MethodResult(
            Map<Metric, Double> scores, double milliseconds, List<Double> emes, List<DetectionScore> detections) {}

    /** One frame, with a preview for each method. */
    record PreviewFrame(double time, List<Preview> previews) {}

    /** The picture is a JPEG in Base64. */
    record Preview(String picture, LevelChart levels) {}

    /** A note on how a video's figures were sampled, or "" if there are only pictures. */
    String caveat() {
        return files.stream().allMatch(item -> item.times().size() == 1)
                ? ""
                : "A video's mean, EME, flicker and time are from all its frames, and the rest from about "
                        + FileComparison.SCORED_FRAMES + " of them.\n";
    }

    boolean hasTargets() {
        return overall().getFirst().detections().stream().anyMatch(point -> point.targets() > 0);
    }

    /** The metrics that some file has a value for. */
    List<Metric> metrics() {
        return files.stream()
                .flatMap(item -> item.results().stream())
                .flatMap(result -> result.scores().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** For each method, its means over the files, and its detections on them all. */
    List<MethodResult> overall() {
        return IntStream.range(0, request.inputAndMethods().size())
                .mapToObj(method -> combine(
                        files.stream().map(item -> item.results().get(method)).toList()))
                .toList();
    }

    private static MethodResult combine(List<MethodResult> results) {
        MetricMeans scores = new MetricMeans();
        results.forEach(result -> result.scores().forEach(scores::add));
        List<DetectionScore> detections = results.stream()
                .map(MethodResult::detections)
                .filter(curve -> !curve.isEmpty())
                .reduce((one, other) -> IntStream.range(0, one.size())
                        .mapToObj(k -> one.get(k).plus(other.get(k)))
                        .toList())
                .orElse(List.of());
        return new MethodResult(
                scores.means(),
                results.stream().collect(Collectors.averagingDouble(MethodResult::milliseconds)),
                List.of(),
                detections);
    }
}
