package org.secchi.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.DetectionScore;
import org.secchi.detect.Lcm;
import org.secchi.detect.TargetMask;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;
import org.secchi.pipeline.stage.Chain;
import org.secchi.pipeline.stage.FrameContext;
import org.secchi.telemetry.Telemetry;

/** Runs one method on one file, and collects its scores and timings. */
final class MethodRun {
    private static final int REPEATS = 3;
    private static final Duration REPEAT_BUDGET = Duration.ofMillis(100);
    private static final Duration MIN_WARM_UP = Duration.ofMillis(400);
    private static final Duration MAX_WARM_UP = Duration.ofSeconds(2);

    private final Settings settings;
    private final Chain chain;
    private final MetricMeans scores = new MetricMeans();
    private final FlickerMeter flicker = new FlickerMeter();
    private final List<Double> milliseconds = new ArrayList<>();
    private final List<Telemetry> records = new ArrayList<>();
    private @Nullable FrameContext processed;
    private List<DetectionScore> detections = List.of();

    /** A frame of the input, with the reference's where there is one. */
    record SourceImages(MeasuredImage input, @Nullable MeasuredImage reference) {}

    MethodRun(Settings settings) {
        this.settings = settings;
        chain = Chain.of(settings);
    }

    void enhanceFrame(Frame in, double time, Frame out) {
        milliseconds.add(timed(in, time, out));
        records.add(latest());
    }

    /**
     * A single run would also time the allocation of buffers, so the best of a few runs counts.
     *
     * @param needsWarmUp whether this is the method's first picture, so its code is not JIT-compiled yet
     */
    void enhancePicture(Frame in, Frame out, boolean needsWarmUp) {

        long start = System.nanoTime();
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0;
                run == 0 || isWorthRepeating(run, Duration.ofNanos(System.nanoTime() - start), needsWarmUp);
                run++) {
            chain.reset();
            best = Math.min(best, timed(in, 0, out));
        }
        milliseconds.add(best);
        records.add(latest());
    }

    private static boolean isWorthRepeating(int runs, Duration spent, boolean needsWarmUp) {
        return needsWarmUp
                ? (runs < 2 * REPEATS || spent.compareTo(MIN_WARM_UP) < 0) && spent.compareTo(MAX_WARM_UP) < 0
                : runs < REPEATS && spent.compareTo(REPEAT_BUDGET) < 0;
    }

    private Telemetry latest() {
        return Objects.requireNonNull(processed).telemetry(records.size(), null);
    }

    private double timed(Frame in, double time, Frame out) {
        long start = System.nanoTime();
        processed = chain.process(in, time, out);
        return (System.nanoTime() - start) / 1e6;
    }

    void measureFlicker(MeasuredImage result, @Nullable FlickerMeter references) {
        flicker.add(result);
        if (references != null) {
            flicker.compareWith(references);
        }
    }

    /**
     * PCQI and AMBE measure what enhancement changed, so they always compare with the input. Without a reference, all
     * full-reference metrics do, and the input's own row has no value for them.
     */
    void score(MeasuredImage result, SourceImages sources) {
        MeasuredImage input = settings.method() == Method.NONE ? null : sources.input();
        Scoring.add(
                scores,
                result,
                metric -> sources.reference() == null || metric == Metric.PCQI || metric == Metric.AMBE
                        ? input
                        : sources.reference());
    }

    void detect(MeasuredImage result, TargetMask mask, Lcm.Polarity polarity) {
        float[] responses = Lcm.scores(result, polarity);
        detections = ComparisonResults.THRESHOLDS.parallelStream()
                .map(threshold -> mask.score(responses, threshold))
                .toList();
    }

    ComparisonResults.MethodResult result() {
        Map<Metric, Double> means = scores.means();
        means.putAll(flicker.values());
        // The telemetry has these two for every frame, not only for the scored ones.
        means.replace(Metric.MEAN, records.stream().collect(Collectors.averagingDouble(Telemetry::meanOut)));
        means.replace(Metric.EME, records.stream().collect(Collectors.averagingDouble(Telemetry::emeOut)));
        return new ComparisonResults.MethodResult(
                means,
                milliseconds.stream().sorted().toList().get(milliseconds.size() / 2),
                records.stream().map(Telemetry::emeOut).toList(),
                detections);
    }
}
