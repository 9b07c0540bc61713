package org.secchi.enhance.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.Fractions;
import org.secchi.motion.Shift;
import org.secchi.testing.Frames;
import org.secchi.testing.Texture;

/** The filter is given the true shift, and its output is compared with the scene without noise. */
class DenoiserTest {
    private static final Format FORMAT = Format.ofUsualVideo(191, 109);
    private static final Texture MURK = new Texture(1, 5);

    private interface Scene {
        double level(int t, int x, int y);
    }

    private record Output(int t, Scene scene, Frame in, Frame out, DenoiseResult result) {
        double level(int x, int y) {
            return out.plane(0).get(x, y) + result.lumaFraction().get(x, y) / 16.0;
        }

        double error(int x, int y) {
            return level(x, y) - scene.level(t, x, y);
        }

        double meanError(BiPredicate<Integer, Integer> where) {
            return mean(where, this::error);
        }

        double rmsError(BiPredicate<Integer, Integer> where) {
            return Math.sqrt(mean(where, (x, y) -> error(x, y) * error(x, y)));
        }
    }

    private static double mean(BiPredicate<Integer, Integer> where, ToDoubleBiFunction<Integer, Integer> value) {
        double sum = 0;
        int count = 0;
        for (int y = 0; y < FORMAT.height(); y++) {
            for (int x = 0; x < FORMAT.width(); x++) {
                if (where.test(x, y)) {
                    sum += value.applyAsDouble(x, y);
                    count++;
                }
            }
        }
        return sum / count;
    }

    private static double murk(int x, int y) {
        return 100 + 15 * MURK.at(x, y);
    }

    private static List<Output> run(Scene scene, double noise, Shift shift, int frames, double rate, double strength) {
        Denoiser denoiser = new Denoiser();
        Random random = new Random(7);
        List<Output> outputs = new ArrayList<>();
        while (outputs.size() < frames) {
            int t = outputs.size();
            Frame in = Frames.paint(FORMAT, (p, x, y) -> {
                double level = p == 0 ? scene.level(t, x, y) : 128;
                return (int) Math.round(level == 16 ? level : level + noise * random.nextGaussian());
            });
            Frame out = Frames.blank(FORMAT);
            DenoiseResult result =
                    denoiser.run(in, shift, 1 / rate, strength, out, new Fractions(FORMAT.width(), FORMAT.height()));
            outputs.add(new Output(t, scene, in, out, result));
        }
        return outputs;
    }

    private static List<Output> held(Scene scene, double noise, int frames, double rate) {
        return run(scene, noise, Shift.NONE, frames, rate, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 6})
    void aHeldViewConvergesAsARunningMeanAndSaysWhatIsLeft(double noise) {
        List<Output> outputs = held((_, x, y) -> murk(x, y), noise, 30, 30);
        double stored = Math.hypot(noise, 0.29);

        assertThat(Frames.bytes(outputs.getFirst().out)).isEqualTo(Frames.bytes(outputs.getFirst().in));
        assertThat(outputs.getFirst().result.remaining()).isEqualTo(1);
        assertThat(outputs.get(3).rmsError((_, _) -> true) / stored).isLessThan(0.56);
        assertThat(outputs.getLast().rmsError((_, _) -> true) / stored).isLessThan(0.25);
        for (Output output : outputs) {
            assertThat(output.result.inputNoise()).isCloseTo(stored, within(0.1 * stored));
            assertThat(output.result.remaining()).isCloseTo(output.rmsError((_, _) -> true) / stored, within(0.04));
        }
        for (int p = 1; p < 3; p++) {
            assertThat(outputs.getLast().out.plane(p))
                    .satisfies(chroma -> assertThat(Math.sqrt(mean(
                                    (x, y) -> x < chroma.width() && y < chroma.height(),
                                    (x, y) -> Math.pow(chroma.get(x, y) - 128, 2))))
                            .isLessThan(0.3 * stored));
        }
    }

    /** The vertical pans move the history's origin to both ends of its array. */
    @ParameterizedTest
    @CsvSource({"2,0", "-1,0", "1,2", "-3,-1"})
    void soDoesAPanWhoseNewEdgesStartFromTheInput(int right, int down) {
        Scene crisp = (t, x, y) -> 120 + 150 * MURK.at(x - right * t, y - down * t);
        Output last = run(crisp, 2, new Shift(right, down), 30, 30, 1).getLast();
        int edge = right > 0 ? 0 : FORMAT.width() - 1;

        assertThat(last.rmsError((x, y) -> x > 60 && x < 100 && y > 60 && y < 80))
                .isLessThan(0.48);
        assertThat(mean(
                        (x, _) -> x == edge,
                        (x, y) -> Math.abs(last.level(x, y) - last.in.plane(0).get(x, y))))
                .isZero();
    }

    @Test
    void fractionsOfAPixelAddUp() {
        Scene slow = (t, x, y) -> 100 + 15 * MURK.at(x - 0.4 * t, y + 0.3 * t);
        assertThat(run(slow, 2, new Shift(0.4, -0.3), 30, 30, 1).getLast().rmsError((x, y) -> x > 20 && y < 90))
                .isLessThan(0.5);
    }

    @Test
    void halfTheStrengthLeavesMore() {
        Output last = run((_, x, y) -> murk(x, y), 2, Shift.NONE, 12, 30, 0.5).getLast();
        assertThat(last.rmsError((_, _) -> true) / 2)
                .isBetween(0.55, 0.65)
                .isCloseTo(last.result.remaining(), within(0.04));
    }

    @Test
    void framesThatAreSecondsApartAreNotAveraged() {
        Output last = held((_, x, y) -> murk(x, y), 2, 4, 0.5).getLast();
        assertThat(Frames.bytes(last.out)).isEqualTo(Frames.bytes(last.in));
    }

    /** The object moves 35 pixels a second. Its trail is the four pixels behind it. The faintest is near what noise allows. */
    @ParameterizedTest
    @CsvSource({
        "7,4,4,0.25",
        "60,4,4,0.35",
        "7,3,-12,0.05",
        "60,3,-12,0.05",
        "7,16,4,0.05",
        "60,16,-4,0.12",
        "30,16,60,0.01"
    })
    void aMovingObjectKeepsItsContrastAndLeavesNoTrail(double rate, int size, int contrast, double most) {
        int[] lefts = new int[32];
        Arrays.setAll(lefts, t -> 10 + (int) (35 * t / rate));
        Scene scene = (t, x, y) ->
                murk(x, y) + (x >= lefts[t] && x < lefts[t] + size && y >= 41 && y < 41 + size ? contrast : 0);
        double lost = 0;
        double trail = 0;
        for (Output output : held(scene, 1.5, lefts.length, rate).subList(16, 32)) {
            int left = lefts[output.t];
            lost -= output.meanError((x, y) -> x >= left && x < left + size && y >= 41 && y < 41 + size) / 16;
            trail += output.meanError((x, y) -> x >= left - 4 && x < left && y >= 41 && y < 41 + size) / 16;
        }
        assertThat(lost / contrast).isLessThan(most);
        assertThat(trail / contrast).isLessThan(most);
    }

    @Test
    void printAndBarsStayInPlaceWhileTheScenePans() {
        Scene scene = (t, x, y) -> y < 20 ? 16 : Texture.isPrint(x, y, 50) ? 130 : murk(x - 2 * t, y - t);
        Output last = run(scene, 2, new Shift(2, 1), 20, 30, 1).getLast();

        assertThat(last.rmsError((_, y) -> y < 20)).isZero();
        assertThat(last.meanError((x, y) -> Texture.isPrint(x, y, 50))).isCloseTo(0, within(0.3));
        assertThat(last.meanError((x, y) -> y >= 50 && y < 66 && !Texture.isPrint(x, y, 50)))
                .isCloseTo(0, within(0.3));
        assertThat(last.result.inputNoise()).isCloseTo(2, within(0.25));
    }

    @Test
    void aBlinkingLampAndAChangeOfExposurePassAtOnce() {
        BiPredicate<Integer, Integer> lamp = (x, y) -> x == 80 && y == 33;
        Scene scene = (t, x, y) -> murk(x, y) * (t < 20 ? 1 : 1.03) + (lamp.test(x, y) ? 40 * (t % 2) : 0);
        for (Output output : held(scene, 2, 23, 30)) {
            assertThat(output.level(80, 33)).isEqualTo(output.in.plane(0).get(80, 33));
            assertThat(output.meanError((_, _) -> true)).isCloseTo(0, within(0.1));
            assertThat(output.result.inputNoise()).isCloseTo(2, within(0.2));
        }
    }

    @Test
    void fineTextureIsNotNoiseAndBarsDoNotHideIt() {
        Texture sand = new Texture(2, 1);
        Scene scene = (_, x, y) -> x < 40 || x > 150 ? 16 : 120 + 100 * sand.at(x, y);
        assertThat(held(scene, 1, 3, 30).getLast().result.inputNoise()).isCloseTo(1, within(0.15));
    }
}
