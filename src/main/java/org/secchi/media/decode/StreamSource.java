package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Orientation;
import org.secchi.media.Rational;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.ffmpeg.AlphaChannel;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.KeyframeSeeker;
import org.secchi.media.input.OpenErrors;
import org.secchi.media.input.PacketInput;
import org.secchi.media.live.RetimedInput;
import org.secchi.media.photo.PhotoMetadata;

/** A file, picture, pipe or URL as a source. A file gives every frame; a live source drops the stale ones. */
public final class StreamSource implements Source {
    /** How far a file may store a side track behind its video. */
    private static final double INTERLEAVE_SECONDS = 2;

    /** So that a frame which lies exactly at a time limit does not fall on the wrong side by a rounding error. */
    private static final double EPSILON = 1e-6;

    private static final Rational ARRIVAL_BASE = new Rational(1, 1000);

    private final ReadOptions readOptions;
    private final FrameReader reader;
    private final PacketInput input;
    private final TimestampNormalizer timestamps;
    private final SourceInfo info;
    private boolean holdsFrame = true;
    private boolean started;
    private long firstPts;

    /** Opens the input and decodes its first frame, so that an input with no usable video fails here. */
    public StreamSource(Address address, ReadOptions readOptions) {
        this(
                address instanceof Address.Local file && file.isPicture() ? PhotoMetadata.of(file.path()) : null,
                RetimedInput.of(PacketInput.open(address, readOptions.stopped())),
                readOptions);
    }

    /** Takes over the input. Only a still picture has photo metadata. */
    StreamSource(@Nullable PhotoMetadata photo, PacketInput opened, ReadOptions readOptions) {
        this.readOptions = readOptions;
        reader = new FrameReader(
                opened, readOptions.requirements(), photo == null ? null : Orientation.ofExif(photo.orientation()));
        input = reader.input();
        try {
            double skipped = readFirstFrame(photo == null ? readOptions.start() : 0);
            SourceMetadata metadata = readMetadata(Objects.requireNonNullElse(photo, PhotoMetadata.NONE), skipped);
            Rational timeBase = input.isTimedByArrival()
                    ? ARRIVAL_BASE
                    : Rational.of(input.video().time_base());
            long origin = input.isLive() || skipped > 0
                    ? AV_NOPTS_VALUE
                    : Rational.MICROSECOND.rescale(input.startTime(), timeBase);
            timestamps = new TimestampNormalizer(timeBase, input.frameRate(), origin, input.longestPause());
            info = reader.settleFormat(timeBase, expectedDuration(skipped), metadata);
            if (isRawPhoto()) {
                Log.warning(input.address() + " is a camera's raw file, so the " + info.original()
                        + " picture that is read may be its preview, or lack the camera's colours; "
                        + "for a true picture, develop it to a TIFF or a JPEG");
            }
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    private boolean isRawPhoto() {
        return input.address() instanceof Address.Local file && file.isRawPhoto();
    }

    private SourceMetadata readMetadata(PhotoMetadata photo, double skipped) {
        ContainerMetadata container =
                input.metadata().ofPart(reader.frame(), skipped, readOptions.seconds(), input.frameRate());
        // The JPEG decoder gives CMYK an alpha channel, which is not transparency.
        boolean transparent =
                AlphaChannel.isIn(reader.frame()) && input.video().codecpar().codec_id() != AV_CODEC_ID_MJPEG;
        return new SourceMetadata(reader.sidePackets().tracks(), container, photo, skipped, transparent);
    }

    private OptionalDouble expectedDuration(double skipped) {
        return DoubleStream.concat(
                        input.duration().stream().map(whole -> whole - skipped), DoubleStream.of(readOptions.seconds()))
                .filter(length -> length > 0 && Double.isFinite(length))
                .min();
    }

    /** Reads the first frame from that time on, and returns the seconds that it has skipped. */
    private double readFirstFrame(double start) {
        if (start > 0) {
            if (input.isLive() || !(input instanceof Demuxer file)) {
                throw new IllegalArgumentException("--start needs a recording, and " + input.address() + " is live");
            }
            reader.addPreroll(KeyframeSeeker.before(file, start));
        }
        int frames = 0;
        for (; reader.read(); frames++) {
            long time = reader.frame().best_effort_timestamp();
            double seconds = time == AV_NOPTS_VALUE ? frames / input.frameRate().value() : reader.secondsOf(time);
            if (start == 0) {
                return 0;
            }
            if (seconds > start - EPSILON) {
                input.damage().clearFaults();
                return seconds;
            }
        }
        throw input.isStopped()
                ? PacketInput.stoppedEarly()
                : input.failure(
                        frames > 0
                                ? "it ends before --start"
                                : isRawPhoto()
                                        ? OpenErrors.UNDECODABLE_RAW
                                        : "no frame can be decoded, so it is truncated, damaged, or not a video or a picture");
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(DecodedFrame into) {
        if (!readFreshFrame()) {
            deliverSidePackets(into);
            return false;
        }
        AVFrame frame = reader.frame();
        boolean timedByArrival = input.isTimedByArrival();
        long pts = timestamps.normalize(
                timedByArrival ? TimeUnit.NANOSECONDS.toMillis(ArrivalTime.of(frame)) : frame.best_effort_timestamp());
        if (!started) {
            started = true;
            firstPts = pts;
        }
        long duration = frame.duration() > 0 && !timedByArrival ? frame.duration() : timestamps.framePeriod();
        into.setTime(pts, duration, (pts - firstPts) * info.timeBase().value());
        if (pts > firstPts && into.seconds() > readOptions.seconds() - EPSILON) {
            reader.readSideFor(
                    (int) Math.ceil(INTERLEAVE_SECONDS * info.frameRate().value()));
            deliverSidePackets(into);
            return false;
        }
        reader.moveInto(into);
        deliverSidePackets(into);
        return true;
    }

    private boolean readFreshFrame() {
        boolean present = holdsFrame || reader.read();
        holdsFrame = false;
        return present && reader.skipStale();
    }

    private void deliverSidePackets(DecodedFrame into) {
        // A whole file's audio may start before zero, with samples that prime its decoder.
        double from = info.live() || info.metadata().skipped() > 0 ? 0 : Double.NEGATIVE_INFINITY;
        reader.sidePackets()
                .deliver(into, timestamps, from, firstPts * info.timeBase().value() + readOptions.seconds());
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
        reader.close();
    }
}
