package org.secchi.media.ffmpeg;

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
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;

/**
 * Pixels in FFmpeg's memory: either a reference to a decoder's frame, or a buffer of its own that it reuses. A deep frame
 * is held twice, in 8 bits and at its own depth.
 */
public final class NativeFrame implements AutoCloseable {
    /** FFmpeg stores planar RGB as G, B, R. */
    private static final List<Integer> RGB_PLANES = List.of(2, 0, 1);

    private static final int DATA = NativeMemory.offsetOf(AVFrame.class, "data");

    private final Buffer shallow = new Buffer();
    private final Buffer deep = new Buffer();

    /** A decoder goes round a few buffers, so their views are kept and not made again. */
    private final @Nullable Frame[] earlier = new Frame[12];

    private int oldest;
    private int bits = 8;
    private @Nullable Frame view;

    private static final class Buffer {
        AVFrame frame = av_frame_alloc();

        /** An encoder or a viewer may still hold the last pixels. Two buffers then take turns, and none is made anew. */
        AVFrame spare = av_frame_alloc();

        boolean borrowed;

        void reserve(int width, int height, int pixelFormat, ColourSpace colour) {
            if (!borrowed && frame.width() > 0 && av_frame_is_writable(frame) == 0) {
                AVFrame held = frame;
                frame = spare;
                spare = held;
            }
            boolean fits = frame.width() == width && frame.height() == height && frame.format() == pixelFormat;

            if (borrowed || !fits || av_frame_is_writable(frame) == 0) {
                av_frame_unref(frame);
                frame.width(width).height(height).format(pixelFormat);
                Ffmpeg.check(av_frame_get_buffer(frame, 0), "cannot allocate a frame of " + width + "x" + height);
                borrowed = false;
            }
            PixelFormats.tag(frame, colour);
        }

        void reserve(Format format, int bits) {
            reserve(format.width(), format.height(), PixelFormats.of(format.layout(), bits), format.colour());
        }

        void free() {
            av_frame_free(frame);
            av_frame_free(spare);
        }

        void share(Buffer other) {
            av_frame_unref(frame);
            Ffmpeg.check(av_frame_ref(frame, other.frame), "cannot allocate a frame");
            borrowed = true;
        }

        void release() {
            if (borrowed) {
                av_frame_unref(frame);
            }
        }
    }

    /** The planes. They hold until this frame is next filled, released or closed. */
    public Frame view() {
        return Objects.requireNonNull(view, "the frame is empty");
    }

    public Format format() {
        return view().format();
    }

    /** Makes this a frame of the format that may be written to. Its content is undefined. */
    public Frame writable(Format format) {
        return writable(format, 8);
    }

    /** Makes this a frame for the enhanced form of the other, which is deep if that is. */
    public Frame writableFor(Frame input) {
        return writable(input.format(), input.highDepth() == null ? 8 : HighDepthPlanes.ENHANCED_BITS);
    }

    public Frame writable(Format format, int depth) {
        shallow.reserve(format, 8);
        if (depth > 8) {
            deep.reserve(format, depth);
        }
        return map(format, depth);
    }

    /** For a pixel format that has no view. */
    public void reserve(int width, int height, int pixelFormat, ColourSpace colour) {
        shallow.reserve(width, height, pixelFormat, colour);
    }

    /**
     * Takes over a decoded frame without copying it. Nobody may write to it: the decoder predicts from it. The 8-bit
     * planes of a deep one are yet to be filled.
     */
    public void borrow(AVFrame decoded, Format format, int depth) {
        Buffer holder = depth > 8 ? deep : shallow;
        av_frame_unref(holder.frame);
        av_frame_move_ref(holder.frame, decoded);
        holder.borrowed = true;
        if (depth > 8) {
            shallow.reserve(format, 8);
        }
        map(format, depth);
    }

    /** Makes this another reference to the other's 8-bit pixels, which then stay as they are until it lets go. */
    public void share(NativeFrame other) {
        shallow.share(other.shallow);
        PixelFormats.tag(raw(), other.format().colour());
        bits = 8;
        view = other.bits > 8 ? new Frame(other.format(), other.view().planes()) : other.view();
    }

    /** The same with its deep pixels too. */
    public void shareAtDepth(NativeFrame other) {
        share(other);
        if (other.bits > 8) {
            deep.share(other.deep);
            bits = other.bits;
            view = other.view();
        }
    }

    /** Gives a borrowed frame back to its decoder. */
    public void release() {
        view = null;
        shallow.release();
        deep.release();
    }

    /** In 8 bits. */
    public AVFrame raw() {
        return shallow.frame;
    }

    public AVFrame deepest() {
        return bits > 8 ? deep.frame : raw();
    }

    public int bits() {
        return bits;
    }

    private Frame map(Format format, int depth) {
        bits = depth;
        view = depth > 8 ? null : recall(format);
        if (view != null) {
            return view;
        }
        List<Plane> planes = new ArrayList<>(3);
        List<Plane16> deepPlanes = new ArrayList<>(0);
        for (int i = 0; i < format.layout().planes(); i++) {
            int index = format.layout() == Layout.RGB ? RGB_PLANES.get(i) : i;
            int width = format.planeWidth(i);
            int height = format.planeHeight(i);
            planes.add(new Plane(rows(raw(), index, height), width, height, raw().linesize(index)));
            if (depth > 8) {
                deepPlanes.add(new Plane16(rows(deep.frame, index, height), width, height, deep.frame.linesize(index)));
            }
        }
        view = new Frame(format, planes, depth > 8 ? new HighDepthPlanes(depth, deepPlanes) : null);
        if (depth == 8) {
            earlier[oldest] = view;
            oldest = (oldest + 1) % earlier.length;
        }
        return view;
    }

    private @Nullable Frame recall(Format format) {
        for (Frame known : earlier) {
            boolean same = known != null && known.format().equals(format);
            for (int i = 0; known != null && same && i < format.layout().planes(); i++) {
                int index = format.layout() == Layout.RGB ? RGB_PLANES.get(i) : i;
                same = known.plane(i).data().address() == addressOf(raw(), index)
                        && known.plane(i).stride() == raw().linesize(index);
            }
            if (same) {
                return known;
            }
        }
        return null;
    }

    public static MemorySegment rows(AVFrame frame, int plane, int height) {
        return NativeMemory.at(addressOf(frame, plane), (long) height * frame.linesize(plane));
    }

    private static long addressOf(AVFrame frame, int plane) {
        return NativeMemory.pointerIn(frame, DATA + (long) Long.BYTES * plane);
    }

    @Override
    public void close() {
        view = null;
        shallow.free();
        deep.free();
    }
}
