package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.media.photo.PhotoNotes;

/** A file, picture, pipe or URL as a source. A file gives every frame; a live source drops the stale ones. */
public final class StreamSource implements Source {
    /** How far a file may store a side track behind its video. */
    private static final double INTERLEAVE_SECONDS = 2;

    /** So that a frame which lies exactly at a time limit does not fall on the wrong side by a rounding error. */
    private static final double EPSILON = 1e-6;

    private static final Rational ARRIVAL_BASE = new Rational(1, 1000);

    private final Resources resources = new Resources();
    private final Reading reading;
    private final Input input;
    private final SideQueue side;
    private final FrameReader reader;
    private final AVFrame decoded;
    private final Conformer conformer;
    private final Timeline timeline;
    private final SourceInfo info;
    private boolean holdsFrame = true;
    private boolean started;
    private long firstPts;

    /** Opens the input and decodes its first frame, so that an input with no usable video fails here. */
    public StreamSource(Address address, Reading reading) {
        this.reading = reading;
        Optional<Path> picture =
                address instanceof Address.Local file && file.isPicture() ? Optional.of(file.path()) : Optional.empty();
        PhotoNotes photo = picture.map(PhotoNotes::of).orElse(PhotoNotes.NONE);
        try {
            input = resources.add(Input.open(address, reading.stopped()), Input::close);
            side = resources.add(new SideQueue(input), SideQueue::close);
            Turn turn = picture.isPresent()
                    ? Turn.ofExif(photo.orientation())
                    : reading.demands().turnFor(input.video());
            reader = resources.add(
                    new FrameReader(input, side, turn, reading.demands().hardware()), FrameReader::close);
            decoded = resources.add(av_frame_alloc(), frame -> av_frame_free(frame));
            double skipped = readFirstFrame(picture.isPresent() ? 0 : reading.start());

            Rational timeBase = input.isTimedByArrival()
                    ? ARRIVAL_BASE
                    : Rational.of(input.video().time_base());
            long origin = input.isLive() || skipped > 0
                    ? AV_NOPTS_VALUE
                    : Rational.MICROSECOND.rescale(input.startTime(), timeBase);
            timeline = new Timeline(timeBase, input.frameRate(), origin, input.longestPause());
            conformer = resources.add(new Conformer(decoded, reading.demands(), picture.isPresent()), Conformer::close);
            Labels labels = input.labels().ofPart(decoded, skipped, reading.seconds(), input.frameRate());
            info = new SourceInfo(
                    conformer.format(),
                    new Size(decoded.width(), decoded.height()),
                    timeBase,
                    input.frameRate(),
                    DoubleStream.concat(
                                    input.duration().stream().map(whole -> whole - skipped),
                                    DoubleStream.of(reading.seconds()))
                            .filter(length -> length > 0 && Double.isFinite(length))
                            .min(),
                    input.isLive(),
                    Appearance.of(input.video(), decoded, turn, reading.demands(), conformer.format()),
                    new Extras(
                            side.tracks(),
                            labels,
                            photo,
                            skipped, // The JPEG decoder gives CMYK an alpha channel.
                            Alpha.isIn(decoded) && input.video().codecpar().codec_id() != AV_CODEC_ID_MJPEG));
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    /** Reads the first frame from that time on, and returns the seconds that it has passed over. */
    private double readFirstFrame(double start) {
        if (start > 0) {
            if (input.isLive() || !(input instanceof Demuxer file)) {
                throw new IllegalArgumentException("--start needs a recording, and " + input.address() + " is live");
            }
            reader.readFirst(Prelude.before(file, start));
        }
        int frames = 0;
        for (; reader.read(decoded); frames++) {
            long time = decoded.best_effort_timestamp();
            double seconds = time == AV_NOPTS_VALUE ? frames / input.frameRate().value() : reader.secondsOf(time);
            if (start == 0) {
                return 0;
            }
            if (seconds > start - EPSILON) {
                input.damage().forget();
                return seconds;
            }
        }
        throw input.isStopped()
                ? Input.stoppedEarly()
                : input.failure(
                        frames > 0
                                ? "it ends before --start"
                                : "no frame can be decoded, so it is truncated, damaged, or not a video or a picture");
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(Capture into) {
        if (!readFreshFrame()) {
            deliverSide(into);
            return false;
        }
        boolean timedByArrival = input.isTimedByArrival();
        into.arrived = Arrival.of(decoded);
        into.pts = timeline.place(
                timedByArrival ? TimeUnit.NANOSECONDS.toMillis(into.arrived) : decoded.best_effort_timestamp());
        if (!started) {
            started = true;
            firstPts = into.pts;
        }
        into.seconds = (into.pts - firstPts) * info.timeBase().value();
        if (into.pts > firstPts && into.seconds > reading.seconds() - EPSILON) {
            reader.readSideFor(
                    (int) Math.ceil(INTERLEAVE_SECONDS * info.frameRate().value()));
            deliverSide(into);
            return false;
        }
        into.duration = decoded.duration() > 0 && !timedByArrival ? decoded.duration() : timeline.framePeriod();

        into.dropped = reader.dropped();
        into.backlog = reader.backlog();
        conformer.conform(decoded, into);
        deliverSide(into);
        return true;
    }

    private boolean readFreshFrame() {
        boolean present = holdsFrame || reader.read(decoded);
        holdsFrame = false;
        return present && reader.skipStale(decoded);
    }

    private void deliverSide(Capture into) {
        // A whole file's sound may start before zero, with samples that prime its decoder.
        double from = info.live() || info.extras().skipped() > 0 ? 0 : Double.NEGATIVE_INFINITY;
        side.deliver(into, timeline, from, firstPts * info.timeBase().value() + reading.seconds());
    }

    @Override
    public void abort() {
        input.abort();
    }

    @Override
    public Optional<String> damage() {
        return input.damage().describe().map(what -> input.address() + " " + what);
    }

    @Override
    public void close() {
        resources.close();
    }
}
