package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_APNG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT2020;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT2020_NCL;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_UNSPECIFIED;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_ARIB_STD_B67;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_SMPTE2084;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_ICC_PROFILE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_remove_side_data;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Layout;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.FilterGraph;
import org.secchi.media.ffmpeg.PixelFormats;

/**
 * Makes decoded frames progressive, SDR and upright, one for one. A frame that is all three, which is the usual case,
 * does not come in here.
 */
final class DecodeFilters implements AutoCloseable {
    private final Rational timeBase;
    private final Orientation orientation;
    private final boolean deinterlaces;
    private final Deque<AVFrame> leftOver = new ArrayDeque<>();
    private @Nullable FilterGraph graph;
    private @Nullable Kind kind;
    private boolean interlaced;

    /** A graph serves for as long as these stay the same. */
    private record Kind(int width, int height, int format, int matrix, int range, int transfer, boolean interlaced) {}

    DecodeFilters(AVStream video, Orientation orientation, boolean picture) {
        this.orientation = orientation;
        timeBase = Rational.of(video.time_base());
        // PNG calls its progressive download interlaced too.
        deinterlaces = !picture
                && !Set.of(AV_CODEC_ID_PNG, AV_CODEC_ID_APNG)
                        .contains(video.codecpar().codec_id());
    }

    /** Returns false if the frame needs nothing. Otherwise it takes the frame's content, which comes out of {@link #receive}. */
    boolean takes(AVFrame frame) {
        // Once begun, the deinterlacer stays, and lets progressive frames through.
        interlaced |= deinterlaces
                && (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0
                && Math.min(frame.width(), frame.height()) >= 16;
        if (graph == null && !interlaced && !isHdr(frame) && orientation.equals(Orientation.NONE)) {
            return false;
        }
        if (isHdr(frame)) {
            assumeBt2020(frame);
        }
        Kind now = new Kind(
                frame.width(),
                frame.height(),
                frame.format(),
                frame.colorspace(),
                frame.color_range(),
                frame.color_trc(),
                interlaced);
        if (graph == null || !now.equals(kind)) {
            drain();
            graph = FilterGraph.forVideo(frame, timeBase, filtersFor(frame));
            kind = now;
        }
        graph.send(frame);
        return true;
    }

    private static boolean isHdr(AVFrame frame) {
        return frame.color_trc() == AVCOL_TRC_ARIB_STD_B67 || frame.color_trc() == AVCOL_TRC_SMPTE2084;
    }

    private static void assumeBt2020(AVFrame frame) {
        if (frame.color_primaries() == AVCOL_PRI_UNSPECIFIED) {
            frame.color_primaries(AVCOL_PRI_BT2020);
        }
        if (frame.colorspace() == AVCOL_SPC_UNSPECIFIED) {
            frame.colorspace(AVCOL_SPC_BT2020_NCL);
        }
        av_frame_remove_side_data(frame, AV_FRAME_DATA_ICC_PROFILE);
    }

    private String filtersFor(AVFrame frame) {
        List<String> filters = new ArrayList<>();
        if (interlaced) {
            filters.add("bwdif=mode=send_frame:deint=interlaced");
        }
        if (isHdr(frame)) {
            // zscale takes subsampled chroma only at even sizes.
            boolean odd = (frame.width() | frame.height()) % 2 != 0;
            Layout layout = PixelFormats.nearestLayout(frame.format());
            filters.add(odd ? "format=yuv444p16le" : "null");
            // With its approximate gamma, zscale oversaturates HLG.
            filters.add("zscale=t=linear:p=bt709:npl=100:agamma=" + (frame.color_trc() == AVCOL_TRC_SMPTE2084 ? 1 : 0));
            filters.add("format=gbrpf32le,tonemap=hable:desat=0,zscale=t=bt709:m=bt709:r=tv");
            filters.add("format=" + (odd || layout != Layout.YUV420 ? "yuv444p10le" : "yuv420p10le"));
        }
        filters.addAll(orientation.filters());
        // The deinterlacer halves the time base.
        filters.add("settb=" + timeBase);
        return String.join(",", filters);
    }

    /** Returns false if the next frame needs more input, or there is none. */
    boolean receive(AVFrame into) {
        AVFrame ready = leftOver.poll();
        if (ready == null) {
            return graph != null && graph.receive(into);
        }
        av_frame_unref(into);
        av_frame_move_ref(into, ready);
        av_frame_free(ready);
        return true;
    }

    /** Lets the frames that are still held come out, and says whether there are any. */
    boolean drain() {
        if (graph != null) {
            try (FilterGraph ending = graph) {
                graph = null;
                ending.send(null);
                do {
                    leftOver.add(av_frame_alloc());
                } while (ending.receive(leftOver.getLast()));
                av_frame_free(leftOver.removeLast());
            }
        }
        return !leftOver.isEmpty();
    }

    @Override
    public void close() {
        leftOver.forEach(frame -> av_frame_free(frame));
        leftOver.clear();
        if (graph != null) {
            graph.close();
        }
    }
}
