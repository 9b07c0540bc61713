package org.secchi.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.frame.Plane;
import org.secchi.motion.GlobalMotion;
import org.secchi.motion.Shift;
import org.secchi.testing.quality.FaultScenes;

class CameraShakeTest {
    private static final int WIDTH = FaultScenes.WIDTH;
    private static final int HEIGHT = FaultScenes.HEIGHT;

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2, 5.7})
    void theTruthSaysWhereAPointOfTheSteadyPictureGoes(double seconds) {
        LoopTime moment = LoopTime.at(seconds);
        CameraShake shake = new CameraShake(12, 0.01, 0.4);
        PinholeCamera steady =
                PinholeCamera.withFieldOfView(Pose.facing(Vec3.ZERO, new Vec3(0.1, -0.2, 1), 0.05), 34, WIDTH, HEIGHT);
        CameraShake.Displacement truth = shake.at(moment, WIDTH);
        double cos = Math.cos(Math.toRadians(truth.degrees()));
        double sin = Math.sin(Math.toRadians(truth.degrees()));

        Vec3 seen = shake.move(steady, moment).project(steady.ray(WIDTH / 2.0 + 60, HEIGHT / 2.0 + 20));

        assertThat(seen.x() - WIDTH / 2.0).isCloseTo(60 * cos - 20 * sin + truth.x(), within(0.2));
        assertThat(seen.y() - HEIGHT / 2.0).isCloseTo(60 * sin + 20 * cos + truth.y(), within(0.2));
    }

    @Test
    void theHorizonLiesAtTheAngleThatTheTruthGives() {
        SimulatedFrame frame = new Scene(Scene.Kind.ROLLING_SEA, 3, WIDTH, HEIGHT).render(2);
        int left = WIDTH * 6 / 10;
        int right = WIDTH - 1;

        double slope = (double) (horizonRow(frame, right) - horizonRow(frame, left)) / (right - left);

        assertThat(frame.horizonDegrees()).isGreaterThan(7);
        assertThat(Math.toDegrees(Math.atan(slope))).isCloseTo(frame.horizonDegrees(), within(0.7));
    }

    @Test
    void theMotionEstimateFindsTheShakeThatTheTruthGives() {
        SimulatedFrame steady = new Scene(Scene.Kind.REEF_BLUE, 6, WIDTH, HEIGHT).render(1);
        SimulatedFrame shaken =
                new Scene(Scene.Kind.REEF_BLUE, 6, WIDTH, HEIGHT, new CameraShake(0, 0.012, 0)).render(1);
        GlobalMotion motion = new GlobalMotion(WIDTH, HEIGHT);

        motion.next(luma(steady), 1.0 / 30);
        Shift found = motion.next(luma(shaken), 1.0 / 30);

        double size = Math.hypot(shaken.shake().x(), shaken.shake().y());
        assertThat(size).isGreaterThan(2);
        // The truth is that of the centre. Towards the edges, a wide lens moves the picture further.
        assertThat(found.x()).isCloseTo(shaken.shake().x(), within(0.2 * size));
        assertThat(found.y()).isCloseTo(shaken.shake().y(), within(0.2 * size));
    }

    /** The row of the first steep fall of red from the top. */
    private static int horizonRow(SimulatedFrame frame, int x) {
        int y = 2;
        while (red(frame, x, y - 2) - red(frame, x, y) < 30) {
            y++;
        }
        return y;
    }

    private static int red(SimulatedFrame frame, int x, int y) {
        return Byte.toUnsignedInt(frame.clear()[3 * (y * WIDTH + x)]);
    }

    private static Plane luma(SimulatedFrame frame) {
        return FaultScenes.film(FaultScenes.of(frame.observed()), 0, 0).plane(0);
    }
}
