package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_APNG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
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
import org.secchi.media.Crop;
import org.secchi.media.Orientation;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.FilterGraph;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.StreamSideData;

/**
 * Deinterlaces, tone-maps, crops and rotates decoded frames, giving one frame for each. A frame that is already progressive,
 * SDR and upright, which is the usual case, bypasses the filters.
 */
final class DecodeFilters implements AutoCloseable {
    private final Rational timeBase;
    private final Crop crop;
    private final boolean deinterlaces;
    private final Deque<AVFrame> drained = new ArrayDeque<>();
    private @Nullable FilterGraph graph;
    private @Nullable GraphInput graphInput;
    private boolean interlaced;
    private Orientation orientation;

    /** Whether the first frame has yet to say how it is turned, since the container does not. */
    private boolean asksFrame;

    /** The filter graph is rebuilt when any of these changes. */
    private record GraphInput(
            int width, int height, int format, int matrix, int range, int transfer, boolean interlaced) {}

    DecodeFilters(AVStream video, Orientation orientation, boolean picture) {
        this.orientation = orientation;
        asksFrame = orientation.equals(Orientation.NONE)
                && StreamSideData.get(video, AV_PKT_DATA_DISPLAYMATRIX).isEmpty();
        crop = Crop.toApply(video);
        timeBase = Rational.of(video.time_base());
        // PNG calls its progressive download interlaced too.
        deinterlaces = !picture
                && !Set.of(AV_CODEC_ID_PNG, AV_CODEC_ID_APNG)
                        .contains(video.codecpar().codec_id());
    }

    /** The rotation that is applied, which is known once a frame has been offered. */
    Orientation orientation() {
        return orientation;
    }

    /**
     * Returns false if the frame needs nothing. Otherwise it takes the frame's content, which comes out of
     * {@link #receive}.
     */
    boolean offer(AVFrame frame) {
        if (asksFrame) {
            asksFrame = false;
            orientation = Orientation.of(frame);
        }
        // Once it is needed the deinterlacer stays, and passes progressive frames through.
        interlaced |= deinterlaces
                && (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0
                && Math.min(frame.width(), frame.height()) >= 16;
        if (graph == null
                && !interlaced
                && !isHdr(frame)
                && orientation.equals(Orientation.NONE)
                && crop.equals(Crop.NONE)) {
            return false;
        }
        if (isHdr(frame)) {
            assumeBt2020(frame);
        }
        GraphInput now = new GraphInput(
                frame.width(),
                frame.height(),
                frame.format(),
                frame.colorspace(),
                frame.color_range(),
                frame.color_trc(),
                interlaced);
        if (graph == null || !now.equals(graphInput)) {
            drain();
            graph = FilterGraph.forVideo(frame, timeBase, filtersFor(frame));
            graphInput = now;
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
        filters.addAll(crop.filters(frame.width(), frame.height()));
        filters.addAll(orientation.filters());
        // The deinterlacer halves the time base.
        filters.add("settb=" + timeBase);
        return String.join(",", filters);
    }

    /** Returns false if the next frame needs more input, or there is none. */
    boolean receive(AVFrame into) {
        AVFrame ready = drained.poll();
        if (ready == null) {
            return graph != null && graph.receive(into);
        }
        av_frame_unref(into);
        av_frame_move_ref(into, ready);
        av_frame_free(ready);
        return true;
    }

    /** Flushes the filter graph, and returns whether any frames are left to receive. */
    boolean drain() {
        if (graph != null) {
            try (FilterGraph ending = graph) {
                graph = null;
                ending.send(null);
                do {
                    drained.add(av_frame_alloc());
                } while (ending.receive(drained.getLast()));
                av_frame_free(drained.removeLast());
            }
        }
        return !drained.isEmpty();
    }

    @Override
    public void close() {
        drained.forEach(frame -> av_frame_free(frame));
        drained.clear();
        if (graph != null) {
            graph.close();
        }
    }
}
