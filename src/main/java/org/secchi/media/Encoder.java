package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_COLOR_RANGE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_GLOBALHEADER;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.SecchiException;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/** Turns frames into packets, converting them first if the encoder cannot take their layout or range. */
final class Encoder implements AutoCloseable {
    private final Resources resources = new Resources();
    private final AVCodecContext context;
    private final Scaler scaler = resources.add(new Scaler(), Scaler::close);
    private final NativeFrame converted = resources.add(new NativeFrame(), NativeFrame::close);
    private final Rational sourceBase;
    private final Colour colour;
    private final boolean converts;
    private final boolean fixedRate;
    private final String name;
    private long lastPts = -1;

    Encoder(Target target, SourceInfo source) {
        AVCodec codec = target.encoder();
        Format format = source.format();
        name = codec.name().getString();
        sourceBase = source.timeBase();
        fixedRate = target.isRaw();
        context = resources.add(avcodec_alloc_context3(codec), owned -> avcodec_free_context(owned));
        int pixelFormat = choosePixelFormat(target, format.layout());
        colour = chooseColour(codec, pixelFormat, format.colour());
        converts = pixelFormat != PixelFormats.of(format.layout()) || !colour.equals(format.colour());

        context.width(format.width()).height(format.height()).pix_fmt(pixelFormat);
        context.colorspace(PixelFormats.matrixTag(pixelFormat, colour)).color_range(PixelFormats.rangeTag(colour));
        source.appearance().applyTo(context);
        source.frameRate().storeIn(context.framerate());
        boolean coarse = target.hasFixedRate() || name.matches("mpeg(4|[12]video)");
        (coarse ? source.frameRate().inverse() : sourceBase).storeIn(context.time_base());
        boolean globalHeader = (target.container().format().flags() & AVFMT_GLOBALHEADER) != 0;
        context.flags(
                context.flags() | AV_CODEC_FLAG_FRAME_DURATION | (globalHeader ? AV_CODEC_FLAG_GLOBAL_HEADER : 0));
        Ffmpeg.forgetComplaints();
        try (Options options = new Options(EncoderOptions.of(target, source))) {
            int result = avcodec_open2(context, codec, options.dictionary());
            if (result < 0) {
                resources.close();
                throw new SecchiException("the " + name + " encoder cannot start: " + Ffmpeg.explain(result));
            }
        }
    }

    private static int choosePixelFormat(Target target, Layout layout) {
        int wanted = target.keepsLayout() ? PixelFormats.of(layout) : AV_PIX_FMT_YUV420P;
        List<Integer> supported = supported(target.encoder(), AV_CODEC_CONFIG_PIX_FORMAT).stream()
                .map(PixelFormats::withoutRange)
                .toList();
        if (supported.isEmpty() || supported.contains(wanted)) {
            return wanted;
        }
        int[] candidates = IntStream.concat(
                        supported.stream().mapToInt(Integer::intValue), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return avcodec_find_best_pix_fmt_of_list(candidates, wanted, 0, null);
    }

    private static Colour chooseColour(AVCodec codec, int pixelFormat, Colour source) {
        Layout layout = PixelFormats.nearestLayout(pixelFormat);
        if (layout == Layout.RGB || layout == Layout.GREY || codec.id() == AV_CODEC_ID_MJPEG) {
            return Colour.FULL;
        }
        List<Integer> ranges = supported(codec, AV_CODEC_CONFIG_COLOR_RANGE);
        boolean keepsRange = ranges.isEmpty() || ranges.contains(PixelFormats.rangeTag(source));
        return keepsRange ? source : new Colour(source.matrix(), !source.fullRange());
    }

    /** An empty list means that the encoder takes any value. */
    private static List<Integer> supported(AVCodec codec, int what) {
        try (PointerPointer<IntPointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1).put(0)) {
            avcodec_get_supported_config(null, codec, what, 0, list, count);
            return IntStream.range(0, count.get())
                    .mapToObj(i -> new IntPointer(list.get(0)).get(i))
                    .toList();
        }
    }

    AVCodecContext context() {
        return context;
    }

    Rational timeBase() {
        return Rational.of(context.time_base());
    }

    /** Takes times in the source's time base, and returns the time that the frame's packet will have. */
    long send(NativeFrame pixels, long pts, long duration, boolean keyframe) {
        AVFrame frame = pixels.raw();
        if (converts) {
            converted.reserve(context.width(), context.height(), context.pix_fmt(), colour);
            scaler.convert(frame, converted.raw());
            frame = converted.raw();
        }
        lastPts = fixedRate ? lastPts + 1 : Math.max(sourceBase.rescale(pts, timeBase()), lastPts + 1);
        frame.pts(lastPts).duration(Math.max(1, sourceBase.rescale(duration, timeBase())));
        frame.pict_type(keyframe ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_NONE);
        frame.sample_aspect_ratio(context.sample_aspect_ratio());
        frame.color_primaries(context.color_primaries()).color_trc(context.color_trc());
        check(avcodec_send_frame(context, frame));
        return lastPts;
    }

    /** Ends the input, after which the packets that are still held come out. */
    void flush() {
        check(avcodec_send_frame(context, null));
    }

    /** Returns false if the next packet needs more frames, or there is none. */
    boolean receive(Packet into) {
        int result = avcodec_receive_packet(context, into.raw());
        if (result == AVERROR_EAGAIN() || result == AVERROR_EOF) {
            return false;
        }
        check(result);
        return true;
    }

    private void check(int result) {
        if (result < 0) {
            throw new SecchiException("the " + name + " encoder failed: " + Ffmpeg.describe(result));
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
