package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_TS_DISCONT;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FLAG_BYTE;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.av_seek_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_seek_file;
import static org.bytedeco.ffmpeg.global.avformat.avio_size;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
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

/** An input that FFmpeg opens and reads. It says in plain words why an input will not open or has failed. */
final class Demuxer implements Input {
    private static final Duration PROBE_LIMIT = Duration.ofSeconds(8);
    private static final long DEVICE_NAP = Duration.ofMillis(2).toNanos();
    private static final Set<String> SCHEMES =
            Set.of("rtsp", "rtsps", "srt", "udp", "tcp", "rtp", "rtmp", "rtmps", "http", "https");

    /** FFmpeg would draw these kinds of text file as video. */
    private static final Set<String> TEXT_ART = Set.of("tty", "bin", "xbin", "adf", "idf");

    private final Address address;
    private final Dialling dialling;
    private final boolean networked;
    private final AVFormatContext context;
    private final Watchdog watchdog;
    private final BooleanSupplier stopped;
    private final AVStream video;
    private final boolean live;
    private final @Nullable Integrity integrity;
    private final @Nullable PipeReader pipe;
    private volatile boolean aborted;

    Demuxer(Address address, Dialling dialling, BooleanSupplier stopped) {
        Ffmpeg.load();
        checkBeforeOpening(address);
        this.address = address;
        this.dialling = dialling;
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
            live = isCamera() || (networked && !isDownload());
            integrity =
                    live || pipe != null || address instanceof Address.Device ? null : new Integrity(context, video);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Why no attempt to read the address can succeed, if that is so. */
    static Optional<String> objectionTo(Address address) {
        return address instanceof Address.Url url && !SCHEMES.contains(url.scheme())
                ? Optional.of("cannot read " + url + ": use a path, or an rtsp, rtp, srt, udp, rtmp or http address")
                : Optional.empty();
    }

    private static void checkBeforeOpening(Address address) {
        objectionTo(address).ifPresent(objection -> {
            throw SecchiException.lasting(objection);
        });
        if (address instanceof Address.Device device) {
            Devices.checkBeforeOpening(device);
        }
        if (address instanceof Address.Local(Path path)) {
            try {
                if (Files.size(path) == 0 && Files.isRegularFile(path)) {
                    throw SecchiException.lasting("cannot read " + address + ": the file is empty");
                }
            } catch (IOException e) {
                throw SecchiException.lasting("cannot read " + address + ": " + SecchiException.reason(e));
            }
        }
    }

    private void open() {
        Map<String, String> wanted =
                new HashMap<>(Map.of("pattern_type", "none", "rtsp_transport", dialling.udp() ? "udp" : "tcp"));
        if (networked) {
            // The default is to study a stream for 5 s, and to give up when a UDP burst overflows the buffer.
            wanted.putAll(Map.of("analyzeduration", "500000", "overrun_nonfatal", "1", "buffer_size", "4194304"));
        }
        if (networked && address instanceof Address.Local) {
            wanted.put("protocol_whitelist", "file,udp,rtp");
        }
        if (address instanceof Address.Device device) {
            wanted.putAll(Devices.options(device));
            // A driver's blocking read does not ask the watchdog.
            context.flags(context.flags() | AVFormatContext.AVFMT_FLAG_NONBLOCK);
        }
        boolean waits = !networked || (address instanceof Address.Url url && url.listens());
        watchdog.allow(waits ? Watchdog.FOREVER : dialling.limit());
        Ffmpeg.forgetComplaints();
        try (Options options = new Options(wanted);
                BytePointer url = new BytePointer(address.forFfmpeg(false), StandardCharsets.UTF_8)) {
            AVInputFormat format =
                    switch (address) {
                        case Address.Pipe _ -> av_find_input_format("yuv4mpegpipe");
                        case Address.Device device -> Devices.driver(device.driver());
                        default -> null;
                    };
            int result = avformat_open_input(context, url, format, options.dictionary());
            if (result >= 0 && !watchdog.ranOut()) {
                dialling.onAnswer().run();
                if (networked && (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0) {
                    // FFmpeg would count half a second at a rate that it makes up, which for a slow camera takes many.
                    context.max_analyze_duration(1);
                }
                watchdog.allow(networked || isCamera() ? PROBE_LIMIT : Watchdog.FOREVER);
                result = avformat_find_stream_info(context, (PointerPointer<?>) null);
            }
            if (result < 0 || watchdog.ranOut()) {
                boolean lasting = address instanceof Address.Local ? !networked : OpenErrors.isRefusedLogin(result);
                throw isStopped()
                        ? Input.stoppedEarly()
                        : lasting ? lastingFailure(whyNotOpened(result)) : failure(whyNotOpened(result));
            }
        }
    }

    private String whyNotOpened(int code) {
        if (watchdog.ranOut()) {
            return "no video came within " + PROBE_LIMIT.toSeconds() + " s; check the address and the network";
        }
        return switch (address) {
            case Address.Pipe _ -> "standard input is not Y4M video";
            case Address.Local(Path path) when !networked -> OpenErrors.ofFile(path, code);
            case Address.Device _ -> Ffmpeg.explain(code) + "; secchi devices lists the cameras and their modes";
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

    @Override
    public Address address() {
        return address;
    }

    Rational timeBase(int stream) {
        return Rational.of(context.streams(stream).time_base());
    }

    private boolean isCamera() {
        return address instanceof Address.Device device && !device.isGenerator();
    }

    @Override
    public AVStream video() {
        return video;
    }

    @Override
    public List<AVStream> sounds() {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO)
                .toList();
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
    public boolean timeMayJump() {
        return isLive() || (context.iformat().flags() & AVFMT_TS_DISCONT) != 0;
    }

    @Override
    public boolean isTimedByArrival() {
        return isLive() && (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0;
    }

    @Override
    public Rational frameRate() {
        return Stream.of(video.avg_frame_rate(), video.r_frame_rate())
                .map(Rational::of)
                .filter(rate -> rate.value() > 0 && rate.value() <= 1000)
                .findFirst()
                .orElse(new Rational(25, 1));
    }

    @Override
    public @Nullable Packet read() {
        // FFmpeg asks the watchdog only when it has to wait.
        if (isStopped()) {
            return null;
        }
        Packet packet = new Packet();
        watchdog.allow(networked || isCamera() ? Input.SILENCE_LIMIT : Watchdog.FOREVER);
        Ffmpeg.forgetComplaints();
        int result;
        do {
            result = pipe == null
                    ? av_read_frame(context, packet.raw())
                    : pipe.call(() -> av_read_frame(context, packet.raw()));
        } while (result == AVERROR_EAGAIN() && mayAskAgain());
        if (integrity != null) {
            integrity.hear(Ffmpeg.complaint());
        }
        // A read that was interrupted may give half a packet.
        if (result >= 0 && !watchdog.ranOut() && !isStopped()) {
            if (integrity != null) {
                integrity.see(packet);
            }
            return isCamera() ? Devices.detach(packet) : packet;
        }
        if (pipe == null || !pipe.isAbandoned()) {
            packet.close();
        }
        if (!isStopped()) {
            checkEnd(result);
        }
        return null;
    }

    private boolean mayAskAgain() {
        if (isCamera()) {
            LockSupport.parkNanos(DEVICE_NAP);
        }
        return !watchdog.givesUp();
    }

    /** Goes back to the start, if the input can. */
    boolean rewind() {
        long start = context.start_time() == AV_NOPTS_VALUE ? 0 : context.start_time();
        boolean byBytes = (context.iformat().flags() & (AVFMT_TS_DISCONT | AVFMT_NOTIMESTAMPS)) != 0;
        return pipe == null
                && ((byBytes && av_seek_frame(context, -1, 0, AVSEEK_FLAG_BYTE) >= 0)
                        || avformat_seek_file(context, -1, Long.MIN_VALUE, start, start, 0) >= 0);
    }

    private void checkEnd(int code) {
        if (watchdog.ranOut()) {
            throw silence();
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

    @Override
    public int faults() {
        return integrity == null ? 0 : integrity.faults();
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
        if (pipe != null) {
            pipe.close();
        }
        if (pipe == null || !pipe.isAbandoned()) {
            avformat_close_input(context);
        }
        watchdog.close();
    }
}
