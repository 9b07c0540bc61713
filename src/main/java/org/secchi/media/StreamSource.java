package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** A file, picture, pipe or URL as a source. A file gives every frame; a live source drops the stale ones. */
public final class StreamSource implements Source {
    /** How far a file may store sound behind its video. */
    private static final double INTERLEAVE_SECONDS = 2;

    /** So that a frame which lies exactly at the time limit is not kept by a rounding error. */
    private static final double EPSILON = 1e-9;

    private static final Rational ARRIVAL_BASE = new Rational(1, 1000);

    private final Resources resources = new Resources();
    private final Input input;
    private final SoundQueue sound;
    private final FrameReader reader;
    private final AVFrame decoded;
    private final Conformer conformer;
    private final Timeline timeline;
    private final SourceInfo info;
    private final double limit;
    private final boolean timedByArrival;
    private boolean holdsFrame = true;
    private boolean started;
    private long firstPts;

    /** Opens the input and decodes its first frame, so that an input with no usable video fails here. */
    public StreamSource(Address address, Reading reading) {
        boolean picture = address instanceof Address.Local file && file.isPicture();
        limit = reading.seconds();
        try {
            input = resources.add(Input.open(address, reading.stopped()), Input::close);
            sound = resources.add(new SoundQueue(input), SoundQueue::close);
            timedByArrival = input.isTimedByArrival();
            Rational timeBase =
                    timedByArrival ? ARRIVAL_BASE : Rational.of(input.video().time_base());
            Rational frameRate = input.frameRate();
            boolean live = input.isLive();
            OptionalDouble duration = DoubleStream.concat(input.duration().stream(), DoubleStream.of(limit))
                    .filter(Double::isFinite)
                    .min();
            long origin = live ? AV_NOPTS_VALUE : Rational.MICROSECOND.rescale(input.startTime(), timeBase);
            timeline = new Timeline(timeBase, frameRate, origin, input.timeMayJump());

            reader = resources.add(new FrameReader(input, sound, picture), FrameReader::close);
            decoded = resources.add(av_frame_alloc(), frame -> av_frame_free(frame));
            if (!reader.read(decoded)) {
                if (input.isStopped()) {
                    throw Input.stoppedEarly();
                }
                throw input.failure(
                        "no frame can be decoded, so it is truncated, damaged, or not a video or a picture");
            }
            conformer = resources.add(new Conformer(decoded, reading.demands(), picture), Conformer::close);
            info = new SourceInfo(
                    conformer.format(),
                    new Size(decoded.width(), decoded.height()),
                    timeBase,
                    frameRate,
                    duration,
                    live,
                    Appearance.of(input.video(), decoded, conformer.format()),
                    sound.tracks());
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(Capture into) {
        if (!readFreshFrame()) {
            deliverSound(into);
            return false;
        }
        into.arrived = Arrival.of(decoded);
        into.pts = timeline.place(
                timedByArrival ? TimeUnit.NANOSECONDS.toMillis(into.arrived) : decoded.best_effort_timestamp());
        if (!started) {
            started = true;
            firstPts = into.pts;
        }
        into.seconds = (into.pts - firstPts) * info.timeBase().value();
        if (into.pts > firstPts && into.seconds > limit - EPSILON) {
            reader.readSoundFor(
                    (int) Math.ceil(INTERLEAVE_SECONDS * info.frameRate().value()));
            deliverSound(into);
            return false;
        }
        into.duration = decoded.duration() > 0 && !timedByArrival ? decoded.duration() : timeline.framePeriod();

        into.dropped = reader.dropped();
        conformer.conform(decoded, into.pixels);
        deliverSound(into);
        return true;
    }

    private boolean readFreshFrame() {
        boolean present = holdsFrame || reader.read(decoded);
        holdsFrame = false;
        return present && reader.skipStale(decoded);
    }

    private void deliverSound(Capture into) {
        // A file's sound may start before zero, with samples that prime its decoder.
        double from = info.live() ? 0 : Double.NEGATIVE_INFINITY;
        sound.deliver(into, timeline, from, firstPts * info.timeBase().value() + limit);
    }

    @Override
    public void abort() {
        input.abort();
    }

    @Override
    public int faults() {
        return reader.faults();
    }

    @Override
    public void close() {
        resources.close();
    }
}
