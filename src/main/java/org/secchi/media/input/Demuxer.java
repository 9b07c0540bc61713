package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.InterruptCallback;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.timing.FileSeeker;
import org.secchi.media.timing.FileTimeline;
import org.secchi.media.timing.PidSplicer;
import org.secchi.media.timing.RawFrameRate;
import org.secchi.media.tls.InputTls;

/** An input that FFmpeg reads. A file that is damaged or truncated is read as far as it goes. */
public final class Demuxer implements PacketInput {
    private static final double LONGEST_RECORDED_PAUSE = 600;
    private static final Rational ASSUMED_RATE = new Rational(25, 1);

    private final Address address;
    private final DamageReport damage = new DamageReport();
    private final AVFormatContext context;
    private final InterruptCallback interrupt;
    private final InputTls tls;
    private final BooleanSupplier stopped;
    private final AVStream video;
    private final boolean live;
    private final @Nullable IntegrityCheck integrity;
    private final @Nullable PipeReader pipe;
    private final @Nullable FileTimeline timeline;
    private final InputTracks tracks;
    private final PacketReader reader;
    private final FileSeeker seeker;
    private final @Nullable PidSplicer pids;
    private volatile boolean aborted;

    public Demuxer(Address address, ConnectOptions connectOptions, BooleanSupplier stopped) {
        Ffmpeg.load();
        InputOpener.checkBeforeOpening(address);
        this.address = address;
        this.stopped = stopped;
        boolean piped = address instanceof Address.Pipe
                || (address instanceof Address.Local(Path path) && !Files.isRegularFile(path));
        pipe = piped ? new PipeReader(this::isStopped) : null;
        OpenedInput opened;
        try {
            opened = OpenedInput.open(address, connectOptions, this::isStopped);
        } catch (RuntimeException e) {
            if (pipe != null) {
                pipe.close();
            }
            throw e;
        }
        context = opened.context();
        interrupt = opened.interrupt();
        tls = opened.tls();
        video = opened.video();
        try {
            live = InputOpener.isCamera(address) || (InputOpener.isNetworked(address) && !isDownload());
            integrity = live || pipe != null || address instanceof Address.Device
                    ? null
                    : new IntegrityCheck(context, video, damage);
            tracks = new InputTracks(address, context, video);
            timeline = live || address instanceof Address.Device || !FileTimeline.isNeededBy(context)
                    ? null
                    : new FileTimeline(context, video, frameRate(), longestPause());
            reader = new PacketReader(this, opened, pipe, integrity);
            seeker = new FileSeeker(context, video, LONGEST_RECORDED_PAUSE, reader::prepareRead);
            pids = timeline != null && formatName().equals("mpegts")
                    ? new PidSplicer(context, video, tracks.otherStreams(), reader::read, this::lastingFailure)
                    : null;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public Address address() {
        return address;
    }

    public Rational timeBase(int stream) {
        return Rational.of(context.streams(stream).time_base());
    }

    /** FFmpeg's name for the demuxer. */
    public String formatName() {
        return context.iformat().name().getString();
    }

    @Override
    public AVStream video() {
        return video;
    }

    @Override
    public List<AVStream> otherStreams() {
        return tracks.otherStreams();
    }

    public InputTracks tracks() {
        return tracks;
    }

    /** Passes on each note of how the file's parts and tracks are put on one timeline, those so far included. */
    public void onRetimed(Consumer<String> notes) {
        if (timeline != null) {
            timeline.reportTo(notes);
        }
        if (pids != null) {
            pids.reportTo(notes);
        }
    }

    /** Whether it is a recording with no container to give its frames times. */
    public boolean isRawStream() {
        return !live && RawFrameRate.isNeededBy(context);
    }

    public boolean guessesFrameRate() {
        return isRawStream() && RawFrameRate.statedBy(video).isEmpty();
    }

    @Override
    public ContainerMetadata metadata() {
        // An abandoned read may resume at any time, and change the dictionaries.
        if (pipe != null && pipe.isAbandoned()) {
            throw PacketInput.stoppedEarly();
        }
        return ContainerMetadata.of(context, video);
    }

    @Override
    public boolean isLive() {
        return live;
    }

    /** A file on a web server waits for its reader, and has a known end. */
    private boolean isDownload() {
        return address instanceof Address.Url url
                && url.scheme().startsWith("http")
                && (hasKnownEnd() || avio_size(context.pb()) > 0);
    }

    @Override
    public boolean hasKnownEnd() {
        return context.duration() > 0;
    }

    @Override
    public OptionalDouble duration() {
        if (!hasKnownEnd()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                video.duration() > 0 ? video.duration() * av_q2d(video.time_base()) : context.duration() / 1e6);
    }

    @Override
    public long startTime() {
        return context.start_time();
    }

    @Override
    public double longestPause() {
        boolean mayJump = (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
        return isLive()
                ? PacketInput.super.longestPause()
                : mayJump ? LONGEST_RECORDED_PAUSE : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isTimedByArrival() {
        return isLive() && (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0;
    }

    @Override
    public Rational frameRate() {
        if (isRawStream()) {
            return RawFrameRate.statedBy(video).orElse(ASSUMED_RATE);
        }
        return Stream.of(video.avg_frame_rate(), video.r_frame_rate())
                .map(Rational::of)
                .filter(rate -> rate.value() > 0 && rate.value() <= 1000)
                .findFirst()
                .orElse(ASSUMED_RATE);
    }

    @Override
    public @Nullable Packet read() {
        Packet packet;
        while ((packet = readJoined()) != null && timeline != null && !timeline.place(packet)) {
            packet.close();
        }
        if (packet != null && integrity != null) {
            integrity.checkPacket(packet);
        }
        return packet;
    }

    private @Nullable Packet readJoined() {
        return pids == null ? reader.read() : pids.read();
    }

    /** Goes back to the start, if the input can. */
    public boolean rewind() {
        if (timeline != null) {
            timeline.rewind();
        }
        if (pids != null) {
            pids.rewind();
        }
        return pipe == null && seeker.rewind();
    }

    /** As {@link FileSeeker#seek}. Call it before the first read. */
    boolean seek(double seconds) {
        if (integrity != null) {
            integrity.noteSeek();
        }
        return pipe == null && seeker.seek(seconds);
    }

    /** Converts a stream's timestamp to seconds from the start of the input. */
    double secondsOf(int stream, long time) {
        return time * timeBase(stream).value() - Ffmpeg.startOf(context) / 1e6;
    }

    @Override
    public DamageReport damage() {
        return damage;
    }

    @Override
    public void abort() {
        aborted = true;
    }

    @Override
    public boolean isStopped() {
        return aborted || stopped.getAsBoolean();
    }

    @Override
    public void close() {
        if (pids != null) {
            pids.close();
        }
        if (pipe != null) {
            pipe.close();
        }
        if (pipe == null || !pipe.isAbandoned()) {
            avformat_close_input(context);
        }
        interrupt.close();
        tls.close();
    }
}
