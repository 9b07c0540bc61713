package org.secchi.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.detect.TargetMask;
import org.secchi.frame.Frame;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.MeasuredImage;

/** Runs every method on one file. They take turns on each frame, so that none is timed while another works. */
final class FileComparison implements AutoCloseable {
    /** All metrics together take about a second for a frame, so a video is scored at a few evenly spaced frames. */
    static final int SCORED_FRAMES = 8;

    private final CompareRequest request;
    private final FileFrames video;
    private final @Nullable PreviewSelector previews;
    private final List<MethodRun> runs;
    private final NativeFrame result = new NativeFrame();
    private final List<Double> times = new ArrayList<>();
    private final List<ComparisonResults.PreviewFrame> previewFrames = new ArrayList<>();

    /** If {@code previews} is null, the page shows no frame of this file. */
    FileComparison(CompareRequest request, FileFrames video, @Nullable PreviewSelector previews) {
        this.request = request;
        this.video = video;
        this.previews = previews;
        runs = request.inputAndMethods().stream()
                .map(compared -> new MethodRun(compared.settings()))
                .toList();
    }

    void comparePicture(@Nullable FileFrames references, @Nullable TargetMask mask, boolean needsWarmUp) {
        video.next();
        MethodRun.SourceImages sources = sourceImages(references);
        runEachMethod(true, (run, in, out) -> {
            run.enhancePicture(in, out, needsWarmUp);
            MeasuredImage enhanced = new MeasuredImage(out);
            run.score(enhanced, sources);
            if (mask != null) {
                run.detect(enhanced, mask, request.polarity());
            }
        });
    }

    /** Returns false if the reference ended before the video, which ends the comparison. */
    boolean compareVideo(@Nullable FileFrames references, Runnable afterFrame) {
        FlickerMeter referenceFlicker = references == null ? null : new FlickerMeter();
        for (int scored = 0; (times.isEmpty() || !request.stopped()) && video.next(); afterFrame.run()) {
            MethodRun.SourceImages sources = sourceImages(references);
            if (referenceFlicker != null) {
                if (sources.reference() == null) {
                    return false;
                }
                referenceFlicker.add(sources.reference());
            }
            double time = video.decoded().seconds();
            boolean due = time >= timeToScore(scored);
            scored += due ? 1 : 0;
            runEachMethod(due, (run, in, out) -> {
                run.enhanceFrame(in, time, out);
                MeasuredImage enhanced = new MeasuredImage(out);
                run.measureFlicker(enhanced, referenceFlicker);
                if (due) {
                    run.score(enhanced, sources);
                }
            });
        }
        return true;
    }

    /** Where the length is unknown, the gaps double, which suits a clip of seconds and one of hours. */
    private double timeToScore(int index) {
        return video.duration().isPresent()
                ? index * video.duration().getAsDouble() / SCORED_FRAMES
                : (Math.pow(2, index) - 1) / 4;
    }

    private MethodRun.SourceImages sourceImages(@Nullable FileFrames references) {
        return new MethodRun.SourceImages(
                new MeasuredImage(video.decoded().frame()),
                references != null && references.next()
                        ? new MeasuredImage(references.decoded().frame())
                        : null);
    }

    private interface MethodStep {
        void apply(MethodRun run, Frame in, Frame out);
    }

    private void runEachMethod(boolean shown, MethodStep step) {
        Frame in = video.decoded().frame();
        List<ComparisonResults.Preview> methodPreviews = new ArrayList<>();
        for (MethodRun run : runs) {
            step.apply(run, in, result.writableFor(in));
            if (shown && previews != null) {
                methodPreviews.add(previews.preview(in, result));
            }
        }
        times.add(video.decoded().seconds());
        if (!methodPreviews.isEmpty()) {
            previewFrames.add(new ComparisonResults.PreviewFrame(times.getLast(), methodPreviews));
        }
    }

    ComparisonResults.ComparedFile results(String name) {
        return new ComparisonResults.ComparedFile(
                name,
                video.size(),
                times,
                runs.stream().map(MethodRun::result).toList(),
                previews == null ? List.of() : previews.choose(previewFrames));
    }

    @Override
    public void close() {
        result.close();
    }
}
