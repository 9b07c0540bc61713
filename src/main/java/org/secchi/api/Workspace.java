package org.secchi.api;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import org.secchi.frame.Colour;
import org.secchi.frame.Deep;
import org.secchi.frame.DeepPlane;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Packing;
import org.secchi.kernel.DeepRows;
import org.secchi.kernel.Packer;

/** The planes in which pictures of one size and pixel format are enhanced. The garbage collector frees them. */
final class Workspace {
    final Frame in;
    final Frame out;
    private final PixelFormat pixelFormat;
    private final Map<Packing, Packer> packers = new EnumMap<>(Packing.class);
    private final DeepRows deepRows;

    Workspace(Pixels sample) {
        pixelFormat = sample.format();
        Format format = new Format(
                sample.width(),
                sample.height(),
                pixelFormat.packing == Packing.GRAY ? Layout.GREY : Layout.RGB,
                Colour.FULL);
        in = allocate(format, Short.SIZE);
        out = allocate(format, Deep.ENHANCED_BITS);
        deepRows = new DeepRows(format, Short.SIZE);
    }

    private Frame allocate(Format format, int depth) {
        Arena arena = Arena.ofAuto();
        return new Frame(
                format,
                Frame.allocate(arena, format).planes(),
                pixelFormat == PixelFormat.GRAY16 ? Deep.allocate(arena, format, depth) : null);
    }

    boolean suits(Pixels pixels) {
        return pixels.format() == pixelFormat
                && pixels.width() == in.format().width()
                && pixels.height() == in.format().height();
    }

    void read(Pixels from) {
        Deep deep = in.deep();
        if (deep == null) {
            packer(from).unpack(from.memory(), from.stride(), in);
            return;
        }
        DeepPlane plane = deep.plane(0);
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
        deepRows.reduce(deep, null, in);
    }

    void write(Pixels to) {
        packer(to).pack(out, to.memory(), to.stride());
    }

    private Packer packer(Pixels pixels) {
        return packers.computeIfAbsent(pixels.format().packing, packing -> new Packer(in.format(), packing));
    }
}
