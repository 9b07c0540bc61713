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
import java.util.Arrays;
import java.util.List;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.Lease;
import org.secchi.frame.Plane;
import org.secchi.frame.Plane16;

/**
 * Owns pixels in FFmpeg's memory: either a reference to a decoder's frame, or a buffer of its own that it reuses. Java
 * code sees them through a {@link #view}, which is valid until the frame is next filled, released or closed. To keep
 * pixels for longer, {@link #share} them into a frame of your own.
 *
 * <p>A frame of high bit depth is held twice, in 8 bits and at its own depth.
 */
public final class NativeFrame implements AutoCloseable {
    /** FFmpeg stores planar RGB as G, B, R. */
    private static final List<Integer> RGB_PLANES = List.of(2, 0, 1);

    private static final int DATA = NativeMemory.offsetOf(AVFrame.class, "data");

    private final PixelBuffer eightBit = new PixelBuffer();
    private final PixelBuffer highDepth = new PixelBuffer();

    /** Each fill has a new one, so an old view stays invalid when the same buffer comes round again. */
    private Lease lease = new Lease();

    /** Null while the frame is empty. */
    private @Nullable Format format;

    private int bits = 8;

    /** Made on first use, since most shared frames are never looked at. */
    private @Nullable Frame view;

    private static final class PixelBuffer {
        AVFrame frame = av_frame_alloc();

        /**
         * An encoder or a viewer may still hold the last pixels. Two buffers then alternate, so none is allocated per
         * frame.
         */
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

        void share(PixelBuffer other) {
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

    /** The planes. They throw IllegalStateException once this frame is next filled, released or closed. */
    public Frame view() {
        if (view == null) {
            view = mapPlanes(format());
        }
        return view;
    }

    public Format format() {
        if (format == null) {
            throw new IllegalStateException("this frame is empty: it was released or closed, or never filled");
        }
        return format;
    }

    /** Makes this a frame of the format that may be written to. Its content is undefined. */
    public Frame writable(Format wanted) {
        return writable(wanted, 8);
    }

    /** Makes this a frame for the enhanced form of the input, with a high bit depth if the input has one. */
    public Frame writableFor(Frame input) {
        return writableFor(input, input.format());
    }

    /** The same, in a format that may add chroma planes to a grey input. Those are then neutral. */
    public Frame writableFor(Frame input, Format wanted) {
        Frame frame = writable(wanted, input.highDepth() == null ? 8 : HighDepthPlanes.ENHANCED_BITS);
        if (wanted.layout() != input.format().layout()) {
            frame.clearChroma();
        }
        return frame;
    }

    public Frame writable(Format wanted, int depth) {
        endLease();
        eightBit.reserve(wanted, 8);
        if (depth > 8) {
            highDepth.reserve(wanted, depth);
        }
        startLease(wanted, depth);
        return view();
    }

    /** Allocates {@link #raw} in a pixel format that has no {@link #view}. */
    public void reserve(int width, int height, int pixelFormat, ColourSpace colour) {
        endLease();
        eightBit.reserve(width, height, pixelFormat, colour);
    }

    /**
     * Takes over a decoded frame without copying it. Nobody may write to it, because the decoder predicts from it. At a
     * high bit depth, the caller still has to fill the 8-bit planes.
     */
    public void borrow(AVFrame decoded, Format decodedFormat, int depth) {
        endLease();
        PixelBuffer holder = depth > 8 ? highDepth : eightBit;
        av_frame_unref(holder.frame);
        av_frame_move_ref(holder.frame, decoded);
        holder.borrowed = true;
        if (depth > 8) {
            eightBit.reserve(decodedFormat, 8);
        }
        startLease(decodedFormat, depth);
    }

    /**
     * Makes this another reference to the other frame's 8-bit pixels. They stay unchanged, and this frame's view stays
     * valid, whatever then happens to the other frame.
     */
    public void share(NativeFrame other) {
        Format shared = other.format();
        endLease();
        eightBit.share(other.eightBit);
        PixelFormats.tag(raw(), shared.colour());
        startLease(shared, 8);
    }

    /** As {@link #share}, with the planes of high bit depth too. */
    public void shareAtDepth(NativeFrame other) {
        share(other);
        if (other.bits > 8) {
            highDepth.share(other.highDepth);
            bits = other.bits;
        }
    }

    /** Empties this frame, and gives borrowed or shared pixels back. Its own buffers are kept for the next fill. */
    public void release() {
        endLease();
        eightBit.release();
        highDepth.release();
    }

    /** The 8-bit pixels, for FFmpeg. */
    public AVFrame raw() {
        return eightBit.frame;
    }

    /** The pixels at the frame's own bit depth, for FFmpeg. */
    public AVFrame rawAtDepth() {
        return bits > 8 ? highDepth.frame : raw();
    }

    public int bits() {
        return bits;
    }

    private void startLease(Format filled, int depth) {
        lease = new Lease();
        format = filled;
        bits = depth;
    }

    private void endLease() {
        lease.end();
        format = null;
        view = null;
    }

    private Frame mapPlanes(Format mapped) {
        Plane[] planes = new Plane[mapped.layout().planes()];
        List<Plane16> planes16 = bits > 8 ? new ArrayList<>(planes.length) : List.of();
        for (int i = 0; i < planes.length; i++) {
            int index = mapped.layout() == Layout.RGB ? RGB_PLANES.get(i) : i;
            int width = mapped.planeWidth(i);
            int height = mapped.planeHeight(i);
            planes[i] = new Plane(rows(raw(), index, height), width, height, raw().linesize(index), lease);
            if (bits > 8) {
                AVFrame words = highDepth.frame;
                planes16.add(new Plane16(rows(words, index, height), width, height, words.linesize(index), lease));
            }
        }
        return new Frame(mapped, Arrays.asList(planes), bits > 8 ? new HighDepthPlanes(bits, planes16) : null);
    }

    /** A plane of any FFmpeg frame, under no lease. Use it at once and do not keep it. */
    public static MemorySegment rows(AVFrame frame, int plane, int height) {
        return NativeMemory.at(addressOf(frame, plane), (long) height * frame.linesize(plane));
    }

    private static long addressOf(AVFrame frame, int plane) {
        return NativeMemory.pointerIn(frame, DATA + (long) Long.BYTES * plane);
    }

    @Override
    public void close() {
        endLease();
        eightBit.free();
        highDepth.free();
    }
}
