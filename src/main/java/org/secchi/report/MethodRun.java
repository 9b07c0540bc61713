package org.secchi.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.DetectionScore;
import org.secchi.detect.Lcm;
import org.secchi.detect.TargetMask;
import org.secchi.enhance.Enhancer;
import org.secchi.enhance.Job;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.LumaMeter;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.metric.MetricMeans;

/** One method on its way through one file. */
final class MethodRun {
    private static final int REPEATS = 3;
    private static final Duration ENOUGH_FOR_A_PICTURE = Duration.ofMillis(100);
    private static final Duration ENOUGH_TO_COMPILE = Duration.ofMillis(400);
    private static final Duration MOST_TO_COMPILE = Duration.ofSeconds(2);

    private final Settings settings;
    private final Enhancer enhancer;
    private final Job job = new Job();
    private final MetricMeans scores = new MetricMeans();
    private final FlickerMeter flicker = new FlickerMeter();
    private final List<Double> milliseconds = new ArrayList<>();
    private final List<LumaMeter.Reading> lumas = new ArrayList<>();
    private List<DetectionScore> detections = List.of();

    /** A frame of the input, with the reference's where there is one. */
    record Given(MeasuredImage input, @Nullable MeasuredImage reference) {}

    MethodRun(Settings settings) {
        this.settings = settings;
        enhancer = new Enhancer(settings);
    }

    void enhanceFrame(Frame in, double time, Frame out) {
        milliseconds.add(timed(() -> enhancer.enhance(job, in, time, out)));
        lumas.add(job.after());
    }

    /**
     * A single run would time the making of buffers, so the best of a few counts.
     *
     * @param cold whether this is the method's first picture, for which its code has yet to be compiled
     */
    void enhancePicture(Frame in, Frame out, boolean cold) {
        Job own = new Job();
        long start = System.nanoTime();
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run == 0 || isWorthRepeating(run, Duration.ofNanos(System.nanoTime() - start), cold); run++) {
            best = Math.min(best, timed(() -> new Enhancer(settings).enhance(own, in, 0, out)));
        }
        milliseconds.add(best);
        lumas.add(own.after());
    }

    private static boolean isWorthRepeating(int runs, Duration spent, boolean cold) {
        return cold
                ? (runs < 2 * REPEATS || spent.compareTo(ENOUGH_TO_COMPILE) < 0) && spent.compareTo(MOST_TO_COMPILE) < 0
                : runs < REPEATS && spent.compareTo(ENOUGH_FOR_A_PICTURE) < 0;
    }

    private static double timed(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    void watchFlicker(MeasuredImage result, @Nullable FlickerMeter references) {
        flicker.add(result);
        if (references != null) {
            flicker.compareWith(references);
        }
    }

    /**
     * PCQI and AMBE tell what enhancement changed, so they are always against the input. Without a reference so are all
     * metrics of a pair, and the input itself then has none.
     */
    void score(MeasuredImage result, Given given) {
        MeasuredImage input = settings.method() == Method.NONE ? null : given.input();
        Scoring.add(
                scores,
                result,
                metric -> given.reference() == null || metric == Metric.PCQI || metric == Metric.AMBE
                        ? input
                        : given.reference());
    }

    void detect(MeasuredImage result, TargetMask mask, Lcm.Polarity polarity) {
        float[] responses = Lcm.scores(result, polarity);
        detections = ComparisonResults.THRESHOLDS.parallelStream()
                .map(threshold -> mask.judge(responses, threshold))
                .toList();
    }

    ComparisonResults.Result result() {
        Map<Metric, Double> means = scores.means();
        means.putAll(flicker.readings());
        // These two are known of every frame, not only of those that were scored.
        means.replace(Metric.MEAN, lumas.stream().collect(Collectors.averagingDouble(LumaMeter.Reading::mean)));
        means.replace(Metric.EME, lumas.stream().collect(Collectors.averagingDouble(LumaMeter.Reading::eme)));
        return new ComparisonResults.Result(
                means,
                milliseconds.stream().sorted().toList().get(milliseconds.size() / 2),
                lumas.stream().map(LumaMeter.Reading::eme).toList(),
                detections);
    }
}
