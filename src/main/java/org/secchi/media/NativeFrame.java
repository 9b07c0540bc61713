package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_is_writable;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;

/** Pixels in FFmpeg's memory: either a reference to a decoder's frame, or a buffer of its own that it reuses. */
public final class NativeFrame implements AutoCloseable {
    /** FFmpeg stores planar RGB as G, B, R. */
    private static final List<Integer> RGB_PLANES = List.of(2, 0, 1);

    private final AVFrame frame = av_frame_alloc();
    private boolean borrowed;
    private @Nullable Frame view;

    /** The planes. They hold until this frame is next filled, released or closed. */
    public Frame view() {
        return Objects.requireNonNull(view, "the frame is empty");
    }

    /** Makes this a frame of the format that may be written to. Its content is undefined. */
    public Frame writable(Format format) {
        reserve(format.width(), format.height(), PixelFormats.of(format.layout()), format.colour());
        return map(format);
    }

    void reserve(int width, int height, int pixelFormat, Colour colour) {
        boolean fits = frame.width() == width && frame.height() == height && frame.format() == pixelFormat;
        // An encoder may still hold the last buffer, which then is not writable.
        if (borrowed || !fits || av_frame_is_writable(frame) == 0) {
            av_frame_unref(frame);
            frame.width(width).height(height).format(pixelFormat);
            Ffmpeg.check(av_frame_get_buffer(frame, 0), "cannot allocate a frame of " + width + "x" + height);
            borrowed = false;
        }
        PixelFormats.tag(frame, colour);
    }

    /** Takes over a decoded frame without copying it. Nobody may write to it: the decoder predicts from it. */
    void borrow(AVFrame decoded, Format format) {
        av_frame_unref(frame);
        av_frame_move_ref(frame, decoded);
        borrowed = true;
        map(format);
    }

    /** Makes this another reference to the other's pixels, which then stay as they are until it lets go. */
    public void share(NativeFrame other) {
        av_frame_unref(frame);
        Ffmpeg.check(av_frame_ref(frame, other.frame), "cannot allocate a frame");
        borrowed = true;
        PixelFormats.tag(frame, other.view().format().colour());
        map(other.view().format());
    }

    /** Gives a borrowed frame back to its decoder. */
    void release() {
        view = null;
        if (borrowed) {
            av_frame_unref(frame);
        }
    }

    AVFrame raw() {
        return frame;
    }

    private Frame map(Format format) {
        List<Plane> planes = new ArrayList<>(3);
        for (int i = 0; i < format.layout().planes(); i++) {
            int index = format.layout() == Layout.RGB ? RGB_PLANES.get(i) : i;
            int width = format.planeWidth(i);
            int height = format.planeHeight(i);
            int stride = frame.linesize(index);
            MemorySegment data =
                    MemorySegment.ofAddress(frame.data(index).address()).reinterpret((height - 1L) * stride + width);
            planes.add(new Plane(data, width, height, stride));
        }
        view = new Frame(format, planes);
        return view;
    }

    @Override
    public void close() {
        view = null;
        av_frame_free(frame);
    }
}
