package org.secchi.motion.stabilize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.secchi.frame.Affine;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.Horizon;
import org.secchi.motion.Movement;

/** The choice of viewports, from motion that is given. */
class StabilizerTest {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 360;
    private static final int[] RATES = {7, 30, 60};
    private static final double ROOM = new ZoomMargin(WIDTH, HEIGHT, 1.15).roomX(0);

    private static double[] offsets(DoubleUnaryOperator position, int rate, boolean looksAhead) {
        return Arrays.stream(signedOffsets(position, rate, looksAhead))
                .map(Math::abs)
                .toArray();
    }

    /** Where the output shows the picture, live. */
    private static double[] path(DoubleUnaryOperator position, int rate) {
        double[] offsets = signedOffsets(position, rate, false);
        return IntStream.range(0, offsets.length)
                .mapToDouble(n -> position.applyAsDouble((double) n / rate) - offsets[n])
                .toArray();
    }

    /** The offsets across, for a picture whose position over 8 s is given. */
    private static double[] signedOffsets(DoubleUnaryOperator position, int rate, boolean looksAhead) {
        List<Observation> frames = new ArrayList<>();
        double last = position.applyAsDouble(0);
        for (int n = 0; n < 8 * rate; n++) {
            double now = position.applyAsDouble((double) n / rate);
            frames.add(new Observation(1.0 / rate, new Movement(now - last, 0, 0), null));
            last = now;
        }
        Stabilizer stabilizer = new Stabilizer(WIDTH, HEIGHT);
        return IntStream.range(0, frames.size())
                .mapToDouble(n -> stabilizer
                        .next(
                                frames.get(n),
                                Stabilization.SHAKE,
                                Optional.empty(),
                                looksAhead ? frames.subList(n + 1, frames.size()) : null)
                        .x())
                .toArray();
    }

    private static double most(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    @Example
    void aPanIsFollowedWithinTheMarginAndWithoutLag() {
        for (int rate : RATES) {
            for (double speed : new double[] {15, 60, 250}) {
                for (boolean looksAhead : new boolean[] {false, true}) {
                    double[] offsets = offsets(t -> speed * Math.clamp(t - 1, 0, 4), rate, looksAhead);

                    String name = speed + " px/s at " + rate + " fps, look-ahead " + looksAhead;
                    assertThat(most(offsets)).as(name).isLessThan(0.9 * ROOM);
                    assertThat(offsets[(int) (4.0 * rate)])
                            .as(name + ", under way")
                            .isLessThan(0.02 * WIDTH);
                    assertThat(offsets[offsets.length - 1]).as(name + ", after").isLessThan(0.02 * WIDTH);
                }
            }
        }
    }

    @Example
    void thePictureDoesNotRunOnWhereAPanStopsOrASwayTurns() {
        for (int rate : RATES) {
            assertThat(most(path(t -> 60 * Math.clamp(t - 1, 0, 4), rate)))
                    .as("a pan at %d fps", rate)
                    .isCloseTo(240, within(5.0));
            assertThat(most(path(t -> 60 * (1 - Math.cos(t * Math.PI / 2)), rate)))
                    .as("a sway at %d fps", rate)
                    .isLessThan(126);
        }
    }

    @Example
    void aSteadyDriftIsNotResisted() {
        assertThat(most(offsets(t -> 20 * t, 30, false))).isLessThan(1.5);
        assertThat(most(offsets(t -> 20 * t, 30, true))).isLessThan(0.01);
    }

    @Example
    void withNothingToHoldOnToItEasesBack() {
        Stabilizer stabilizer = new Stabilizer(WIDTH, HEIGHT);
        Viewport last = null;
        for (double step : new double[] {0, 6, -6, 6, -6, 14}) {
            last = shake(stabilizer, new Movement(step, 0, 0));
        }
        assertThat(last.x()).isGreaterThan(10);
        for (int n = 0; n < 120; n++) {
            Viewport next = shake(stabilizer, null);
            assertThat(last.x() - next.x()).isBetween(0.0, 0.7);
            last = next;
        }
        assertThat(last.x()).isLessThan(0.2);
    }

    private static Viewport shake(Stabilizer stabilizer, Movement movement) {
        return stabilizer.next(new Observation(1 / 30.0, movement, null), Stabilization.SHAKE, Optional.empty(), null);
    }

    @Example
    void theHorizonIsLetGoAndTakenAgainWithNoJump() {
        Stabilizer stabilizer = new Stabilizer(WIDTH, HEIGHT);
        List<Viewport> shown = new ArrayList<>();
        for (int n = 0; n < 450; n++) {
            // One frame has another line, then comes fog, and at last the mode changes.
            double tilt = Math.toRadians(n == 20 ? -5 : 12);
            Horizon horizon = (n >= 30 && n < 180) || n >= 300 ? null : new Horizon(tilt, 0, 1);
            shown.add(stabilizer.next(
                    new Observation(1 / 30.0, Movement.NONE, horizon),
                    n < 300 ? Stabilization.HORIZON : Stabilization.SHAKE,
                    Optional.empty(),
                    null));
        }

        assertThat(IntStream.of(0, 20, 179, 299, 449)
                        .mapToObj(n -> Math.round(Math.toDegrees(shown.get(n).roll()))))
                .containsExactly(12L, 12L, 0L, 12L, 0L);
        assertThat(IntStream.of(0, 179, 299, 449).mapToObj(n -> shown.get(n).level()))
                .containsExactly(true, false, true, false);
        for (int n = 1; n < shown.size(); n++) {
            assertThat(Math.toDegrees(
                            Math.abs(shown.get(n).roll() - shown.get(n - 1).roll())))
                    .isLessThan(0.7);
            assertThat(Math.abs(shown.get(n).zoom() - shown.get(n - 1).zoom())).isLessThan(0.025);
        }
    }

    /** The rolls in degrees over 6 s at 30 frames a second, where the patches see no motion but the horizon has these tilts. */
    private static double[] rolls(IntToDoubleFunction degrees) {
        Stabilizer stabilizer = new Stabilizer(WIDTH, HEIGHT);
        return IntStream.range(0, 180)
                .mapToObj(n -> new Horizon(Math.toRadians(degrees.applyAsDouble(n)), 0, 1))
                .map(horizon -> new Observation(1 / 30.0, Movement.NONE, horizon))
                .map(frame -> stabilizer.next(frame, Stabilization.HORIZON, Optional.empty(), null))
                .mapToDouble(shown -> Math.toDegrees(shown.roll()))
                .toArray();
    }

    @Example
    void aStrayFitDoesNotTwitchAStillCamerasPicture() {
        assertThat(most(rolls(n -> n % 30 == 10 ? 1.5 : 0))).isLessThan(0.1);
    }

    @Example
    void aRollThatOnlyTheHorizonShowsIsStillLevelled() {
        IntToDoubleFunction tilt = n -> 12 * Math.sin(n * Math.PI / 90);
        double[] rolls = rolls(tilt);
        for (int n = 0; n < rolls.length; n++) {
            assertThat(rolls[n]).isCloseTo(tilt.applyAsDouble(n), within(1.5));
        }
    }

    @Property(seed = "1912", tries = 100)
    void noEdgeShowsWhateverTheMotion(@ForAll Random random) {
        int width = random.nextInt(1, 2000);
        int height = random.nextInt(1, 2000);
        double wildness = Math.pow(10, random.nextDouble(-1, 3));
        List<Observation> frames = IntStream.range(0, 60)
                .mapToObj(_ -> new Observation(
                        Math.pow(10, random.nextDouble(-3.9, 1)),
                        random.nextInt(8) == 0
                                ? null
                                : new Movement(
                                        wildness * random.nextGaussian(),
                                        wildness * random.nextDouble(),
                                        wildness * random.nextGaussian() / 500),
                        random.nextBoolean() ? null : new Horizon(random.nextDouble(-0.5, 0.5), 0, 1)))
                .toList();
        boolean looksAhead = random.nextBoolean();
        Stabilizer stabilizer = new Stabilizer(width, height);
        for (int n = 0; n < frames.size(); n++) {
            Optional<Double> margin = random.nextBoolean() ? Optional.empty() : Optional.of(random.nextInt(3) / 2.0);
            Affine map = stabilizer
                    .next(
                            frames.get(n),
                            Stabilization.HORIZON,
                            margin,
                            looksAhead ? frames.subList(n + 1, frames.size()) : null)
                    .toCamera();
            for (int corner = 0; corner < 4; corner++) {
                int x = corner % 2 * width;
                int y = corner / 2 * height;
                assertThat(map.x(x, y)).isBetween(-1e-6, width + 1e-6);
                assertThat(map.y(x, y)).isBetween(-1e-6, height + 1e-6);
            }
        }
    }
}
