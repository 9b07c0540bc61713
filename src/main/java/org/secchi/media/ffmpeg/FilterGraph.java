package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avfilter.av_buffersink_get_frame;
import static org.bytedeco.ffmpeg.global.avfilter.av_buffersrc_add_frame;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_alloc;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_config;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_free;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_get_filter;
import static org.bytedeco.ffmpeg.global.avfilter.avfilter_graph_parse_ptr;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import org.bytedeco.ffmpeg.avfilter.AVFilterContext;
import org.bytedeco.ffmpeg.avfilter.AVFilterGraph;
import org.bytedeco.ffmpeg.avfilter.AVFilterInOut;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Rational;

/** A chain of FFmpeg's filters, for frames like the one that it was made for. */
public final class FilterGraph implements AutoCloseable {
    private final AVFilterGraph graph = avfilter_graph_alloc();
    private final AVFilterContext source;
    private final AVFilterContext sink;

    private FilterGraph(String buffer, String arguments, String filters) {
        Ffmpeg.clearFirstError();
        String chain = buffer + "@in=" + arguments + "," + filters + "," + buffer + "sink@out";
        int result = avfilter_graph_parse_ptr(graph, chain, (AVFilterInOut) null, null, null);
        result = result < 0 ? result : avfilter_graph_config(graph, null);
        if (result < 0) {
            close();
            throw new SecchiException("cannot convert the frames: " + Ffmpeg.explain(result));
        }
        source = avfilter_graph_get_filter(graph, buffer + "@in");
        sink = avfilter_graph_get_filter(graph, buffer + "sink@out");
    }

    public static FilterGraph forVideo(AVFrame like, Rational timeBase, String filters) {
        return new FilterGraph(
                "buffer",
                "video_size=" + like.width() + "x" + like.height() + ":pix_fmt=" + like.format() + ":time_base="
                        + timeBase + ":colorspace=" + like.colorspace() + ":range=" + like.color_range()
                        + ":pixel_aspect=" + like.sample_aspect_ratio().num() + "/"
                        + Math.max(1, like.sample_aspect_ratio().den()),
                filters);
    }

    public static FilterGraph forAudio(AVFrame like, Rational timeBase, String filters) {
        return new FilterGraph("abuffer", AudioFormat.of(like).asOptions("") + ":time_base=" + timeBase, filters);
    }

    /** Takes the frame's content. Null ends the input, which flushes the buffered frames. */
    public void send(@Nullable AVFrame frame) {
        Ffmpeg.check(av_buffersrc_add_frame(source, frame), "cannot convert a frame");
    }

    /** Returns false if the next frame needs more input, or there is none. */
    public boolean receive(AVFrame into) {
        av_frame_unref(into);
        int result = av_buffersink_get_frame(sink, into);
        if (result == AVERROR_EAGAIN() || result == AVERROR_EOF) {
            return false;
        }
        Ffmpeg.check(result, "cannot convert a frame");
        return true;
    }

    @Override
    public void close() {
        avfilter_graph_free(graph);
    }
}
