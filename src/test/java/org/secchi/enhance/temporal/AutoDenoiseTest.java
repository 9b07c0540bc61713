package org.secchi.enhance.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.frame.Frame;
import org.secchi.testing.Frames;
import org.secchi.testing.Texture;

class AutoDenoiseTest {
    private static final Texture SCENE = new Texture(1, 8);

    private final AutoDenoise auto = new AutoDenoise();
    private final Random random = new Random(3);

    /** A clear view between bars, times the gain and plus the veil. */
    private Frame film(double gain, double veil, double noise) {
        return Frames.grey(
                320,
                180,
                (x, y) -> y < 20 || y >= 160
                        ? 0
                        : (int) Math.round(gain * (128 + 350 * SCENE.at(x, y)) + veil + noise * random.nextGaussian()));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "clear, 1, 0, 0, 0",
        "clear with a little noise, 1, 0, 1, 0",
        "clear and noisy, 1, 0, 4, 1",
        "murk, 0.4, 60, 2, 1",
        "fog, 0.12, 165, 1, 1",
        "dusk, 0.2, 6, 1, 1",
        "night, 0.07, 2, 1, 1"
    })
    void itIsOnFromTheFirstFrameWhereNoiseWouldShow(
            String name, double gain, double veil, double noise, double expected) {
        assertThat(auto.strength(film(gain, veil, noise), 0)).as(name).isEqualTo(expected);
    }

    @Test
    void itFadesInAndOutOverASecond() {
        Frame clear = film(1, 0, 0);
        Frame fog = film(0.12, 165, 1);
        List<Double> strengths = IntStream.range(0, 180)
                .mapToObj(t -> auto.strength(t > 0 && t < 60 ? fog : clear, 1 / 30.0))
                .toList();

        assertThat(List.of(strengths.getFirst(), strengths.get(59), strengths.getLast()))
                .containsExactly(0.0, 1.0, 0.0);
        for (int t = 1; t < strengths.size(); t++) {
            assertThat(Math.abs(strengths.get(t) - strengths.get(t - 1))).isLessThan(0.04);
        }
    }

    @Test
    void noiseThatWaversAroundTheThresholdDoesNotSwitchIt() {
        double onFrom = IntStream.range(10, 40)
                .mapToDouble(tenths -> tenths / 10.0)
                .filter(noise -> new AutoDenoise().strength(film(1, 0, noise), 0) == 1)
                .findFirst()
                .orElseThrow();
        List<Frame> frames = List.of(film(1, 0, 1.15 * onFrom), film(1, 0, 0.85 * onFrom));

        assertThat(IntStream.range(0, 300).mapToObj(t -> auto.strength(frames.get(t / 60 % 2), 1 / 30.0)))
                .containsOnly(1.0);
    }
}
