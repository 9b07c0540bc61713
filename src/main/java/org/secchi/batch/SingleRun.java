package org.secchi.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.enhance.Enhancer;
import org.secchi.enhance.Settings;
import org.secchi.frame.Region;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Address;
import org.secchi.media.Reading;
import org.secchi.media.Sink;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.Target;
import org.secchi.media.VideoSink;
import org.secchi.pipeline.PacedSink;
import org.secchi.pipeline.Pipeline;
import org.secchi.telemetry.Telemetry;

/** One source to one file, pipe or URL. */
final class SingleRun {
    private final Request request;
    private final Target target;
    private final @Nullable OutputFile file;
    private final Consumer<String> warnings;
    private long frames;

    /** Throws if the output cannot be right, before any input is opened. */
    SingleRun(Request request, Address output, List<Path> inputs, Consumer<String> warnings) {
        this.request = request;
        this.warnings = warnings;
        target = new Target(output, request.encoding());
        file = output instanceof Address.Local(Path path) ? new OutputFile(path, request.overwrite(), inputs) : null;
    }

    /** How to read a source for this output. */
    Reading reading() {
        return new Reading(target.demands(), request.seconds(), request.stopped());
    }

    boolean writesPicture() {
        return target.isPicture();
    }

    boolean isRealTime(Source source) {
        return source.info().live() || target.isStream();
    }

    /** Throws if no frame could be written, and then leaves no file. */
    Outcome run(Source source, Runnable onStart, Consumer<Telemetry> listener) {
        Enhancer enhancer = new Enhancer(settingsFor(source.info()));
        WarmUp.start().join();
        Address destination = file == null ? target.address() : new Address.Local(file.begin(isRealTime(source)));
        RuntimeException problem = null;
        try (VideoSink video = new VideoSink(target, destination, source.info(), request.stopped(), warnings)) {
            Sink sink = target.isStream() && !source.info().live() ? new PacedSink(video, request.stopped()) : video;
            onStart.run();
            new Pipeline(source, enhancer, sink, listener.andThen(_ -> frames++), request.stopped())
                    .run(target.isPicture() ? 1 : Pipeline.usefulWorkers());
        } catch (RuntimeException e) {
            problem = e;
        } finally {
            if (frames == 0 && file != null) {
                file.discard();
            }
        }
        // Stopping is how a live run ends, but it leaves a file's run unfinished.
        if (problem == null
                && request.stopped().getAsBoolean()
                && (frames == 0 || !(isRealTime(source) || target.isPicture()))) {
            problem = new SecchiException("stopped before the end");
        }
        if (problem != null && frames == 0) {
            throw problem;
        }
        if (problem == null && file != null) {
            file.complete();
        }
        if (problem == null && source.faults() > 0) {
            warnings.accept("the input is damaged in " + source.faults()
                    + " or more places, where frames are patched up or missing");
        }
        return new Outcome(
                file == null
                        ? target.address().toString()
                        : file.current().orElseThrow().toString(),
                problem);
    }

    /** The region is given in the source's pixels, and the enhancer sees frames of the output's size. */
    private Settings settingsFor(SourceInfo source) {
        Size original = source.original();
        Size size = new Size(source.format().width(), source.format().height());
        boolean scaled = request.encoding().size() != null;
        if (!scaled && !size.equals(original)) {
            warnings.accept("this codec needs an even size, so " + original + " is cropped to " + size);
        }
        Region roi = request.settings().roi();
        if (roi == null) {
            return request.settings();
        }
        Region inside = roi.within(original.width(), original.height())
                .orElseThrow(() ->
                        new IllegalArgumentException("--roi " + roi + " lies outside the " + original + " picture"));
        if (!inside.equals(roi)) {
            warnings.accept("--roi reaches beyond the " + original + " picture, so " + inside + " is used");
        }
        double across = (double) size.width() / original.width();
        double down = (double) size.height() / original.height();
        return request.settings().withRoi(scaled ? inside.scaled(across, down) : inside);
    }
}
