package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HARDWARE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_CAP_HYBRID;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_supported_config;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;

/** Allocates FFmpeg's codecs, and asks what an encoder supports. */
public final class Codecs {
    /** Each thread holds frames of its own, and more of them than this gain little. */
    public static final int MAX_THREADS = Math.min(Runtime.getRuntime().availableProcessors() + 1, 6);

    private Codecs() {}

    public static boolean isH26x(int codec) {
        return codec == AV_CODEC_ID_H264 || codec == AV_CODEC_ID_HEVC;
    }

    /** Whether it is an H.264 or H.265 encoder that needs a device. */
    public static boolean isHardware(AVCodec encoder) {
        return isH26x(encoder.id()) && (encoder.capabilities() & (AV_CODEC_CAP_HARDWARE | AV_CODEC_CAP_HYBRID)) != 0;
    }

    public static AVCodecContext allocate(AVCodec codec, ResourceStack owner) {
        return owner.add(avcodec_alloc_context3(codec), owned -> avcodec_free_context(owned));
    }

    /** An empty list means that the encoder takes any value. */
    public static List<Integer> supported(AVCodec codec, int what) {
        try (PointerPointer<IntPointer> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1).put(0)) {
            avcodec_get_supported_config(null, codec, what, 0, list, count);
            return IntStream.range(0, count.get())
                    .mapToObj(i -> new IntPointer(list.get(0)).get(i))
                    .toList();
        }
    }
}
