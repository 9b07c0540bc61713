package org.secchi.kernel.colour;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Grey;
import org.secchi.frame.Layout;
import org.secchi.frame.PackedFormat;

/** Copies frames of one format to and from packed pixels. An instance serves one thread. */
public final class PixelPacker {
    private final Format format;
    private final PackedFormat packing;
    private final RgbRows rows;
    private final byte[] packed;
    private final byte[][] planar;

    /** For each stored luma, its level in full range. */
    private final byte[] greys = new byte[256];

    public PixelPacker(Format format, PackedFormat packing) {
        this.format = format;
        this.packing = packing;
        rows = new RgbRows(format);
        packed = new byte[format.width() * packing.channels()];
        planar = new byte[3][format.width()];
        ColourSpace colour = format.colour();
        for (int level = 0; level < greys.length; level++) {
            double grey = 255.0 * (level - colour.black()) / (colour.white() - colour.black());
            greys[level] = (byte) Math.clamp(Math.round(grey), 0, 255);
        }
    }

    public int rowBytes() {
        return packed.length;
    }

    /** The stride is the number of bytes from one row's start to the next. */
    public void pack(Frame frame, MemorySegment into, int stride) {
        for (int y = 0; y < format.height(); y++) {
            if (packing != PackedFormat.GRAY) {
                byte[][] rgb = rows.read(frame, y);
                interleave(rgb[first()], rgb[1], rgb[2 - first()], packed);
            } else if (format.layout() == Layout.RGB) {
                Grey.ofRow(rows.read(frame, y), packed, 0, packed.length);
            } else {
                frame.plane(0).readRow(y, packed);
                for (int x = 0; x < packed.length; x++) {
                    packed[x] = greys[packed[x] & 0xFF];
                }
            }
            MemorySegment.copy(packed, 0, into, ValueLayout.JAVA_BYTE, (long) y * stride, packed.length);
        }
    }

    /** The frame must be grey for grey pixels, and RGB for the others. */
    public void unpack(MemorySegment from, int stride, Frame frame) {
        for (int y = 0; y < format.height(); y++) {
            MemorySegment.copy(from, ValueLayout.JAVA_BYTE, (long) y * stride, packed, 0, packed.length);
            if (packing == PackedFormat.GRAY) {
                frame.plane(0).writeRow(y, packed);
            } else {
                part(packed, planar[first()], planar[1], planar[2 - first()]);
                for (int c = 0; c < 3; c++) {
                    frame.plane(c).writeRow(y, planar[c]);
                }
            }
        }
    }

    /** Which of R, G and B a pixel starts with. */
    private int first() {
        return packing == PackedFormat.BGR24 ? 2 : 0;
    }

    private static void interleave(byte[] first, byte[] second, byte[] third, byte[] packed) {
        for (int x = 0; x < first.length; x++) {
            packed[3 * x] = first[x];
            packed[3 * x + 1] = second[x];
            packed[3 * x + 2] = third[x];
        }
    }

    private static void part(byte[] packed, byte[] first, byte[] second, byte[] third) {
        for (int x = 0; x < first.length; x++) {
            first[x] = packed[3 * x];
            second[x] = packed[3 * x + 1];
            third[x] = packed[3 * x + 2];
        }
    }
}
