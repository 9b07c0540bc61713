package org.secchi.testing;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.frame.Region;
import org.secchi.kernel.WarmUp;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.media.Address;
import org.secchi.media.DecodedFrame;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.decode.StreamSource;
import org.secchi.pipeline.stage.Chain;

/** Makes, reads and compares frames for tests. Their memory is freed by the garbage collector. */
public final class Frames {
    public static final ColourSpace BT709 = new ColourSpace(ColourSpace.Matrix.BT709, false);

    /** A level for each place. */
    public interface Painter {
        int level(int plane, int x, int y);
    }

    private Frames() {}

    public static Frame blank(Format format) {
        return Frame.allocate(format);
    }

    /** For the enhanced form of the frame. */
    public static Frame blankFor(Frame in) {
        Frame out = blank(in.format());
        return in.highDepth() == null
                ? out
                : new Frame(
                        out.format(),
                        out.planes(),
                        HighDepthPlanes.allocate(in.format(), HighDepthPlanes.ENHANCED_BITS));
    }

    public static Frame paintDeep(Format format, int bits, Painter painter) {
        HighDepthPlanes highDepth = HighDepthPlanes.allocate(format, bits);
        for (int p = 0; p < highDepth.planes().size(); p++) {
            short[] row = new short[highDepth.plane(p).width()];
            for (int y = 0; y < highDepth.plane(p).height(); y++) {
                for (int x = 0; x < row.length; x++) {
                    row[x] = (short) Math.clamp(painter.level(p, x, y), 0, highDepth.greatest());
                }
                highDepth.plane(p).writeRow(y, row);
            }
        }
        Frame frame = new Frame(format, blank(format).planes(), highDepth);
        new HighDepthRows(format, bits).reduce(highDepth, null, frame);
        return frame;
    }

    public static Frame paint(Format format, Painter painter) {
        Frame frame = blank(format);
        for (int p = 0; p < frame.planes().size(); p++) {
            Plane plane = frame.plane(p);
            byte[] row = new byte[plane.width()];
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    row[x] = (byte) Math.clamp(painter.level(p, x, y), 0, 255);
                }
                plane.writeRow(y, row);
            }
        }
        return frame;
    }

    public static Frame grey(int width, int height, IntBinaryOperator level) {
        return paint(new Format(width, height, Layout.GREY, ColourSpace.FULL), (_, x, y) -> level.applyAsInt(x, y));
    }

    public static Frame noise(Format format, long seed) {
        Random random = new Random(seed);
        return paint(format, (_, _, _) -> random.nextInt(256));
    }

    /** So many seconds of a clip as a source, at its own size if none is given. */
    public static Source open(Path clip, Size size, double seconds) {
        return new StreamSource(
                new Address.Local(clip), new ReadOptions(FrameRequirements.forAnalysis(size), 0, seconds, () -> false));
    }

    /** The first frames of a clip, at its own size. */
    public static List<Frame> read(Path clip, int count) {
        return read(clip, count, null);
    }

    public static List<Frame> read(Path clip, int count, Size size) {
        List<Frame> frames = new ArrayList<>();
        try (Source source = open(clip, size, Double.POSITIVE_INFINITY);
                DecodedFrame decoded = new DecodedFrame()) {
            while (frames.size() < count && source.next(decoded)) {
                frames.add(blank(decoded.frame().format()));
                decoded.frame().copyTo(frames.getLast());
                decoded.release();
            }
        }
        return frames;
    }

    public static Frame first(Path clip) {
        return read(clip, 1).getFirst();
    }

    /** One frame on its own. */
    public static Frame enhance(Settings settings, Frame in) {
        WarmUp.start().join();
        Frame out = blankFor(in);
        Chain.of(settings).process(in, 0, out);
        return out;
    }

    public static Frame toRgb(Frame frame) {
        Format format = frame.format();
        return format.layout() == Layout.RGB
                ? frame
                : convert(frame, new Format(format.width(), format.height(), Layout.RGB, ColourSpace.FULL));
    }

    /** The frame in another layout or colour of the same size. */
    public static Frame convert(Frame frame, Format format) {
        Frame converted = blank(format);
        RgbRows reader = new RgbRows(frame.format());
        RgbRows writer = new RgbRows(format);
        for (int y = 0; y < format.height(); y++) {
            byte[][] from = reader.read(frame, y);
            byte[][] to = writer.read(converted, y);
            for (int c = 0; c < 3; c++) {
                System.arraycopy(from[c], 0, to[c], 0, format.width());
            }
            writer.write(converted, y);
        }
        return converted;
    }

    public static double rate(Path clip) {
        try (Source source = open(clip, null, Double.POSITIVE_INFINITY)) {
            return source.info().frameRate().value();
        }
    }

    /** Over R, G and B together. */
    public static double psnr(Frame one, Frame other) {
        byte[] a = bytes(toRgb(one));
        byte[] b = bytes(toRgb(other));
        long squares = 0;
        for (int i = 0; i < a.length; i++) {
            int difference = (a[i] & 0xFF) - (b[i] & 0xFF);
            squares += (long) difference * difference;
        }
        return 10 * Math.log10(255.0 * 255 * a.length / squares);
    }

    public static double mean(Plane plane, Region region) {
        long sum = 0;
        for (int y = region.y(); y < region.bottom(); y++) {
            for (int x = region.x(); x < region.right(); x++) {
                sum += plane.get(x, y);
            }
        }
        return (double) sum / region.width() / region.height();
    }

    public static double mean(Plane plane) {
        return mean(plane, new Region(0, 0, plane.width(), plane.height()));
    }

    /** All planes, without padding. */
    public static byte[] bytes(Frame frame) {
        ByteArrayOutputStream all = new ByteArrayOutputStream(
                3 * frame.format().width() * frame.format().height());
        for (Plane plane : frame.planes()) {
            byte[] row = new byte[plane.width()];
            for (int y = 0; y < plane.height(); y++) {
                plane.readRow(y, row);
                all.writeBytes(row);
            }
        }
        return all.toByteArray();
    }

    /** EME straight from its definition. */
    public static double eme(Plane luma) {
        double sum = 0;
        int blocks = 0;
        for (int top = 0; top + 8 <= luma.height(); top += 8) {
            for (int left = 0; left + 8 <= luma.width(); left += 8) {
                int min = 255;
                int max = 0;
                for (int i = 0; i < 64; i++) {
                    min = Math.min(min, luma.get(left + i % 8, top + i / 8));
                    max = Math.max(max, luma.get(left + i % 8, top + i / 8));
                }
                sum += 20 * Math.log10((max + 1.0) / (min + 1));
                blocks++;
            }
        }
        return blocks == 0 ? 0 : sum / blocks;
    }
}
