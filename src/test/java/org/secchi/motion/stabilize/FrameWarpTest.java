package org.secchi.motion.stabilize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.secchi.frame.Affine;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.HighDepthPlanes;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;

class FrameWarpTest {
    private static final int[] DEPTHS = {8, 10, 12, 16};

    /** One for all sizes, so that anything stale in its buffers would show. */
    private final FrameWarp warp = new FrameWarp();

    /** From 0.2 to 0.8 of the range, at a point of the luma plane. */
    private static double scene(int plane, double x, double y) {
        return 0.5 + 0.15 * Math.sin(x / 9 + plane) + 0.15 * Math.cos(y / 8 - x / 23);
    }

    @Property(seed = "1912", tries = 150)
    void everyPixelComesFromWhereTheTransformSays(@ForAll Layout layout, @ForAll Random random) {
        Format format = new Format(random.nextInt(2, 190), random.nextInt(2, 110), layout, Frames.BT709);
        int bits = DEPTHS[random.nextInt(DEPTHS.length)];
        int range = 1 << bits;
        Frames.Painter painter = (p, x, y) ->
                (int) Math.round(range * scene(p, (x + 0.5) * across(layout, p), (y + 0.5) * down(layout, p)));
        Frame in = bits == 8 ? Frames.paint(format, painter) : Frames.paintDeep(format, bits, painter);
        Frame out = new Frame(
                format, Frame.allocate(format).planes(), bits == 8 ? null : HighDepthPlanes.allocate(format, bits));
        warp.run(in, atTheMargin(format, random), out);
        Viewport viewport = atTheMargin(format, random);

        warp.run(in, viewport, out);

        Affine map = viewport.toCamera();
        double worstInside = 0;
        double worst = 0;
        for (int p = 0; p < layout.planes(); p++) {
            for (int i = 0; i < format.planeWidth(p) * format.planeHeight(p); i++) {
                int column = i % format.planeWidth(p);
                int row = i / format.planeWidth(p);
                double x = map.x((column + 0.5) * across(layout, p), (row + 0.5) * down(layout, p));
                double y = map.y((column + 0.5) * across(layout, p), (row + 0.5) * down(layout, p));
                double expected = 256 * scene(p, x, y);
                worst = Math.max(worst, Math.abs(out.plane(p).get(column, row) - expected));
                if (Math.min(Math.min(x, y), Math.min(format.width() - x, format.height() - y)) > 6) {
                    double level = bits == 8
                            ? out.plane(p).get(column, row)
                            : 256.0 * out.highDepth().plane(p).get(column, row) / range;
                    worstInside = Math.max(worstInside, Math.abs(level - expected));
                }
            }
        }
        assertThat(worstInside).as("inside, in 8-bit levels").isLessThan(bits == 8 ? 1.8 : 1);
        assertThat(worst).as("out to the edge, which is repeated").isLessThan(14);
    }

    private static int across(Layout layout, int plane) {
        return plane == 0 ? 1 : 1 << layout.shiftX();
    }

    private static int down(Layout layout, int plane) {
        return plane == 0 ? 1 : 1 << layout.shiftY();
    }

    /** A viewport with a corner on the picture's edge. */
    private static Viewport atTheMargin(Format format, Random random) {
        ZoomMargin margin = new ZoomMargin(format.width(), format.height(), random.nextDouble(1, 2));
        double roll = margin.mostRoll() * Math.clamp(random.nextDouble(-1.3, 1.3), -1, 1);
        return new Viewport(
                format.width(),
                format.height(),
                margin.roomX(roll) * (random.nextBoolean() ? 1 : -1),
                margin.roomY(roll) * (random.nextBoolean() ? 1 : -1),
                roll,
                margin.zoom(),
                false);
    }

    @Example
    void withNoMarginThePixelsStayAsTheyAre() {
        Frame in = Frames.noise(Format.ofUsualVideo(131, 75), 1);
        Frame out = Frames.blankFor(in);

        warp.run(in, new Viewport(131, 75, 0, 0, 0, 1, false), out);

        assertThat(Frames.bytes(out)).isEqualTo(Frames.bytes(in));
    }

    /** Bilinear interpolation would lose 29% of it between the pixels, and none on them. */
    @Example
    void fineDetailKeepsItsContrastWhereverItFalls() {
        Frame in = Frames.grey(200, 40, (x, _) -> (int) Math.round(128 + 80 * Math.sin(Math.PI * x / 2 + 0.3)));
        Frame out = Frames.blankFor(in);
        for (double shift = 0; shift < 1; shift += 0.125) {
            warp.run(in, new Viewport(200, 40, shift, 0, 0, 1.0001, false), out);

            double amplitude = Math.hypot(out.luma(100, 20) - 128, out.luma(101, 20) - 128);
            assertThat(amplitude).as("at %s", shift).isCloseTo(80, within(3.5));
        }
    }
}
