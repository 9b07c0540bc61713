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
    /** All metrics take a second or so for a frame, so a video is scored at a few, spread evenly. */
    static final int SCORED_FRAMES = 8;

    private final CompareRequest request;
    private final FileFrames video;
    private final @Nullable PreviewSelector previews;
    private final List<MethodRun> runs;
    private final NativeFrame result = new NativeFrame();
    private final List<Double> times = new ArrayList<>();
    private final List<ComparisonResults.PreviewFrame> views = new ArrayList<>();

    /** Without a gallery, no frame of this file is shown. */
    FileComparison(CompareRequest request, FileFrames video, @Nullable PreviewSelector previews) {
        this.request = request;
        this.video = video;
        this.previews = previews;
        runs = request.inputAndMethods().stream()
                .map(compared -> new MethodRun(compared.settings()))
                .toList();
    }

    void comparePicture(@Nullable FileFrames references, @Nullable TargetMask mask, boolean cold) {
        video.next();
        MethodRun.SourceImages sources = sourceImages(references);
        runEachMethod(true, (run, in, out) -> {
            run.enhancePicture(in, out, cold);
            MeasuredImage enhanced = new MeasuredImage(out);
            run.score(enhanced, sources);
            if (mask != null) {
                run.detect(enhanced, mask, request.polarity());
            }
        });
    }

    /** Returns false if the references ended first, and with them the contest. */
    boolean compareVideo(@Nullable FileFrames references, Runnable afterFrame) {
        FlickerMeter theirFlicker = references == null ? null : new FlickerMeter();
        for (int scored = 0; (times.isEmpty() || !request.stopped()) && video.next(); afterFrame.run()) {
            MethodRun.SourceImages sources = sourceImages(references);
            if (theirFlicker != null) {
                if (sources.reference() == null) {
                    return false;
                }
                theirFlicker.add(sources.reference());
            }
            double time = video.decoded().seconds();
            boolean due = time >= timeToScore(scored);
            scored += due ? 1 : 0;
            runEachMethod(due, (run, in, out) -> {
                run.enhanceFrame(in, time, out);
                MeasuredImage enhanced = new MeasuredImage(out);
                run.measureFlicker(enhanced, theirFlicker);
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

    private void runEachMethod(boolean shown, MethodStep orientation) {
        Frame in = video.decoded().frame();
        List<ComparisonResults.Preview> looks = new ArrayList<>();
        for (MethodRun run : runs) {
            orientation.apply(run, in, result.writableFor(in));
            if (shown && previews != null) {
                looks.add(previews.preview(in, result));
            }
        }
        times.add(video.decoded().seconds());
        if (!looks.isEmpty()) {
            views.add(new ComparisonResults.PreviewFrame(times.getLast(), looks));
        }
    }

    ComparisonResults.ComparedFile results(String name) {
        return new ComparisonResults.ComparedFile(
                name,
                video.size(),
                times,
                runs.stream().map(MethodRun::result).toList(),
                previews == null ? List.of() : previews.choose(views));
    }

    @Override
    public void close() {
        result.close();
    }
}
