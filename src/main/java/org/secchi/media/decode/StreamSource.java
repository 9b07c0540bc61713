package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.media.Address;
import org.secchi.media.DecodedFrame;
import org.secchi.media.DisplayMetadata;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.encode.AlphaChannel;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.Input;
import org.secchi.media.input.KeyframeSeeker;
import org.secchi.media.photo.PhotoMetadata;
import org.secchi.media.tracks.ContainerMetadata;
import org.secchi.media.tracks.SidePacketQueue;

/** A file, picture, pipe or URL as a source. A file gives every frame; a live source drops the stale ones. */
public final class StreamSource implements Source {
    /** How far a file may store a side track behind its video. */
    private static final double INTERLEAVE_SECONDS = 2;

    /** So that a frame which lies exactly at a time limit does not fall on the wrong side by a rounding error. */
    private static final double EPSILON = 1e-6;

    private static final Rational ARRIVAL_BASE = new Rational(1, 1000);

    private final ResourceStack resources = new ResourceStack();
    private final ReadOptions readOptions;
    private final Input input;
    private final SidePacketQueue side;
    private final FrameReader reader;
    private final AVFrame decoded;
    private final FormatConverter converter;
    private final TimestampNormalizer timestamps;
    private final SourceInfo info;
    private boolean holdsFrame = true;
    private boolean started;
    private long firstPts;

    /** Opens the input and decodes its first frame, so that an input with no usable video fails here. */
    public StreamSource(Address address, ReadOptions readOptions) {
        this.readOptions = readOptions;
        Optional<Path> picture =
                address instanceof Address.Local file && file.isPicture() ? Optional.of(file.path()) : Optional.empty();
        PhotoMetadata photo = picture.map(PhotoMetadata::of).orElse(PhotoMetadata.NONE);
        try {
            input = resources.add(Input.open(address, readOptions.stopped()), Input::close);
            side = resources.add(new SidePacketQueue(input), SidePacketQueue::close);
            Orientation orientation = picture.isPresent()
                    ? Orientation.ofExif(photo.orientation())
                    : readOptions.requirements().turnFor(input.video());
            reader = resources.add(
                    new FrameReader(
                            input, side, orientation, readOptions.requirements().hardware()),
                    FrameReader::close);
            decoded = resources.add(av_frame_alloc(), frame -> av_frame_free(frame));
            double skipped = readFirstFrame(picture.isPresent() ? 0 : readOptions.start());

            Rational timeBase = input.isTimedByArrival()
                    ? ARRIVAL_BASE
                    : Rational.of(input.video().time_base());
            long origin = input.isLive() || skipped > 0
                    ? AV_NOPTS_VALUE
                    : Rational.MICROSECOND.rescale(input.startTime(), timeBase);
            timestamps = new TimestampNormalizer(timeBase, input.frameRate(), origin, input.longestPause());
            converter = resources.add(
                    new FormatConverter(decoded, readOptions.requirements(), picture.isPresent()),
                    FormatConverter::close);
            ContainerMetadata metadata =
                    input.labels().ofPart(decoded, skipped, readOptions.seconds(), input.frameRate());
            info = new SourceInfo(
                    converter.format(),
                    new Size(decoded.width(), decoded.height()),
                    timeBase,
                    input.frameRate(),
                    DoubleStream.concat(
                                    input.duration().stream().map(whole -> whole - skipped),
                                    DoubleStream.of(readOptions.seconds()))
                            .filter(length -> length > 0 && Double.isFinite(length))
                            .min(),
                    input.isLive(),
                    DisplayMetadata.of(
                            input.video(), decoded, orientation, readOptions.requirements(), converter.format()),
                    new SourceMetadata(
                            side.tracks(),
                            metadata,
                            photo,
                            skipped, // The JPEG decoder gives CMYK an alpha channel.
                            AlphaChannel.isIn(decoded)
                                    && input.video().codecpar().codec_id() != AV_CODEC_ID_MJPEG));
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
            reader.readFirst(KeyframeSeeker.before(file, start));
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
    public boolean next(DecodedFrame into) {
        if (!readFreshFrame()) {
            deliverSide(into);
            return false;
        }
        boolean timedByArrival = input.isTimedByArrival();
        into.arrived = ArrivalTime.of(decoded);
        into.pts = timestamps.place(
                timedByArrival ? TimeUnit.NANOSECONDS.toMillis(into.arrived) : decoded.best_effort_timestamp());
        if (!started) {
            started = true;
            firstPts = into.pts;
        }
        into.seconds = (into.pts - firstPts) * info.timeBase().value();
        if (into.pts > firstPts && into.seconds > readOptions.seconds() - EPSILON) {
            reader.readSideFor(
                    (int) Math.ceil(INTERLEAVE_SECONDS * info.frameRate().value()));
            deliverSide(into);
            return false;
        }
        into.duration = decoded.duration() > 0 && !timedByArrival ? decoded.duration() : timestamps.framePeriod();

        into.dropped = reader.dropped();
        into.backlog = reader.backlog();
        converter.conform(decoded, into);
        deliverSide(into);
        return true;
    }

    private boolean readFreshFrame() {
        boolean present = holdsFrame || reader.read(decoded);
        holdsFrame = false;
        return present && reader.skipStale(decoded);
    }

    private void deliverSide(DecodedFrame into) {
        // A whole file's sound may start before zero, with samples that prime its decoder.
        double from = info.live() || info.metadata().skipped() > 0 ? 0 : Double.NEGATIVE_INFINITY;
        side.deliver(into, timestamps, from, firstPts * info.timeBase().value() + readOptions.seconds());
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
