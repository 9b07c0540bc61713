package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_hw_config;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_NONE;

import java.nio.ByteBuffer;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecHWConfig;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.FrameSideData;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;
import org.secchi.media.ffmpeg.HardwareFrames;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.ffmpeg.Scaler;

/** Turns frames into packets, converting them first if the encoder cannot take their layout, depth or range. */
public final class Encoder implements AutoCloseable {
    private final ResourceStack resources = new ResourceStack();
    private final Scaler scaler = resources.add(new Scaler(), Scaler::close);
    private final NativeFrame converted = resources.add(new NativeFrame(), NativeFrame::close);
    private final OutputTarget target;
    private final SourceInfo source;
    private final EncoderPixelFormat inputFormat;
    private final @Nullable HardwareFrames surfaces;
    private AVCodecContext context;
    private final Rational timeBase;
    private boolean eased;
    private long lastPts = -1;

    /** Opens just the target's own encoder. {@link EncoderFactory#open} looks for hardware, and falls back from it. */
    Encoder(OutputTarget target, SourceInfo source) {
        this.target = target;
        this.source = source;
        inputFormat = EncoderPixelFormat.of(target, source);
        boolean coarse = target.hasFixedRate() || target.encoderName().matches("mpeg(4|[12]video)");
        timeBase = coarse ? source.frameRate().inverse() : source.timeBase();
        try {
            surfaces = EncoderPixelFormat.needsSurfaces(target.encoder())
                    ? resources.add(openSurfaces(), HardwareFrames::close)
                    : null;
            context = open(EncoderOptions.of(target, source));
        } catch (SecchiException e) {
            resources.close();
            throw new SecchiException("the " + target.encoderName() + " encoder cannot start: " + e.getMessage());
        }
    }

    private HardwareFrames openSurfaces() {
        AVCodecHWConfig device = avcodec_get_hw_config(target.encoder(), 0);
        return new HardwareFrames(
                device.device_type(),
                device.pix_fmt(),
                inputFormat.pixelFormat(),
                new Size(source.format().width(), source.format().height()));
    }

    private AVCodecContext open(Map<String, String> wanted) {
        AVCodecContext made = avcodec_alloc_context3(target.encoder());
        made.width(source.format().width()).height(source.format().height()).pix_fmt(inputFormat.pixelFormat());
        made.colorspace(PixelFormats.matrixTag(inputFormat.pixelFormat(), inputFormat.colour()))
                .color_range(PixelFormats.rangeTag(inputFormat.colour()));
        source.appearance().applyTo(made);
        source.frameRate().storeIn(made.framerate());
        timeBase.storeIn(made.time_base());
        made.flags(
                made.flags() | AV_CODEC_FLAG_FRAME_DURATION | target.container().encoderFlags());
        if (surfaces != null) {
            surfaces.serve(made);
        }
        Ffmpeg.forgetComplaints();
        try (FfmpegOptions options = new FfmpegOptions(wanted)) {
            int result = avcodec_open2(made, target.encoder(), options.dictionary());
            if (result < 0) {
                avcodec_free_context(made);
                throw new SecchiException(Ffmpeg.explain(result));
            }
        }
        return made;
    }

    /**
     * Encodes a live source with the least effort from the next frame on, or as usual again. FFmpeg cannot change that in a
     * running encoder, so another takes over, unless a container's header would then be wrong.
     */
    public void ease(boolean on) {
        if (on == eased) {
            return;
        }
        eased = on;
        Map<String, String> usual = EncoderOptions.of(target, source);
        Map<String, String> least = EncoderOptions.eased(target, usual);
        if (!least.equals(usual)) {
            AVCodecContext next = open(on ? least : usual);
            boolean fits = header(next).equals(header(context));
            avcodec_free_context(fits ? context : next);
            context = fits ? next : context;
        }
    }

    private static ByteBuffer header(AVCodecContext encoder) {
        int size = encoder.extradata_size();
        return size == 0
                ? ByteBuffer.allocate(0)
                : encoder.extradata().capacity(size).asByteBuffer();
    }

    public EncoderPixelFormat intake() {
        return inputFormat;
    }

    public AVCodecContext context() {
        return context;
    }

    public Rational timeBase() {
        return timeBase;
    }

    /** Takes times in the source's time base, and returns the time that the frame's packet will have. */
    public long send(NativeFrame pixels, long pts, long duration, boolean keyframe) {
        return send(fitted(pixels), pts, duration, keyframe);
    }

    public long send(NativeFrame pixels, FrameSideData sideData, long pts, long duration) {
        AVFrame frame = fitted(pixels);
        sideData.putInto(frame);
        return send(frame, pts, duration, false);
    }

    private AVFrame fitted(NativeFrame pixels) {
        AVFrame frame = inputFormat.isDeep() ? pixels.rawAtDepth() : pixels.raw();
        if (inputFormat.colour().equals(source.format().colour()) && frame.format() == inputFormat.pixelFormat()) {
            return frame;
        }
        converted.reserve(context.width(), context.height(), inputFormat.pixelFormat(), inputFormat.colour());
        scaler.convert(frame, converted.raw());
        return converted.raw();
    }

    private long send(AVFrame frame, long pts, long duration, boolean keyframe) {
        lastPts = target.isRaw() ? lastPts + 1 : Math.max(source.timeBase().rescale(pts, timeBase), lastPts + 1);
        frame.pts(lastPts).duration(Math.max(1, source.timeBase().rescale(duration, timeBase)));
        frame.pict_type(keyframe ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_NONE);
        frame.sample_aspect_ratio(context.sample_aspect_ratio());
        frame.color_primaries(context.color_primaries()).color_trc(context.color_trc());
        check(avcodec_send_frame(context, surfaces == null ? frame : surfaces.upload(frame)));
        return lastPts;
    }

    /** Ends the input, after which the packets that are still held come out. */
    public void flush() {
        check(avcodec_send_frame(context, null));
    }

    /** Returns false if the next packet needs more frames, or there is none. */
    public boolean receive(Packet into) {
        int result = avcodec_receive_packet(context, into.raw());
        if (result == AVERROR_EAGAIN() || result == AVERROR_EOF) {
            return false;
        }
        check(result);
        return true;
    }

    private void check(int result) {
        if (result < 0) {
            String fault = "the " + target.encoderName() + " encoder failed: " + Ffmpeg.describe(result);
            EncoderFactory.markFailed(target.encoderName(), fault);
            throw new SecchiException(fault);
        }
    }

    @Override
    public void close() {
        avcodec_free_context(context);
        resources.close();
    }
}
