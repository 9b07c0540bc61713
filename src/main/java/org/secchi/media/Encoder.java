package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_COLOR_RANGE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CONFIG_PIX_FORMAT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.SecchiException;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;

/** Turns frames into packets, converting them first if the encoder cannot take their layout, depth or range. */
final class Encoder implements AutoCloseable {
    private final Resources resources = new Resources();
    private final AVCodecContext context;
    private final Scaler scaler = resources.add(new Scaler(), Scaler::close);
    private final NativeFrame converted = resources.add(new NativeFrame(), NativeFrame::close);
    private final Rational sourceBase;
    private final Colour colour;
    private final boolean deep;
    private final boolean recolours;
    private final boolean fixedRate;
    private final String name;
    private long lastPts = -1;

    Encoder(Target target, SourceInfo source) {
        AVCodec codec = target.encoder();
        Format format = source.format();
        name = codec.name().getString();
        sourceBase = source.timeBase();
        fixedRate = target.isRaw();
        context = Codecs.allocate(codec, resources);
        int pixelFormat = choosePixelFormat(target, source);
        colour = chooseColour(codec, pixelFormat, format.colour());
        deep = PixelFormats.nearestDepth(pixelFormat) > 8;
        recolours = !colour.equals(format.colour());

        context.width(format.width()).height(format.height()).pix_fmt(pixelFormat);
        context.colorspace(PixelFormats.matrixTag(pixelFormat, colour)).color_range(PixelFormats.rangeTag(colour));
        source.appearance().applyTo(context);
        source.frameRate().storeIn(context.framerate());
        boolean coarse = target.hasFixedRate() || name.matches("mpeg(4|[12]video)");
        (coarse ? source.frameRate().inverse() : sourceBase).storeIn(context.time_base());
        context.flags(context.flags()
                | AV_CODEC_FLAG_FRAME_DURATION
                | target.container().encoderFlags());
        Ffmpeg.forgetComplaints();
        try (Options options = new Options(EncoderOptions.of(target, source))) {
            int result = avcodec_open2(context, codec, options.dictionary());
            if (result < 0) {
                resources.close();
                throw new SecchiException("the " + name + " encoder cannot start: " + Ffmpeg.explain(result));
            }
        }
    }

    private static int choosePixelFormat(Target target, SourceInfo source) {
        Layout layout = source.format().layout();
        int bits = target.encoding().bits();
        boolean alpha = target.isPicture()
                && source.extras().transparent()
                && target.encoder().id() != AV_CODEC_ID_MJPEG;
        int wanted = alpha
                ? av_get_pix_fmt(layout == Layout.GREY ? (bits > 8 ? "ya16" : "ya8") : (bits > 8 ? "rgba64" : "rgba"))
                : PixelFormats.of(target.keepsLayout() ? layout : Layout.YUV420, bits);
        List<Integer> supported = Codecs.supported(target.encoder(), AV_CODEC_CONFIG_PIX_FORMAT).stream()
                .map(PixelFormats::withoutRange)
                .toList();
        if (supported.isEmpty() || supported.contains(wanted)) {
            return wanted;
        }
        int[] candidates = IntStream.concat(
                        supported.stream().mapToInt(Integer::intValue), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return avcodec_find_best_pix_fmt_of_list(candidates, wanted, alpha ? 1 : 0, null);
    }

    private static Colour chooseColour(AVCodec codec, int pixelFormat, Colour source) {
        Layout layout = PixelFormats.nearestLayout(pixelFormat);
        if (layout == Layout.RGB || layout == Layout.GREY || codec.id() == AV_CODEC_ID_MJPEG) {
            return Colour.FULL;
        }
        List<Integer> ranges = Codecs.supported(codec, AV_CODEC_CONFIG_COLOR_RANGE);
        boolean keepsRange = ranges.isEmpty() || ranges.contains(PixelFormats.rangeTag(source));
        return keepsRange ? source : new Colour(source.matrix(), !source.fullRange());
    }

    AVCodecContext context() {
        return context;
    }

    Rational timeBase() {
        return Rational.of(context.time_base());
    }

    /** Takes times in the source's time base, and returns the time that the frame's packet will have. */
    long send(NativeFrame pixels, long pts, long duration, boolean keyframe) {
        return send(fitted(pixels), pts, duration, keyframe);
    }

    long send(NativeFrame pixels, FrameNotes notes, long pts, long duration) {
        AVFrame frame = fitted(pixels);
        notes.putInto(frame);
        return send(frame, pts, duration, false);
    }

    private AVFrame fitted(NativeFrame pixels) {
        AVFrame frame = deep ? pixels.deepest() : pixels.raw();
        if (!recolours && frame.format() == context.pix_fmt()) {
            return frame;
        }
        converted.reserve(context.width(), context.height(), context.pix_fmt(), colour);
        scaler.convert(frame, converted.raw());
        return converted.raw();
    }

    private long send(AVFrame frame, long pts, long duration, boolean keyframe) {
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
