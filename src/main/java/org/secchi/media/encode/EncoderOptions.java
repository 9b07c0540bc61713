package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_find;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.jspecify.annotations.Nullable;
import org.secchi.Suggestion;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The flags and Secchi's defaults as the options of an FFmpeg encoder. */
final class EncoderOptions {
    private static final List<String> PRESETS = List.of(
            "ultrafast", "superfast", "veryfast", "faster", "fast", "medium", "slow", "slower", "veryslow", "placebo");
    private static final int WORST_CRF = 51;

    /** The bitrate for encoders with no constant-quality mode, whose own default is 200 kbit/s at any size. */
    private static final double BITS_PER_PIXEL = 0.15;

    /** To optimize its Huffman tables, the JPEG encoder allocates 12 bytes a pixel in one block. */
    private static final long MAX_PIXELS_FOR_OPTIMAL_HUFFMAN = 30_000_000;

    private EncoderOptions() {}

    /** Throws IllegalArgumentException for a flag that the encoder would refuse or ignore. */
    static void check(AVCodec encoder, EncoderSettings encoding) {
        requireOption(encoder, "preset", encoding.preset());
        requireOption(encoder, "crf", encoding.crf());
        if (encoding.crf() != null && encoding.bitrate() != null) {
            throw new IllegalArgumentException("give --crf for a constant quality or --bitrate, not both");
        }
        if (isX26x(encoder) && encoding.preset() != null && !PRESETS.contains(encoding.preset())) {
            throw new IllegalArgumentException("there is no --preset '" + encoding.preset() + "'; "
                    + Suggestion.advice(encoding.preset(), PRESETS));
        }
        if (isX26x(encoder) && encoding.crf() != null && !(encoding.crf() >= 0 && encoding.crf() <= WORST_CRF)) {
            throw new IllegalArgumentException("--crf must be from 0 to " + WORST_CRF + ", not " + encoding.crf());
        }
    }

    private static void requireOption(AVCodec encoder, String name, @Nullable Object value) {
        AVCodecContext probe = avcodec_alloc_context3(encoder);
        boolean known = !Ffmpeg.isNull(av_opt_find(probe, name, null, 0, AV_OPT_SEARCH_CHILDREN));
        avcodec_free_context(probe);
        if (value != null && !known) {
            throw new IllegalArgumentException(
                    "--" + name + " does not apply to the " + encoder.name().getString() + " encoder");
        }
    }

    static Map<String, String> of(OutputTarget target, SourceInfo source) {
        EncoderSettings encoding = target.encoding();
        boolean realTime = target.isStream() || source.live();
        Map<String, String> options = new HashMap<>();
        options.put(
                "threads",
                String.valueOf(target.isPicture() ? 1 : realTime ? Codecs.MAX_THREADS - 1 : Codecs.MAX_THREADS));
        if (realTime) {
            // A viewer who joins waits for the next keyframe.
            options.put(
                    "g",
                    String.valueOf(Math.max(1, Math.round(source.frameRate().value()))));
            options.put("bf", "0");
            options.put("forced-idr", "1");
        } else if (target.container().isMp4()) {
            // A run that is killed plays up to its last keyframe, and editors seek faster.
            options.put(
                    "g",
                    String.valueOf(Math.max(1, Math.round(2 * source.frameRate().value()))));
        }
        switch (target.encoderName()) {
            case "libx264" -> options.putAll(Map.of("preset", realTime ? "superfast" : "veryfast", "crf", "20"));
            case "libx265" ->
                options.putAll(Map.of(
                        "preset",
                        realTime ? "ultrafast" : "veryfast",
                        "crf",
                        "22",
                        "x265-params",
                        "log-level=none" + (realTime ? ":open-gop=0" : "")));
            case "ffv1" ->
                options.putAll(Map.of(
                        "level", source.format().width() < 64 || source.format().height() < 64 ? "1" : "3", "g", "1"));
            case "prores_ks" -> options.put("profile", "hq");
            case "mjpeg" -> {
                boolean large =
                        (long) source.format().width() * source.format().height() > MAX_PIXELS_FOR_OPTIMAL_HUFFMAN;
                options.putAll(Map.of("qmin", "2", "qmax", "2", "huffman", large ? "default" : "optimal"));
            }
            default -> {
                double pixels = source.frameRate().value()
                        * source.format().width()
                        * source.format().height();
                if (encoding.crf() == null) {
                    options.put("b", String.valueOf((long) (BITS_PER_PIXEL * pixels)));
                }
            }
        }
        boolean usualX264 = encoding.preset() == null && target.encoderName().equals("libx264");
        if (usualX264 && target.isBroadcast()) {
            // Cameras share the cores, and viewers share the network. Deblocking and subme=1 save a third of the bits
            // for a sixth more time.
            options.putAll(Map.of("preset", "ultrafast", "crf", "23", "x264-params", "deblock=0:subme=1"));
        }
        if (usualX264 && !realTime) {
            // Each frame of look-ahead holds 8 MB at 1080p, and at this preset it buys little.
            options.put("x264-params", "rc-lookahead=4:sync-lookahead=0");
        }
        if (realTime && isX26x(target.encoder())) {
            options.put("tune", "zerolatency");
        }
        if (realTime && Codecs.isHardware(target.encoder())) {
            // Each encoder uses the options that it knows: NVENC the first three, VAAPI and Quick Sync the next two,
            // and VideoToolbox the last.
            options.putAll(Map.of(
                    "tune",
                    "ull",
                    "zerolatency",
                    "1",
                    "delay",
                    "0",
                    "async_depth",
                    "1",
                    "forced_idr",
                    "1",
                    "realtime",
                    "1"));
        }
        if (encoding.preset() != null) {
            options.put("preset", encoding.preset());
        }
        if (encoding.crf() != null) {
            options.put("crf", encoding.crf().toString());
        }
        if (encoding.bitrate() != null) {
            options.remove("crf");
            options.put("b", encoding.bitrate().toString());
            if (realTime) {
                // A link's capacity holds for every second, not just on average.
                options.put("maxrate", encoding.bitrate().toString());
                options.put("bufsize", encoding.bitrate().toString());
            }
        }
        return options;
    }

    /**
     * The options of a live encoder at its least effort. x264 keeps the same parameter sets, so players notice nothing.
     */
    static Map<String, String> withLeastEffort(OutputTarget target, Map<String, String> usual) {
        Map<String, String> options = new HashMap<>(usual);
        if (target.encoderName().equals("libx265")) {
            options.put("preset", "ultrafast");
        } else if (target.encoderName().equals("libx264")
                && (usual.containsKey("x264-params") || !"ultrafast".equals(usual.get("preset")))) {
            // From "fast" on, a preset changes the chroma QP offset, which is in the parameter sets and so must be
            // kept.
            int shift = PRESETS.indexOf(usual.get("preset")) >= PRESETS.indexOf("fast") ? -2 : 0;
            options.put(
                    "x264-params",
                    "subme=0:me=dia:partitions=none:trellis=0:mixed-refs=0:no-deblock=1:scenecut=0:chroma-qp-offset="
                            + shift);
        }
        return options;
    }

    static boolean isPreset(@Nullable String name) {
        return name != null && PRESETS.contains(name);
    }

    private static boolean isX26x(AVCodec encoder) {
        return encoder.name().getString().matches("libx26[45]");
    }
}
