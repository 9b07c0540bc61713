package org.secchi.api;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import org.secchi.enhance.palette.Palette;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.PackedFormat;
import org.secchi.frame.Plane16;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.kernel.colour.PixelPacker;

/** The planes in which pictures of one size and pixel format are enhanced. The garbage collector frees them. */
final class PlanarBuffers {
    final Frame in;
    final Frame out;
    private final PixelFormat pixelFormat;
    private final PixelPacker unpacker;
    private final Map<PackedFormat, PixelPacker> packers = new EnumMap<>(PackedFormat.class);
    private final HighDepthRows highDepthRows;

    PlanarBuffers(Pixels sample, Palette palette) {
        pixelFormat = sample.format();
        Format format = new Format(
                sample.width(),
                sample.height(),
                pixelFormat.packing == PackedFormat.GRAY ? Layout.GREY : Layout.RGB,
                ColourSpace.FULL);
        in = allocate(format, Short.SIZE);
        out = allocate(palette.outputFormat(format), HighDepthPlanes.ENHANCED_BITS);
        unpacker = new PixelPacker(format, pixelFormat.packing);
        highDepthRows = new HighDepthRows(format, Short.SIZE);
    }

    private Frame allocate(Format format, int depth) {
        return new Frame(
                format,
                Frame.allocate(format).planes(),
                pixelFormat == PixelFormat.GRAY16 ? HighDepthPlanes.allocate(format, depth) : null);
    }

    boolean matches(Pixels pixels) {
        return pixels.format() == pixelFormat
                && pixels.width() == in.format().width()
                && pixels.height() == in.format().height();
    }

    void read(Pixels from) {
        if (!out.format().equals(in.format())) {
            out.clearChroma();
        }
        HighDepthPlanes highDepth = in.highDepth();
        if (highDepth == null) {
            unpacker.unpack(from.memory(), from.stride(), in);
            return;
        }
        Plane16 plane = highDepth.plane(0);
        for (long y = 0; y < plane.height(); y++) {
            MemorySegment.copy(
                    from.memory(),
                    ValueLayout.JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN),
                    y * from.stride(),
                    plane.data(),
                    ValueLayout.JAVA_SHORT_UNALIGNED,
                    y * plane.stride(),
                    plane.width());
        }
        highDepthRows.reduce(highDepth, null, in);
    }

    void write(Pixels to) {
        packers.computeIfAbsent(to.format().packing, packing -> new PixelPacker(out.format(), packing))
                .pack(out, to.memory(), to.stride());
    }
}
