package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.AVCHROMA_LOC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE431;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_SMPTE432;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.secchi.frame.Format;
import org.secchi.frame.Layout;
import org.secchi.media.ffmpeg.StreamSideData;

/**
 * The tags that tell a player how to show the pixels, which pass from the source to the output.
 *
 * @param displayMatrix the container's rotation as FFmpeg's nine numbers, or none
 */
public record DisplayMetadata(
        int primaries,
        int transfer,
        int chromaLocation,
        Rational sampleAspectRatio,
        List<Integer> displayMatrix,
        ViewingTags viewing) {
    private static final Rational UNKNOWN_ASPECT_RATIO = new Rational(0, 1);
    private static final int MATRIX_ENTRIES = 9;

    static final DisplayMetadata UNSPECIFIED = new DisplayMetadata(
            AVCOL_PRI_UNSPECIFIED,
            AVCOL_TRC_UNSPECIFIED,
            AVCHROMA_LOC_UNSPECIFIED,
            UNKNOWN_ASPECT_RATIO,
            List.of(),
            ViewingTags.NONE);

    /**
     * The first frame has been through the decode filters, which applied the orientation, but is not yet converted to
     * the format.
     */
    public static DisplayMetadata of(
            Address address,
            AVStream stream,
            AVFrame first,
            Orientation orientation,
            FrameRequirements requirements,
            Format format) {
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
                orientation.equals(Orientation.NONE) ? matrixOf(stream) : List.of(),
                ViewingTags.of(address, stream, first, !orientation.equals(Orientation.NONE), requirements));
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
        return numbersOf(StreamSideData.get(stream, AV_PKT_DATA_DISPLAYMATRIX));
    }

    static List<Integer> numbersOf(Optional<ByteBuffer> matrix) {
        return matrix.map(bytes -> IntStream.range(0, MATRIX_ENTRIES)
                        .mapToObj(bytes.asIntBuffer()::get)
                        .toList())
                .orElse(List.of());
    }

    public boolean hasWideGamut() {
        return primaries == AVCOL_PRI_BT2020 || primaries == AVCOL_PRI_SMPTE431 || primaries == AVCOL_PRI_SMPTE432;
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
        ByteBuffer matrix = ByteBuffer.allocate(MATRIX_ENTRIES * Integer.BYTES).order(ByteOrder.nativeOrder());
        displayMatrix.forEach(matrix::putInt);
        StreamSideData.put(stream, AV_PKT_DATA_DISPLAYMATRIX, matrix);
    }
}
