package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;

/** An opened input, read packet by packet. It says in plain words why an input will not open or has failed. */
final class Demuxer implements AutoCloseable {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(8);
    private static final Duration SILENCE_LIMIT = Duration.ofSeconds(5);
    private static final Set<String> SCHEMES =
            Set.of("rtsp", "rtsps", "srt", "udp", "tcp", "rtp", "rtmp", "rtmps", "http", "https");

    /** FFmpeg would draw these kinds of text file as video. */
    private static final Set<String> TEXT_ART = Set.of("tty", "bin", "xbin", "adf", "idf");

    private final Address address;
    private final boolean networked;
    private final AVFormatContext context;
    private final Watchdog watchdog;
    private final BooleanSupplier stopped;
    private final AVStream video;
    private final boolean live;
    private final @Nullable Integrity integrity;
    private final @Nullable PipeReader pipe;
    private volatile boolean aborted;

    Demuxer(Address address, BooleanSupplier stopped) {
        Ffmpeg.load();
        checkBeforeOpening(address);
        this.address = address;
        this.stopped = stopped;
        networked = address instanceof Address.Url
                || (address instanceof Address.Local file && file.extension().equals("sdp"));
        boolean piped = address instanceof Address.Pipe
                || (address instanceof Address.Local(Path path) && !Files.isRegularFile(path));
        pipe = piped ? new PipeReader(this::isStopped) : null;
        context = avformat_alloc_context();
        watchdog = new Watchdog(context, this::isStopped);
        try {
            open();
            video = findVideo();
            live = networked && !isDownload();
            integrity = live || pipe != null ? null : new Integrity(context, video);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private static void checkBeforeOpening(Address address) {
        if (address instanceof Address.Url url && !SCHEMES.contains(url.scheme())) {
            throw new SecchiException(
                    "cannot read " + url + ": use a path, or an rtsp, srt, udp, rtmp or http address");
        }
        if (address instanceof Address.Local(Path path)) {
            try {
                if (Files.size(path) == 0 && Files.isRegularFile(path)) {
                    throw new SecchiException("cannot read " + path + ": the file is empty");
                }
            } catch (IOException e) {
                throw new SecchiException("cannot read " + path, e);
            }
        }
    }

    private void open() {
        Map<String, String> wanted = new HashMap<>(Map.of("pattern_type", "none", "rtsp_transport", "tcp"));
        if (networked) {
            // The default is to study a stream for 5 s, and to give up when a UDP burst overflows the buffer.
            wanted.putAll(Map.of("analyzeduration", "500000", "overrun_nonfatal", "1"));
        }
        if (networked && address instanceof Address.Local) {
            wanted.put("protocol_whitelist", "file,udp,rtp");
        }
        boolean waits = !networked || (address instanceof Address.Url url && url.listens());
        watchdog.allow(waits ? Watchdog.FOREVER : CONNECT_LIMIT);
        Ffmpeg.forgetComplaints();
        try (Options options = new Options(wanted);
                BytePointer url = new BytePointer(address.forFfmpeg(false), StandardCharsets.UTF_8)) {
            AVInputFormat format = address instanceof Address.Pipe ? av_find_input_format("yuv4mpegpipe") : null;
            int result = avformat_open_input(context, url, format, options.dictionary());
            if (result >= 0) {
                watchdog.allow(networked ? CONNECT_LIMIT : Watchdog.FOREVER);
                result = avformat_find_stream_info(context, (PointerPointer<?>) null);
            }
            if (result < 0 || watchdog.ranOut()) {
                throw isStopped() ? stoppedEarly() : failure(whyNotOpened(result));
            }
        }
    }

    private String whyNotOpened(int code) {
        if (watchdog.ranOut()) {
            return "no video came within " + CONNECT_LIMIT.toSeconds() + " s; check the address and the network";
        }
        return switch (address) {
            case Address.Pipe _ -> "standard input is not Y4M video";
            case Address.Local(Path path) when !networked -> OpenErrors.ofFile(path, code);
            default -> OpenErrors.ofConnection(code);
        };
    }

    private AVStream findVideo() {
        int index = av_find_best_stream(context, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0);
        if (index < 0
                || (context.streams(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0
                || TEXT_ART.contains(context.iformat().name().getString())) {
            throw failure("it holds no video");
        }
        return context.streams(index);
    }

    static SecchiException stoppedEarly() {
        return new SecchiException("stopped before any video came");
    }

    SecchiException failure(String cause) {
        return new SecchiException("cannot read " + address + ": " + cause);
    }

    AVStream video() {
        return video;
    }

    List<AVStream> sounds() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
                .toList();
    }

    /** Whether the sender sets the pace. */
    boolean isLive() {
        return live;
    }

    /** A file on a web server waits for its reader, and has a known end. */
    private boolean isDownload() {
        return address instanceof Address.Url url
                && url.scheme().startsWith("http")
                && (hasKnownEnd() || avio_size(context.pb()) > 0);
    }

    boolean hasKnownEnd() {
        return context.duration() > 0;
    }

    /** The length in seconds, where it is known. */
    OptionalDouble duration() {
        if (!hasKnownEnd()) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                video.duration() > 0 ? video.duration() * av_q2d(video.time_base()) : context.duration() / 1e6);
    }

    /** When the earliest stream starts, in microseconds. */
    long startTime() {
        return context.start_time();
    }

    boolean timeMayJump() {
        return isLive() || (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
    }

    /** Whether frames come live with no times of their own, as MJPEG over HTTP does. FFmpeg makes up 25 a second. */
    boolean isTimedByArrival() {
        return isLive() && (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0;
    }

    /** The average rate where the container knows it, and 25 where nothing does. */
    Rational frameRate() {
        return Stream.of(video.avg_frame_rate(), video.r_frame_rate())
                .map(Rational::of)
                .filter(rate -> rate.value() > 0 && rate.value() <= 1000)
                .findFirst()
                .orElse(new Rational(25, 1));
    }

    /** The next packet of any stream, or null at the end and after a stop. */
    @Nullable
    Packet read() {
        Packet packet = new Packet();
        watchdog.allow(networked ? SILENCE_LIMIT : Watchdog.FOREVER);
        Ffmpeg.forgetComplaints();
        int result;
        do {
            result = pipe == null
                    ? av_read_frame(context, packet.raw())
                    : pipe.call(() -> av_read_frame(context, packet.raw()));
        } while (result == AVERROR_EAGAIN() && !watchdog.ranOut() && !isStopped());
        if (integrity != null) {
            integrity.hear(Ffmpeg.complaint());
        }
        if (result >= 0 && !watchdog.ranOut()) {
            if (integrity != null) {
                integrity.see(packet);
            }
            return packet;
        }
        if (pipe == null || !pipe.isAbandoned()) {
            packet.close();
        }
        if (!isStopped()) {
            checkEnd(result);
        }
        return null;
    }

    private void checkEnd(int code) {
        if (watchdog.ranOut()) {
            throw failure("it has sent nothing for " + SILENCE_LIMIT.toSeconds() + " s");
        }
        if (integrity != null && integrity.isTruncated()) {
            throw failure("the file is truncated");
        }
        // SRT reports the sender's hanging up as an I/O error.
        boolean hungUp = address instanceof Address.Url url && url.scheme().equals("srt") && code == AVERROR_EIO();
        if (code != AVERROR_EOF && !hungUp) {
            throw failure(code == AVERROR_INVALIDDATA ? "it is truncated or damaged" : Ffmpeg.describe(code));
        }
    }

    /** How often the container was found damaged. */
    int faults() {
        return integrity == null ? 0 : integrity.faults();
    }

    /** Makes a blocked {@link #read} return. Any thread may call it. */
    void abort() {
        aborted = true;
    }

    boolean isStopped() {
        return aborted || stopped.getAsBoolean();
    }

    @Override
    public void close() {
        if (pipe != null) {
            pipe.close();
        }
        if (pipe == null || !pipe.isAbandoned()) {
            avformat_close_input(context);
        }
        watchdog.close();
    }
}
