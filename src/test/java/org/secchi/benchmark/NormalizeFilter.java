package org.secchi.benchmark;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avfilter;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;

/** The graph that {@code ffmpeg -vf normalize} builds for 4:2:0 in and out, on one thread. */
final class NormalizeFilter implements AutoCloseable {
    private final AVFilterGraph graph = avfilter.avfilter_graph_alloc().nb_threads(1);
    private final List<AVFrame> frames;
    private final AVFrame out = av_frame_alloc();
    private final AVFilterContext source;
    private final AVFilterContext sink;
    private long count;

    NormalizeFilter(List<Frame> clip) {
        frames = clip.stream().map(NormalizeFilter::copy).toList();
        Format format = clip.getFirst().format();
        source = add(
                null,
                "buffer",
                "video_size=" + format.width() + "x" + format.height() + ":pix_fmt=yuv420p:time_base=1/60");
        sink = add(add(add(source, "normalize", null), "format", "yuv420p"), "buffersink", null);
        check(avfilter.avfilter_graph_config(graph, null));
    }

    void filterNext() {
        AVFrame in = frames.get((int) (count % frames.size())).pts(count++);
        check(avfilter.av_buffersrc_write_frame(source, in));
        check(avfilter.av_buffersink_get_frame(sink, out));
        av_frame_unref(out);
    }

    private AVFilterContext add(AVFilterContext before, String name, String arguments) {
        AVFilterContext filter = new AVFilterContext(null);
        check(avfilter.avfilter_graph_create_filter(
                filter, avfilter.avfilter_get_by_name(name), name, arguments, null, graph));
        if (before != null) {
            check(avfilter.avfilter_link(before, 0, filter, 0));
        }
        return filter;
    }

    private static AVFrame copy(Frame frame) {
        AVFrame copy = av_frame_alloc()
                .width(frame.format().width())
                .height(frame.format().height());
        check(av_frame_get_buffer(copy.format(AV_PIX_FMT_YUV420P), 0));
        for (int p = 0; p < 3; p++) {
            Plane plane = frame.plane(p);
            MemorySegment data = MemorySegment.ofAddress(copy.data(p).address())
                    .reinterpret((long) copy.linesize(p) * plane.height());
            plane.copyTo(new Plane(data, plane.width(), plane.height(), copy.linesize(p)));
        }
        return copy;
    }

    private static void check(int result) {
        if (result < 0) {
            throw new IllegalStateException("FFmpeg error " + result);
        }
    }

    @Override
    public void close() {
        frames.forEach(frame -> av_frame_free(frame));
        av_frame_free(out);
        avfilter.avfilter_graph_free(graph);
    }
}
