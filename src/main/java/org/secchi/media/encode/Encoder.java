package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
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
import org.secchi.media.ffmpeg.Codecs;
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
    private final @Nullable HardwareFrames hardwareFrames;
    private AVCodecContext context;
    private final Rational timeBase;
    private final Map<String, String> options;

    /** Set for H.264 or H.265 whose parameter sets come in its packets. */
    private @Nullable ParameterSets parameterSets;

    private boolean reducedEffort;
    private long lastPts = -1;

    /**
     * Opens exactly the target's encoder. {@link EncoderFactory#open} also tries hardware, and falls back to software.
     */
    Encoder(OutputTarget target, SourceInfo source) {
        this(target, source, EncoderOptions.of(target, source));
    }

    Encoder(OutputTarget target, SourceInfo source, Map<String, String> options) {
        this.options = options;
        this.target = target;
        this.source = source;
        inputFormat = EncoderPixelFormat.of(target, source);
        boolean coarse = target.hasFixedRate() || target.encoderName().matches("mpeg(4|[12]video)");
        timeBase = coarse ? source.frameRate().inverse() : source.timeBase();
        try {
            hardwareFrames = EncoderPixelFormat.needsHardwareFrames(target.encoder())
                    ? resources.add(openSurfaces(), HardwareFrames::close)
                    : null;
            context = open(options);
        } catch (SecchiException e) {
            resources.close();
            throw new SecchiException("the " + target.encoderName() + " encoder cannot start: " + e.getMessage());
        }
        if (Codecs.isH26x(context.codec_id()) && context.extradata_size() == 0) {
            parameterSets = new ParameterSets(context.codec_id() == AV_CODEC_ID_HEVC, new byte[0]);
            if (target.container().encoderFlags() != 0) {
                learnHeader(parameterSets);
            }
        }
    }

    /**
     * The container wants the parameter sets before the first packet, but V4L2's encoders give them no sooner. So a
     * frame is encoded for them alone, and the encoder is started again.
     */
    private void learnHeader(ParameterSets sets) {
        try (NativeFrame blank = new NativeFrame();
                Packet packet = new Packet()) {
            blank.writable(source.format())
                    .planes()
                    .forEach(plane -> plane.data().fill((byte) 128));
            converted.reserve(context.width(), context.height(), inputFormat.pixelFormat(), inputFormat.colour());
            scaler.convert(blank.raw(), converted.raw());
            send(converted.raw(), 0, 1, true);
            flush();
            while (receive(packet)) {
                av_packet_unref(packet.raw());
            }
            lastPts = -1;
            avcodec_free_context(context);
            context = open(options);
            byte[] header = sets.bytes();
            context.extradata(Ffmpeg.paddedCopy(header)).extradata_size(header.length);
        } catch (RuntimeException e) {
            close();
            throw e;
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
        AVCodecContext opened = avcodec_alloc_context3(target.encoder());
        opened.width(source.format().width()).height(source.format().height()).pix_fmt(inputFormat.pixelFormat());
        opened.colorspace(PixelFormats.matrixTag(inputFormat.pixelFormat(), inputFormat.colour()))
                .color_range(PixelFormats.rangeTag(inputFormat.colour()));
        source.display().applyTo(opened);
        source.frameRate().storeIn(opened.framerate());
        timeBase.storeIn(opened.time_base());
        opened.flags(opened.flags()
                | AV_CODEC_FLAG_FRAME_DURATION
                | target.container().encoderFlags());
        if (hardwareFrames != null) {
            hardwareFrames.attachTo(opened);
        }
        Ffmpeg.clearFirstError();
        try (FfmpegOptions given = new FfmpegOptions(wanted)) {
            int result = avcodec_open2(opened, target.encoder(), given.dictionary());
            if (result < 0) {
                avcodec_free_context(opened);
                throw new SecchiException(Ffmpeg.explain(result));
            }
        }
        return opened;
    }

    /**
     * Switches a live source's encoder to its least effort from the next frame on, or back. FFmpeg cannot change that
     * in a running encoder, so a new one replaces it, unless its extradata would no longer match the container's
     * header.
     */
    public void reduceEffort(boolean on) {
        if (on == reducedEffort) {
            return;
        }
        reducedEffort = on;
        Map<String, String> least = EncoderOptions.withLeastEffort(target, options);
        if (!least.equals(options)) {
            AVCodecContext next = open(on ? least : options);
            boolean fits = extradata(next).equals(extradata(context));
            avcodec_free_context(fits ? context : next);
            context = fits ? next : context;
        }
    }

    private static ByteBuffer extradata(AVCodecContext encoder) {
        int size = encoder.extradata_size();
        return size == 0
                ? ByteBuffer.allocate(0)
                : encoder.extradata().capacity(size).asByteBuffer();
    }

    /** The pixel format that the encoder is given. */
    public int pixelFormat() {
        return inputFormat.pixelFormat();
    }

    public AVCodecContext context() {
        return context;
    }

    public Rational timeBase() {
        return timeBase;
    }

    /** Takes times in the source's time base, and returns the time that the frame's packet will have. */
    public long send(NativeFrame pixels, long pts, long duration, boolean keyframe) {
        return send(inInputFormat(pixels), pts, duration, keyframe);
    }

    public long send(NativeFrame pixels, FrameSideData sideData, long pts, long duration) {
        AVFrame frame = inInputFormat(pixels);
        sideData.putInto(frame);
        return send(frame, pts, duration, false);
    }

    private AVFrame inInputFormat(NativeFrame pixels) {
        AVFrame frame = inputFormat.isHighDepth() ? pixels.rawAtDepth() : pixels.raw();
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
        check(avcodec_send_frame(context, hardwareFrames == null ? frame : hardwareFrames.upload(frame)));
        return lastPts;
    }

    /** Ends the input, so that the buffered packets can be received. */
    public void flush() {
        check(avcodec_send_frame(context, null));
    }

    /** Returns false if the next packet needs more frames, or there is none. */
    public boolean receive(Packet into) {
        do {
            int result = avcodec_receive_packet(context, into.raw());
            if (result == AVERROR_EAGAIN() || result == AVERROR_EOF) {
                return false;
            }
            check(result);
        } while (parameterSets != null && !parameterSets.complete(into));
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
