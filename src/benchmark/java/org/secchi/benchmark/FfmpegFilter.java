package org.secchi.benchmark;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avfilter;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.testing.Frames;

/** The graph that {@code ffmpeg -vf NAME} builds for the same pixel format in and out, on one thread. */
final class FfmpegFilter implements AutoCloseable {
    private final AVFilterGraph graph = avfilter.avfilter_graph_alloc().nb_threads(1);
    private final List<AVFrame> frames;
    private final AVFrame out = av_frame_alloc();
    private final AVFilterContext source;
    private final AVFilterContext sink;
    private long count;

    FfmpegFilter(String name, List<Frame> clip) {
        frames = clip.stream().map(FfmpegFilter::copy).toList();
        Format format = clip.getFirst().format();
        source = add(
                null,
                "buffer",
                "video_size=" + format.width() + "x" + format.height() + ":pix_fmt=" + pixels(format)
                        + ":time_base=1/60");
        sink = add(add(add(source, name, null), "format", pixels(format)), "buffersink", null);
        check(avfilter.avfilter_graph_config(graph, null));
    }

    /** One frame on its own, as RGB. */
    static Frame once(String name, Frame frame) {
        Frame in = Frames.toRgb(frame);
        Frame rgb = Frames.blank(in.format());
        try (FfmpegFilter filter = new FfmpegFilter(name, List.of(in))) {
            filter.filterNext();
            for (int p = 0; p < 3; p++) {
                planeOf(filter.out, rgb, p).copyTo(rgb.plane(p));
            }
        }
        return rgb;
    }

    private static String pixels(Format format) {
        return format.layout() == Layout.RGB ? "gbrp" : "yuv420p";
    }

    /** The plane of FFmpeg's frame that stands for this one of ours. FFmpeg's order is G, B, R. */
    private static Plane planeOf(AVFrame theirs, Frame ours, int plane) {
        int p = ours.format().layout() == Layout.RGB ? (plane + 2) % 3 : plane;
        int height = ours.plane(plane).height();
        MemorySegment data =
                MemorySegment.ofAddress(theirs.data(p).address()).reinterpret((long) theirs.linesize(p) * height);
        return new Plane(data, ours.plane(plane).width(), height, theirs.linesize(p));
    }

    void filterNext() {
        av_frame_unref(out);
        AVFrame in = frames.get((int) (count % frames.size())).pts(count++);
        check(avfilter.av_buffersrc_write_frame(source, in));
        check(avfilter.av_buffersink_get_frame(sink, out));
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
        check(av_frame_get_buffer(copy.format(av_get_pix_fmt(pixels(frame.format()))), 0));
        for (int p = 0; p < 3; p++) {
            frame.plane(p).copyTo(planeOf(copy, frame, p));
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
