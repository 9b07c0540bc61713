package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.IntPointer;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;
import org.secchi.media.ffmpeg.Ffmpeg;

/**
 * The tags that tell a player how to show the pixels, which pass from the source to the output.
 *
 * @param displayMatrix the container's rotation as FFmpeg's nine numbers, or none
 */
public record DisplayMetadata(
        int primaries, int transfer, int chromaLocation, Rational sampleAspectRatio, List<Integer> displayMatrix) {
    private static final Rational UNKNOWN_ASPECT_RATIO = new Rational(0, 1);
    private static final int MATRIX_ENTRIES = 9;

    static final DisplayMetadata UNSPECIFIED = new DisplayMetadata(
            AVCOL_PRI_UNSPECIFIED, AVCOL_TRC_UNSPECIFIED, AVCHROMA_LOC_UNSPECIFIED, UNKNOWN_ASPECT_RATIO, List.of());

    /**
     * The first frame has been through the decode filters, which applied the orientation, but is not yet converted to
     * the format.
     */
    public static DisplayMetadata of(
            AVStream stream, AVFrame first, Orientation orientation, FrameRequirements requirements, Format format) {
        Rational declared = Rational.of(stream.sample_aspect_ratio());
        Rational aspect = declared.numerator() <= 0
                ? Rational.of(first.sample_aspect_ratio())
                : orientation.transposed() ? declared.inverse() : declared;
        int chroma = format.layout() == Layout.YUV420 ? first.chroma_location() : AVCHROMA_LOC_UNSPECIFIED;
        return new DisplayMetadata(
                first.color_primaries(),
                first.color_trc(),
                chroma,
                requirements.size() == null ? aspect : afterScaling(aspect, first, format),
                orientation.equals(Orientation.NONE) ? matrixOf(stream) : List.of());
    }

    /**
     * The sample aspect ratio that keeps the picture's proportions. One that is nearly square, as at 854x480, is made
     * square.
     */
    private static Rational afterScaling(Rational aspect, AVFrame from, Format to) {
        double kept = (aspect.numerator() <= 0 ? 1 : aspect.value())
                * from.width()
                / from.height()
                * to.height()
                / to.width();
        try (AVRational fraction = av_d2q(Math.abs(kept - 1) < 0.01 ? 1 : kept, 1000)) {
            return Rational.of(fraction);
        }
    }

    static List<Integer> matrixOf(AVStream stream) {
        AVCodecParameters codec = stream.codecpar();
        AVPacketSideData rotation =
                av_packet_side_data_get(codec.coded_side_data(), codec.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
        return Ffmpeg.isNull(rotation)
                ? List.of()
                : IntStream.range(0, MATRIX_ENTRIES)
                        .mapToObj(new IntPointer(rotation.data())::get)
                        .toList();
    }

    public void applyTo(AVCodecContext encoder) {
        encoder.color_primaries(primaries).color_trc(transfer).chroma_sample_location(chromaLocation);
        sampleAspectRatio.storeIn(encoder.sample_aspect_ratio());
    }

    public void applyTo(AVStream stream) {
        sampleAspectRatio.storeIn(stream.sample_aspect_ratio());
        if (displayMatrix.isEmpty()) {
            return;
        }
        AVCodecParameters codec = stream.codecpar();
        AVPacketSideData list = new AVPacketSideData(codec.coded_side_data());
        int[] count = {codec.nb_coded_side_data()};
        AVPacketSideData added = av_packet_side_data_new(
                list, count, AV_PKT_DATA_DISPLAYMATRIX, (long) MATRIX_ENTRIES * Integer.BYTES, 0);
        codec.coded_side_data(list).nb_coded_side_data(count[0]);
        new IntPointer(added.data())
                .put(displayMatrix.stream().mapToInt(Integer::intValue).toArray());
    }
}
