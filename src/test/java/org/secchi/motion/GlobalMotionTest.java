package org.secchi.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.secchi.frame.Plane;
import org.secchi.testing.Frames;
import org.secchi.testing.Texture;

/** The scene spans at most 15 levels under noise of σ = 1.5, and its path is known. */
class GlobalMotionTest {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 270;
    private static final int FRAMES = 12;
    private static final Texture SCENE = new Texture(1, 5);

    /** What lies over the scene in frame t. */
    private interface Overlay {
        double on(double level, int t, int x, int y);
    }

    private enum Distraction implements Overlay {
        TEXT_AND_BARS,
        BLINKING_LAMP,
        FISH,
        SNOW,
        EXPOSURE;

        @Override
        public double on(double level, int t, int x, int y) {
            return switch (this) {
                case TEXT_AND_BARS ->
                    y < 24 || y >= HEIGHT - 24
                            ? 16
                            : Texture.isPrint(x, y, 40) || Texture.isPrint(x, y, 220) ? 235 : level;
                case BLINKING_LAMP ->
                    level + t / 2 % 2 * 200 / (1 + ((x - 300) * (x - 300) + (y - 90) * (y - 90)) / 400.0);
                case FISH ->
                    Math.hypot((x - 300 + 5 * t) / 80.0, (y - 130) / 35.0) < 1
                            ? 40 + 90 * SCENE.at(x + 5 * t, y + 500)
                            : level;
                case SNOW -> SCENE.at(3.0 * x + 900, 3.0 * (y - 9 * t)) > 0.33 ? 200 : level;
                case EXPOSURE -> level * (1 + 0.2 * (t % 3));
            };
        }
    }

    private static Plane film(int t, Shift position, double contrast, Overlay overlay) {
        Random noise = new Random(t);
        return Frames.grey(WIDTH, HEIGHT, (x, y) -> {
                    double level = 100 + contrast * SCENE.at(x - position.x(), y - position.y());
                    return (int) Math.round(overlay.on(level + 1.5 * noise.nextGaussian(), t, x, y));
                })
                .plane(0);
    }

    /** How far the sum of the shifts lies from the path, in each frame. */
    private static List<Double> errors(IntFunction<Shift> path, double contrast, Overlay overlay) {
        GlobalMotion motion = new GlobalMotion(WIDTH, HEIGHT);
        List<Double> errors = new ArrayList<>();
        Shift found = path.apply(0);
        for (int t = 0; t < FRAMES; t++) {
            found = found.plus(motion.next(film(t, path.apply(t), contrast, overlay), 1 / 30.0));
            Shift error = found.minus(path.apply(t));
            errors.add(Math.hypot(error.x(), error.y()));
        }
        return errors;
    }

    @ParameterizedTest
    @CsvSource({"0,0", "0.3,-0.1", "2,0", "-7.4,3.3", "24,0", "-5,-24"})
    void anEvenPanIsFollowed(double x, double y) {
        assertThat(errors(t -> new Shift(x * t, y * t), 15, (level, _, _, _) -> level))
                .allSatisfy(error -> assertThat(error).isLessThan(0.4 + 0.003 * FRAMES * Math.hypot(x, y)));
    }

    @Test
    void soIsShake() {
        Random random = new Random(2);
        List<Shift> path = IntStream.range(0, FRAMES)
                .mapToObj(_ -> new Shift(4 * random.nextGaussian(), 4 * random.nextGaussian()))
                .toList();
        assertThat(errors(path::get, 15, (level, _, _, _) -> level))
                .allSatisfy(error -> assertThat(error).isLessThan(0.4));
    }

    @ParameterizedTest
    @EnumSource
    void whatIsNotTheSceneDoesNotDragTheEstimate(Distraction distraction) {
        assertThat(errors(t -> new Shift(1.3 * t, -0.6 * t), 15, distraction))
                .allSatisfy(error -> assertThat(error).isLessThan(0.5));
    }

    @Test
    void aCrispStillSceneOutweighsAFish() {
        assertThat(errors(_ -> Shift.NONE, 150, Distraction.FISH))
                .allSatisfy(error -> assertThat(error).isLessThan(0.2));
    }

    @Test
    void noiseAloneStandsStill() {
        assertThat(errors(_ -> Shift.NONE, 0, (level, _, _, _) -> level)).containsOnly(0.0);
    }

    @Test
    void noiseDoesNotSlideAlongABareHorizon() {
        assertThat(errors(_ -> Shift.NONE, 0, (level, _, _, y) -> y < 120 ? level + 12 : level))
                .allSatisfy(error -> assertThat(error).isLessThan(1.0));
    }

    @Test
    void theFirstFrameAfterAResetHasNotMoved() {
        GlobalMotion motion = new GlobalMotion(WIDTH, HEIGHT);
        motion.next(film(0, Shift.NONE, 15, Distraction.EXPOSURE), 0);
        motion.reset();
        assertThat(motion.next(film(1, new Shift(6, 0), 15, Distraction.EXPOSURE), 0.03))
                .isEqualTo(Shift.NONE);
    }
}
