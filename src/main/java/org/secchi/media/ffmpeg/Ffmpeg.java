package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_INPUT_BUFFER_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avformat.avformat_network_init;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_ERROR;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_INFO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_log_get_level;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.global.avutil.setLogCallback;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacv.FFmpegLogCallback;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.Secrets;
import org.secchi.telemetry.NalSyntax;

/** Loads FFmpeg, keeps its log off the screen, and puts its errors into words. */
public final class Ffmpeg {
    private static final ThreadLocal<String> FIRST_ERROR = ThreadLocal.withInitial(() -> "");
    private static final ThreadLocal<Optional<StringBuilder>> CAPTURED_LOG = ThreadLocal.withInitial(Optional::empty);

    private static @Nullable LogCallback callback;

    private Ffmpeg() {}

    /** Makes FFmpeg log more than its errors from now on. All its lines are debug messages, with passwords hidden. */
    public static void logVerbosely() {
        load();

        av_log_set_level(AV_LOG_INFO);
    }

    /** Starts to load it on another thread. Should that fail, {@link #load} tries again and says why. */
    public static void loadAhead() {
        Thread.ofPlatform()
                .name("secchi-load")
                .daemon()
                .uncaughtExceptionHandler((_, _) -> {})
                .start(Ffmpeg::load);
    }

    /** Call before any other use of FFmpeg. It leaves out avdevice, whose libraries a bare server lacks. */
    public static synchronized void load() {
        if (callback != null) {
            return;
        }
        SystemLibraries.preferForGraphics();
        try {
            callback = new FFmpegLogCallback() {
                @Override
                public void call(int level, BytePointer message) {
                    String line = Secrets.hide(
                            message.getString(StandardCharsets.UTF_8).strip());
                    if (level <= AV_LOG_ERROR && FIRST_ERROR.get().isEmpty()) {
                        FIRST_ERROR.set(line);
                    }
                    Log.debug(line);
                    CAPTURED_LOG.get().ifPresent(text -> text.append(message.getString(StandardCharsets.UTF_8)));
                }
            }.retainReference();
            av_log_set_level(AV_LOG_ERROR);
            setLogCallback(callback);
            avformat_network_init();
        } catch (LinkageError e) {
            callback = null;
            throw new SecchiException("cannot load FFmpeg's native libraries: "
                    + SystemLibraries.whyFfmpegCannotLoad(SystemLibraries.Host.current())
                            .orElse(e.getMessage() + "; check that this package is for " + System.getProperty("os.name")
                                    + " on " + System.getProperty("os.arch")));
        }
    }

    /**
     * Returns all that FFmpeg logs during the work. It reports some things, such as a camera's modes, in no other way.
     */
    public static String captureLog(Runnable work) {
        StringBuilder text = new StringBuilder();
        int level = av_log_get_level();
        CAPTURED_LOG.set(Optional.of(text));
        av_log_set_level(AV_LOG_INFO);
        try {
            work.run();
        } finally {
            av_log_set_level(level);
            CAPTURED_LOG.remove();
        }
        return text.toString();
    }

    /** Makes {@link #explain} disregard what FFmpeg has logged on this thread so far. */
    public static void clearFirstError() {
        FIRST_ERROR.set("");
    }

    /** The first error that FFmpeg has logged on this thread, as "[name @ address] text", or "". */
    public static String firstError() {
        return FIRST_ERROR.get();
    }

    /** The first logged error, which says more than the error code, or else the code's meaning. */
    public static String explain(int code) {
        return FIRST_ERROR.get().isEmpty() ? describe(code) : FIRST_ERROR.get().replaceFirst("^(\\[[^]]*] *)+", "");
    }

    public static String describe(int code) {
        byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
        av_strerror(code, text, text.length);
        return new String(text, StandardCharsets.UTF_8).split("\0", -1)[0];
    }

    public static void check(int code, String what) {
        if (code < 0) {
            throw new SecchiException(what + ": " + describe(code));
        }
    }

    public static boolean isNull(@Nullable Pointer pointer) {
        return pointer == null || pointer.isNull();
    }

    /** How the stream's packets are framed, if its codec can carry SEI. */
    public static Optional<NalSyntax> nalSyntax(AVCodecParameters codec) {
        if (!Codecs.isH26x(codec.codec_id())) {
            return Optional.empty();
        }
        return Optional.of(NalSyntax.of(codec.codec_id() == AV_CODEC_ID_HEVC, extradata(codec)));
    }

    /** A copy of the extradata, which a decoder needs before the first packet. */
    public static byte[] extradata(AVCodecParameters codec) {
        byte[] extradata = new byte[codec.extradata_size()];
        if (extradata.length > 0) {
            codec.extradata().get(extradata);
        }
        return extradata;
    }

    public static void setExtradata(AVCodecParameters codec, byte[] extradata) {
        codec.extradata(paddedCopy(extradata)).extradata_size(extradata.length);
    }

    /** A copy that FFmpeg may read past the end of, and frees. */
    public static BytePointer paddedCopy(byte[] bytes) {
        return new BytePointer(av_mallocz((long) bytes.length + AV_INPUT_BUFFER_PADDING_SIZE)).put(bytes);
    }

    /** When an input's earliest stream starts, in microseconds, or 0 where that is unknown. */
    public static long startOf(AVFormatContext input) {
        return input.start_time() == AV_NOPTS_VALUE ? 0 : input.start_time();
    }

    public static String codecName(int id) {
        return avcodec_get_name(id).getString();
    }
}
