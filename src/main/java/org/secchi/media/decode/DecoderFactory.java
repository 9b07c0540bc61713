package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_COPY_OPAQUE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_EF_EXPLODE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;

import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.DriverAdvice;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.ffmpeg.HardwareFrames;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.SizeLimit;

/** Opens a video's decoder, in hardware where that is wanted and works. */
final class DecoderFactory {
    /** For smaller frames, starting a device and downloading from it cost more than decoding in software. */
    private static final int MIN_HARDWARE_PIXELS = 1280 * 720;

    private DecoderFactory() {}

    /** The caller frees the result. */
    static AVCodecContext open(PacketInput input, Hardware wanted) {
        AVCodecParameters stream = input.video().codecpar();
        AVCodec software = avcodec_find_decoder(stream.codec_id());
        if (Ffmpeg.isNull(software)) {
            throw input.lastingFailure("there is no decoder for its codec, " + Ffmpeg.codecName(stream.codec_id()));
        }
        boolean asked = wanted != Hardware.AUTO;
        // The size of bare RTP is unknown until its first frame.
        boolean worthwhile = asked || stream.width() == 0 || stream.width() * stream.height() >= MIN_HARDWARE_PIXELS;
        for (Hardware kind :
                worthwhile && Codecs.isH26x(stream.codec_id()) ? wanted.candidates() : List.<Hardware>of()) {
            try {
                // V4L2's decoders lose a frame's side data, and cannot fall back to software.
                if (asked || kind != Hardware.V4L2) {
                    return openInHardware(input, software, kind);
                }
            } catch (SecchiException e) {
                if (asked) {
                    Hardware.logOnce("the hardware cannot decode here (" + e.getMessage() + "), so software does");
                }
                DriverAdvice.of(kind, String.valueOf(e.getMessage())).ifPresent(Hardware::logOnce);
            }
        }
        try {
            return open(input, software, null);
        } catch (SecchiException e) {
            throw input.failure("its video cannot be decoded (" + e.getMessage() + ")");
        }
    }

    /**
     * Given a device, FFmpeg's decoder tries it for each new stream format, and decodes in software what the device
     * refuses.
     */
    private static AVCodecContext openInHardware(PacketInput input, AVCodec software, Hardware kind) {
        if (kind != Hardware.V4L2) {
            return open(input, software, HardwareFrames.openDevice(kind.deviceType()));
        }
        String name = kind.nameFor(software.id());
        AVCodec codec = avcodec_find_decoder_by_name(name);
        if (Ffmpeg.isNull(codec)) {
            throw new SecchiException("this FFmpeg has no " + name);
        }
        AVCodecContext context = open(input, codec, null);
        Hardware.logOnce("Decoding with " + name);
        return context;
    }

    /** Takes over the device. */
    private static AVCodecContext open(PacketInput input, AVCodec codec, @Nullable AVBufferRef device) {
        SizeLimit limit = SizeLimit.of(input.address());
        boolean picture = limit == SizeLimit.PICTURE;
        AVCodecContext context = avcodec_alloc_context3(codec);
        avcodec_parameters_to_context(context, input.video().codecpar());
        context.pkt_timebase(input.video().time_base())
                .max_pixels(limit.pixels())
                .hw_device_ctx(device);
        context.flags(context.flags() | AV_CODEC_FLAG_COPY_OPAQUE);
        context.thread_count(picture ? 1 : Codecs.MAX_THREADS);
        if (input.isLive()) {
            // Frame threads would each add a frame of delay.
            context.thread_type(AVCodecContext.FF_THREAD_SLICE);
        }
        if (picture && codec.id() == AV_CODEC_ID_MJPEG) {
            // Otherwise the missing part of a truncated JPEG would be concealed without an error.
            context.err_recognition(AV_EF_EXPLODE);
        }
        int result = avcodec_open2(context, codec, (PointerPointer<?>) null);
        if (result < 0) {
            avcodec_free_context(context);
            throw new SecchiException(Ffmpeg.describe(result));
        }
        return context;
    }
}
