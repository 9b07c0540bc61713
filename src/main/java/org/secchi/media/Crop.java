package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_FRAME_CROPPING;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.StreamSideData;

/** The edges that a container tells a player to hide, in pixels of the picture as it is stored. */
public record Crop(int top, int bottom, int left, int right) {
    public static final Crop NONE = new Crop(0, 0, 0, 0);

    /** Broadcast formats hide at most this share of each dimension, as overscan. */
    private static final double OVERSCAN = 0.04;

    /** The crop to apply while decoding. */
    public static Crop toApply(AVStream video) {
        return isOverscan(video) ? NONE : of(video);
    }

    private static Crop of(AVStream video) {
        return StreamSideData.get(video, AV_PKT_DATA_FRAME_CROPPING)
                .filter(edges -> edges.limit() >= 4 * Integer.BYTES)
                .map(edges -> edges.order(ByteOrder.LITTLE_ENDIAN))
                .map(edges -> new Crop(edges.getInt(), edges.getInt(), edges.getInt(), edges.getInt()))
                .orElse(NONE);
    }

    /**
     * Whether it is QuickTime's clean aperture of a broadcast format. Those edges are real picture, which editors
     * expect and most players show, so they stay and the tag is passed on.
     */
    static boolean isOverscan(AVStream video) {
        Crop crop = of(video);
        AVCodecParameters codec = video.codecpar();
        return !crop.equals(NONE)
                && Ffmpeg.codecName(codec.codec_id()).matches("dvvideo|mpeg2video|prores|dnxhd|v210|rawvideo")
                && crop.left + crop.right <= OVERSCAN * codec.width()
                && crop.top + crop.bottom <= OVERSCAN * codec.height();
    }

    /** Makes it the stream's crop. */
    public void storeIn(AVStream video) {
        ByteBuffer edges = ByteBuffer.allocate(4 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        StreamSideData.put(
                video,
                AV_PKT_DATA_FRAME_CROPPING,
                edges.putInt(top).putInt(bottom).putInt(left).putInt(right));
    }

    /** The FFmpeg filter that applies it to frames of this size. There is none if nothing would be left. */
    public List<String> filters(int width, int height) {
        long keptWidth = (long) width - left - right;
        long keptHeight = (long) height - top - bottom;
        return equals(NONE) || keptWidth <= 0 || keptHeight <= 0 || (top | bottom | left | right) < 0
                ? List.of()
                : List.of("crop=" + keptWidth + ":" + keptHeight + ":" + left + ":" + top + ":exact=1");
    }
}
