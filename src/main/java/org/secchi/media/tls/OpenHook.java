package org.secchi.media.tls;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EINVAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_get;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVFormatContext.Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.Log;
import org.secchi.media.ffmpeg.Ffmpeg;

/** Sends all that a demuxer opens through the relays: its own address, and a playlist's segments and keys. */
@SuppressWarnings("rawtypes")
final class OpenHook implements AutoCloseable {
    private static final Map<Long, OpenHook> ACTIVE = new ConcurrentHashMap<>();

    // JavaCPP has room for only ten callbacks of a kind, so one serves all.
    private static final Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer CALLBACK =
            new Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer() {
                @Override
                public int call(
                        AVFormatContext context,
                        PointerPointer io,
                        BytePointer url,
                        int flags,
                        PointerPointer options) {
                    try {
                        OpenHook hook = ACTIVE.get(context.opaque().address());
                        return hook == null
                                ? AVERROR_EXIT
                                : hook.open(context, io, url.getString(StandardCharsets.UTF_8), flags, options);
                    } catch (RuntimeException e) {
                        Log.debug("cannot open a connection: " + e.getMessage());
                        return AVERROR_EXIT;
                    }
                }
            }.retainReference();

    private final Pointer key = new BytePointer(1);
    private final Relays relays;
    private final Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer usual;

    OpenHook(AVFormatContext context, Relays relays) {
        this.relays = relays;
        usual = context.io_open();
        context.io_open(CALLBACK).opaque(key);
        ACTIVE.put(key.address(), this);
        // Whatever gets past this hook fails, and does not go unverified.
        Ffmpeg.check(av_opt_set(context, "protocol_blacklist", "tls", 0), "cannot set up TLS");
    }

    private int open(AVFormatContext context, PointerPointer io, String named, int flags, PointerPointer options) {
        String url = relays.original(named).orElse(named);
        relays.forgetTransientFailure();
        int result = openAsItIs(context, io, relays.route(url), flags, options);
        // That is the error for a redirect from HTTP to HTTPS, whose target FFmpeg does not tell.
        if (result == AVERROR_EINVAL()
                && !Relays.isTls(url)
                && !relays.routeHttp(url).equals(url)) {
            Ffmpeg.clearFirstError();
            result = openAsItIs(context, io, relays.routeHttp(url), flags, options);
        }
        if (result >= 0) {
            restoreLocation(io.get(0));
        }
        return result;
    }

    /** FFmpeg takes the options that it knows out of the dictionary, so each attempt gets a copy. */
    private int openAsItIs(AVFormatContext context, PointerPointer io, String url, int flags, PointerPointer options) {
        AVDictionary copy = new AVDictionary(null);
        if (!Ffmpeg.isNull(options)) {
            av_dict_copy(copy, new AVDictionary(options.get(0)), 0);
        }
        if (relays.original(url).isPresent()) {
            // Any value that is no address keeps FFmpeg from sending the plain request to the environment's proxy.
            av_dict_set(copy, "http_proxy", "none", 0);
        }
        try (BytePointer text = new BytePointer(url, StandardCharsets.UTF_8);
                PointerPointer<Pointer> own = new PointerPointer<>(1).put(0, copy)) {
            int result = usual.call(context, io, text, flags, own);
            av_dict_free(own);
            return result;
        }
    }

    /** HLS resolves a playlist's entries against its address, where {@code //host/path} must keep to HTTPS. */
    private void restoreLocation(Pointer io) {
        String location = option(io, "location");
        if ((option(io, "mime_type") + " " + location).matches("(?is).*(mpegurl|\\.m3u8?\\b).*")) {
            relays.original(location).ifPresent(original -> {
                try (BytePointer name = new BytePointer("location");
                        BytePointer value = new BytePointer(original, StandardCharsets.UTF_8)) {
                    av_opt_set(io, name, value, AV_OPT_SEARCH_CHILDREN);
                }
            });
        }
    }

    private static String option(Pointer io, String name) {
        BytePointer value = new BytePointer((Pointer) null);
        if (av_opt_get(io, name, AV_OPT_SEARCH_CHILDREN, value) < 0 || value.isNull()) {
            return "";
        }
        String text = value.getString(StandardCharsets.UTF_8);
        av_free(value);
        return text;
    }

    @Override
    public void close() {
        ACTIVE.remove(key.address());
        key.close();
    }
}
