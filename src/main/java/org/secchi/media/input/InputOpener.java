package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;
import org.secchi.media.ffmpeg.InterruptCallback;
import org.secchi.media.tls.InputTls;

/** Opens an input with FFmpeg and probes its streams, and says in plain words why an input will not open. */
public record InputOpener(
        Address address,
        ConnectOptions connectOptions,
        AVFormatContext context,
        InterruptCallback interrupt,
        InputTls tls) {
    /** H.265 over RTSP that lacks its parameter sets is probed no longer, since it may be another codec. */
    public static final Duration SHORT_PROBE = Duration.ofSeconds(2);

    private static final Duration PROBE_LIMIT = Duration.ofSeconds(8);
    private static final Set<String> SCHEMES =
            Set.of("rtsp", "rtsps", "srt", "udp", "tcp", "tls", "rtp", "rtmp", "rtmps", "http", "https");

    /** FFmpeg would draw these kinds of text file as video. */
    private static final Set<String> TEXT_ART = Set.of("tty", "bin", "xbin", "adf", "idf");

    /** Why no attempt to read the address can succeed, if that is so. */
    public static Optional<String> whyUnsupported(Address address) {
        return address instanceof Address.Url url && !SCHEMES.contains(url.scheme())
                ? Optional.of("cannot read " + url + ": use a path, or an rtsp, rtp, srt, udp, rtmp or http address")
                : Optional.empty();
    }

    static void checkBeforeOpening(Address address) {
        whyUnsupported(address).ifPresent(reason -> {
            throw SecchiException.permanent(reason);
        });
        if (address instanceof Address.Device device) {
            Devices.checkBeforeOpening(device);
        }
        if (address instanceof Address.Local(Path path)) {
            if (!Path.of(path.toString()).equals(path)) {
                throw SecchiException.permanent(
                        "cannot read " + address + ": its name is not in this system's encoding; rename it");
            }
            try {
                if (Files.size(path) == 0 && Files.isRegularFile(path)) {
                    throw SecchiException.permanent("cannot read " + address + ": the file is empty");
                }
            } catch (IOException e) {
                throw SecchiException.permanent("cannot read " + address + ": " + SecchiException.reason(e));
            }
        }
    }

    static boolean isNetworked(Address address) {
        return address instanceof Address.Url
                || (address instanceof Address.Local file && file.extension().equals("sdp"));
    }

    static boolean isCamera(Address address) {
        return address instanceof Address.Device device && !device.isGenerator();
    }

    /** Returns the video stream. */
    AVStream open(BooleanSupplier stopped) {
        boolean networked = isNetworked(address);
        boolean waits = !networked || (address instanceof Address.Url url && url.listens());
        interrupt.setTimeout(waits ? InterruptCallback.FOREVER : connectOptions.timeout());
        Ffmpeg.clearFirstError();
        try (FfmpegOptions options = new FfmpegOptions(options());
                BytePointer url = new BytePointer(tls.url(), StandardCharsets.UTF_8)) {
            int result = tls.whileOpening(() -> avformat_open_input(context, url, format(), options.dictionary()));
            boolean connected = result >= 0 && !interrupt.timedOut();
            if (connected) {
                connectOptions.onConnected().run();
                result = findStreams();
            }
            if (!stopped.getAsBoolean()) {
                tls.check(result >= 0, address);
            }
            checkSizes(result >= 0);
            if (result < 0 || interrupt.timedOut()) {
                throw stopped.getAsBoolean() ? PacketInput.stoppedEarly() : failure(result, connected);
            }
        }
        return findVideo();
    }

    private SecchiException failure(int code, boolean connected) {
        String message = "cannot read " + address + ": " + explainFailure(code);
        SecchiException failure = OpenErrors.isRefusedLogin(code)
                ? SecchiException.refusedLogin(message)
                : address instanceof Address.Local && !isNetworked(address)
                        ? SecchiException.permanent(message)
                        : new SecchiException(message);
        failure.initCause(new OpenFailure(code, connected, interrupt.timedOut()));
        return failure;
    }

    private Map<String, String> options() {
        Map<String, String> wanted = new HashMap<>(Map.of("pattern_type", "none", "rtsp_transport", "tcp"));
        if (isNetworked(address)) {
            // The default is to probe a stream for 5 s, and to give up when a UDP burst overflows the buffer.
            wanted.putAll(Map.of("analyzeduration", "500000", "overrun_nonfatal", "1", "buffer_size", "4194304"));
        }
        if (address instanceof Address.Local) {
            wanted.put("protocol_whitelist", isNetworked(address) ? "file,udp,rtp" : "file");
            wanted.put("format_whitelist", isNetworked(address) ? "sdp,mpegts" : Playlists.OTHER_FORMATS);
        }
        if (address instanceof Address.Device device) {
            wanted.putAll(Devices.options(device));
            // A driver's blocking read does not poll the interrupt callback.
            context.flags(context.flags() | AVFormatContext.AVFMT_FLAG_NONBLOCK);
        }
        wanted.putAll(tls.options());
        wanted.putAll(connectOptions.overrides().options());
        return wanted;
    }

    private @Nullable AVInputFormat format() {
        String named = connectOptions.overrides().format();
        if (named != null) {
            return av_find_input_format(named);
        }
        return switch (address) {
            case Address.Pipe _ -> av_find_input_format("yuv4mpegpipe");
            case Address.Device device -> Devices.driver(device.driver());
            default -> null;
        };
    }

    /** FFmpeg decodes part of each stream to probe it, so the size limit applies here too. */
    private int findStreams() {
        if (isNetworked(address) && (context.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0) {
            // Without timestamps, FFmpeg would probe half a second at an assumed frame rate, which takes many seconds
            // with a slow camera.
            context.max_analyze_duration(1);
        }
        long start = System.nanoTime();
        boolean h265Camera = isH265OverRtsp();
        interrupt.setTimeout(
                isNetworked(address) || isCamera(address) ? PROBE_LIMIT : InterruptCallback.FOREVER,
                () -> h265Camera && System.nanoTime() - start > SHORT_PROBE.toNanos() && lacksParameterSets());
        int streams = context.nb_streams();
        try (PointerPointer<AVDictionary> each = new PointerPointer<>(streams + 1L)) {
            for (int i = 0; i < streams; i++) {
                each.put(
                        i,
                        ContainerMetadata.dictionary(Map.of(
                                "max_pixels",
                                String.valueOf(SizeLimit.of(address).pixels()))));
            }
            int result = avformat_find_stream_info(context, each);
            for (int i = 0; i < streams; i++) {
                av_dict_free(new AVDictionary(each.get(i)));
            }
            return interrupt.timedOut() && hasVideoAfterAll() ? 0 : result;
        }
    }

    private boolean isH265OverRtsp() {
        return context.iformat().name().getString().equals("rtsp")
                && IntStream.range(0, context.nb_streams())
                        .anyMatch(i -> context.streams(i).codecpar().codec_id() == AV_CODEC_ID_HEVC);
    }

    private static boolean lacksParameterSets() {
        return Ffmpeg.firstError().contains("PPS");
    }

    /**
     * Whether video has come though the probe timed out. FFmpeg waits for a declared track that never comes until it
     * has read enough video by the camera's own clock, and for the parameter sets of a distant keyframe.
     */
    private boolean hasVideoAfterAll() {
        int video = bestVideo();
        boolean awaitsOtherTrack = video >= 0
                && context.nb_streams() > 1
                && context.streams(video).codecpar().format() >= 0;
        // H.264 that is described as H.265 gives the same error there, but seldom a packet to wait for.
        boolean awaitsKeyframe = video >= 0
                && (context.streams(video).codecpar().codec_id() == AV_CODEC_ID_H264
                        || context.streams(video).start_time() != AV_NOPTS_VALUE)
                && lacksParameterSets();
        if (!awaitsOtherTrack && !awaitsKeyframe) {
            return false;
        }
        if (!Ffmpeg.isNull(context.pb())) {
            context.pb().error(0).eof_reached(0);
        }
        interrupt.setTimeout(PROBE_LIMIT);
        return true;
    }

    private void checkSizes(boolean opened) {
        SizeLimit limit = SizeLimit.of(address);
        int video = opened ? bestVideo() : -1;
        if (video >= 0) {
            AVCodecParameters codec = context.streams(video).codecpar();
            limit.check(address, codec.width(), codec.height());
        }
        limit.checkLoggedSize(address);
    }

    private String explainFailure(int code) {
        if (interrupt.timedOut()) {
            return "no video came within " + PROBE_LIMIT.toSeconds() + " s; check the address and the network"
                    + (address instanceof Address.Url url && url.scheme().equals("udp")
                            ? ". If the camera sends RTP, write rtp://"
                            : "");
        }
        return switch (address) {
            case Address.Pipe _ -> "standard input is not Y4M video";
            case Address.Local(Path path) when !isNetworked(address) -> OpenErrors.ofFile(path, code);
            case Address.Device _ -> Ffmpeg.explain(code) + "; secchi devices lists the cameras and their modes";
            default -> OpenErrors.ofConnection(code);
        };
    }

    /** The index of the best video stream, or a negative number if there is none. */
    private int bestVideo() {
        if (address instanceof Address.Local ? !isNetworked(address) : context.duration() > 0) {
            return VideoSelector.choose(context);
        }
        return av_find_best_stream(context, AVMEDIA_TYPE_VIDEO, -1, -1, (PointerPointer<?>) null, 0);
    }

    private AVStream findVideo() {
        int index = bestVideo();
        if (index < 0
                || (context.streams(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0
                || TEXT_ART.contains(context.iformat().name().getString())) {
            throw new SecchiException("cannot read " + address + ": it holds no video");
        }
        // FFmpeg may mistake a sensor's data for some other format.
        if (address instanceof Address.Local file
                && file.isRawPhoto()
                && !Ffmpeg.codecName(context.streams(index).codecpar().codec_id())
                        .matches("tiff|mjpeg|hevc")) {
            throw SecchiException.permanent("cannot read " + address + ": " + OpenErrors.UNDECODABLE_RAW);
        }
        return context.streams(index);
    }
}
