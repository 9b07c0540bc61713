package org.secchi.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.testing.Frames;

class LumaMeterTest {
    @Test
    void countsWholeBlocksOnly() {
        // One block spans 9 to 99, which is 20 dB, and one is flat. The white edge is in no whole block.
        Frame frame = Frames.grey(17, 9, (x, y) -> x == 16 || y == 8 ? 255 : x == 3 && y == 5 ? 99 : 9);
        LumaMeter.LumaStats readOptions = new LumaMeter(frame.format()).measure(frame);
        assertThat(readOptions.eme()).isCloseTo(10, within(1e-9));
        assertThat(readOptions.mean()).isCloseTo((25 * 255 + 99 + 127 * 9) / 153.0, within(1e-9));
    }

    @Test
    void takesGreyFromAnRgbPicture() {
        int[] colour = {200, 100, 50};
        Frame frame = Frames.paint(new Format(8, 8, Layout.RGB, ColourSpace.FULL), (p, _, _) -> colour[p]);
        assertThat(new LumaMeter(frame.format()).measure(frame).mean()).isEqualTo(124);
    }

    @Property(seed = "8", tries = 60)
    void followsTheDefinitionAtAnySize(
            @ForAll Random random,
            @ForAll @IntRange(min = 1, max = 200) int width,
            @ForAll @IntRange(min = 1, max = 30) int height) {
        Frame frame = Frames.grey(width, height, (x, _) -> (int) (x + 15 * random.nextGaussian()));
        LumaMeter.LumaStats readOptions = new LumaMeter(frame.format()).measure(frame);
        assertThat(readOptions.eme()).isCloseTo(Frames.eme(frame.plane(0)), within(1e-9));
        assertThat(readOptions.mean()).isCloseTo(Frames.mean(frame.plane(0)), within(1e-9));
    }
}
