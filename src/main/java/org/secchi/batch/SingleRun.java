package org.secchi.batch;

import static org.secchi.enhance.settings.SettingTable.EXACT;
import static org.secchi.enhance.settings.SettingTable.PALETTE;
import static org.secchi.enhance.settings.SettingTable.ROI;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Address;
import org.secchi.media.Sink;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.encode.OutputTarget;
import org.secchi.media.mux.RawSink;
import org.secchi.media.mux.VideoSink;
import org.secchi.pipeline.PacedSink;
import org.secchi.pipeline.Pipeline;
import org.secchi.pipeline.Regions;
import org.secchi.pipeline.SplitSink;
import org.secchi.pipeline.stage.Chain;
import org.secchi.telemetry.Telemetry;

/** Enhances one source into one file, pipe or URL. */
final class SingleRun {
    /** Scalar code processes about this many pixels in the time that compiling a method's vector kernels takes. */
    private static final double PIXELS_WORTH_A_WAIT = 50e6;

    /** Scalar code keeps up with this many pixels a second while the JIT compiler uses the other core. */
    private static final double SCALAR_PIXEL_RATE = 10e6;

    private final EnhanceRequest request;
    private final OutputTarget target;
    private final @Nullable OutputFile file;

    private long frames;

    /** {@code file} is null unless the target is a local file. */
    SingleRun(EnhanceRequest request, OutputTarget target, @Nullable OutputFile file) {
        this.request = request;
        this.target = target;
        this.file = file;
    }

    /** How to read a source for this output. */
    ReadOptions readOptions() {
        // The region and the split's left half refer to the picture as displayed, so it must be rotated first.
        boolean upright = request.split() || request.settings().get(ROI).isPresent();
        return new ReadOptions(
                upright ? target.requirements().upright() : target.requirements(),
                request.rate(),
                request.start(),
                request.seconds(),
                request.stopped());
    }

    boolean isRealTime(Source source) {
        return source.info().live() || target.isStream();
    }

    /**
     * Throws if no frame could be written, and then leaves no file.
     *
     * @param recording the source's file, if it has one
     * @param onComplete runs when a file is complete, just before it gets its final name
     */
    RunResult run(
            Source source,
            @Nullable Path recording,
            Runnable onStart,
            Consumer<Telemetry> listener,
            Runnable onComplete) {
        Settings settings = settingsFor(source.info());
        if (request.lookAhead() && source.info().live()) {
            throw new IllegalArgumentException("--look-ahead needs a recording, and would delay a live source");
        }
        if (isRealTime(source) && pixelRate(source.info()) > SCALAR_PIXEL_RATE) {
            WarmUp.start().join();
        }
        Address destination = file == null ? target.address() : new Address.Local(file.begin(isRealTime(source)));
        Format enhanced = settings.get(PALETTE).outputFormat(source.info().format());
        RuntimeException problem = null;
        try (Sink video = request.pixelFormat() == null
                ? new VideoSink(target, destination, source.info().withFormat(enhanced), request.stopped())
                : new RawSink(enhanced, request.pixelFormat())) {
            Sink sink = target.isStream() && !source.info().live() ? new PacedSink(video, request.stopped()) : video;
            onStart.run();
            runPipeline(
                    source,
                    settings,
                    request.split() ? new SplitSink(sink) : sink,
                    listener.andThen(_ -> count(source)));
        } catch (RuntimeException e) {
            problem = e;
        } finally {
            if (frames == 0 && file != null) {
                file.discard();
            }
        }
        // A stop is the normal end of a live run, but it leaves a file's run unfinished.
        if (problem == null
                && request.stopped().getAsBoolean()
                && (frames == 0 || !(isRealTime(source) || target.isPicture()))) {
            problem = new SecchiException("stopped before the end");
        }
        if (problem != null && frames == 0) {
            throw problem;
        }
        source.damage().ifPresent(Log::warning);
        if (problem == null && file != null) {
            onComplete.run();
            if (recording != null && !target.isPicture() && target.address() instanceof Address.Local(Path output)) {
                Subtitles.copyAlong(
                        recording, output, source.info().metadata().skipped(), request.seconds(), file.replaces());
            }
            file.complete();
        }
        return new RunResult(
                file == null
                        ? target.address().toString()
                        : file.current().orElseThrow().toString(),
                problem,
                List.of());
    }

    private void count(Source source) {
        if (frames++ == 0 && !target.isPicture() && !isRealTime(source)) {
            double seconds = source.info().duration().orElse(Double.POSITIVE_INFINITY);
            if (seconds * pixelRate(source.info()) > PIXELS_WORTH_A_WAIT) {
                WarmUp.awaitUsed();
            }
        }
    }

    private static double pixelRate(SourceInfo source) {
        return source.frameRate().value()
                * source.format().width()
                * source.format().height();
    }

    private void runPipeline(Source source, Settings settings, Sink sink, Consumer<Telemetry> listener) {
        boolean lookAhead = request.lookAhead() && !target.isPicture() && !settings.get(EXACT);
        Chain chain = lookAhead ? Chain.withLookAhead(settings) : Chain.of(settings);
        new Pipeline(source, chain, sink, listener, request.stopped())
                .withOutputFor(() -> settings.get(PALETTE))
                .run(target.isPicture() ? 1 : Pipeline.usefulWorkers());
    }

    private Settings settingsFor(SourceInfo source) {
        Size original = source.original();
        Size size = new Size(source.format().width(), source.format().height());
        boolean scaled = request.encoding().size() != null;
        if (!scaled && !size.equals(original)) {
            Log.warning("this codec needs an even size, so " + original + " is cropped to " + size);
        }
        return Regions.fitted(request.settings(), source, scaled);
    }
}
