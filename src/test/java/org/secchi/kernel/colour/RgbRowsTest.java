package org.secchi.kernel.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.MatrixRow;
import org.secchi.testing.Frames;

class RgbRowsTest {
    /** Pure colours as the standards code them. */
    @ParameterizedTest
    @CsvSource({
        "BT601, false, 81, 90, 240, 255, 0, 0",
        "BT709, false, 63, 102, 240, 255, 0, 0",
        "BT709, false, 173, 42, 26, 0, 255, 0",
        "BT601, true, 29, 255, 107, 0, 0, 255",
        "BT709, true, 54, 99, 255, 255, 0, 0",
        "BT709, false, 235, 128, 128, 255, 255, 255",
        "BT709, false, 16, 128, 128, 0, 0, 0"
    })
    void honoursMatrixAndRange(
            ColourSpace.Matrix matrix, boolean full, int y, int cb, int cr, int red, int green, int blue) {
        int[] stored = {y, cb, cr};
        Frame frame =
                Frames.paint(new Format(70, 2, Layout.YUV420, new ColourSpace(matrix, full)), (p, _, _) -> stored[p]);
        Frame rgb = Frames.toRgb(frame);
        assertThat(rgb.plane(0).get(3, 1)).isCloseTo(red, within(1));
        assertThat(rgb.plane(1).get(3, 1)).isCloseTo(green, within(1));
        assertThat(rgb.plane(2).get(3, 1)).isCloseTo(blue, within(1));
    }

    @Property(seed = "601", tries = 60)
    void fixedPointIsWithinRoundingOfTheMatrix(
            @ForAll Random random, @ForAll ColourSpace.Matrix matrix, @ForAll boolean full) {
        ColourSpace colour = new ColourSpace(matrix, full);
        for (MatrixRow mix :
                Stream.concat(colour.toRgb().stream(), colour.toYuv().stream()).toList()) {
            byte[] in = new byte[3];
            random.nextBytes(in);
            double exact = Math.clamp(mix.of(in[0] & 0xFF, in[1] & 0xFF, in[2] & 0xFF), 0, 255);
            assertThat((double) (FixedPointMatrixRow.of(mix).of(in[0], in[1], in[2]) & 0xFF))
                    .isCloseTo(exact, within(0.56));
        }
    }

    @Property(seed = "709", tries = 100)
    void readingAndWritingGivesTheFrameBack(
            @ForAll Random random,
            @ForAll Layout layout,
            @ForAll @IntRange(min = 1, max = 150) int width,
            @ForAll @IntRange(min = 1, max = 7) int height) {
        Format format = new Format(width, height, layout, Frames.BT709);
        // Levels near grey stay inside the RGB cube.
        Frame in = Frames.paint(format, (_, _, _) -> 108 + random.nextInt(40));
        Frame out = Frames.blank(format);
        RgbRows rows = new RgbRows(format);
        for (int y = 0; y < height; y++) {
            rows.read(in, y);
            rows.write(out, y);
        }
        byte[] expected = Frames.bytes(in);
        byte[] actual = Frames.bytes(out);
        for (int i = 0; i < expected.length; i++) {
            assertThat(actual[i] & 0xFF).isCloseTo(expected[i] & 0xFF, within(1));
        }
    }
}
