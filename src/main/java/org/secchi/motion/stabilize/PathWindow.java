package org.secchi.motion.stabilize;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.secchi.motion.CameraMotion.Observation;
import org.secchi.motion.Movement;

/** Takes the shake out of the camera's path with frames on both sides of the present one, so that it has no lag at all. */
final class PathWindow {
    static final double SECONDS = 1.5;

    /** Where the long window would need more than its share of the room, as when a fast pan starts, a short one takes over. */
    private static final double SHORT_SECONDS = 0.25;

    private static final double LONG_SHARE = 0.6;
    private static final int MOST_FRAMES = 1000;

    /** The present frame comes first. */
    private final Deque<Observation> past = new ArrayDeque<>();

    private List<Observation> future = List.of();

    /** The sums of a weighted fit of a straight line to positions over time. */
    private static final class LineFit {
        private final double seconds;
        private double weights = 1;
        private double times;
        private double squaredTimes;
        private double positions;
        private double products;

        /** It starts with the present frame, at time and position 0. */
        LineFit(double seconds) {
            this.seconds = seconds;
        }

        void add(double time, double position) {
            double near = Math.max(0, 1 - time * time / (seconds * seconds));
            double weight = near * near * near;
            weights += weight;
            times += weight * time;
            squaredTimes += weight * time * time;
            positions += weight * position;
            products += weight * time * position;
        }

        /** How far the present frame lies off the line. */
        double offset() {
            double determinant = weights * squaredTimes - times * times;
            return determinant < 1e-9 ? 0 : (times * products - squaredTimes * positions) / determinant;
        }
    }

    void advance(Observation present, List<Observation> toCome) {
        past.addFirst(present);
        if (past.size() > Math.min(MOST_FRAMES, 2 * SECONDS / present.elapsed() + 2)) {
            past.removeLast();
        }
        future = toCome;
    }

    double offset(ToDoubleFunction<Movement> axis, double room) {
        LineFit wide = new LineFit(SECONDS);
        LineFit narrow = new LineFit(SHORT_SECONDS);
        walk(future, future.size(), 1, axis, wide, narrow);
        // The oldest frame's step leads out of the window.
        walk(past, past.size() - 1, -1, axis, wide, narrow);
        double limit = LONG_SHARE * room;
        double slow = wide.offset() - narrow.offset();
        double softened = limit == 0 ? 0 : slow / StrictMath.pow(1 + StrictMath.pow(slow / limit, 4), 0.25);
        return Math.clamp(narrow.offset() + softened, -room, room);
    }

    private static void walk(
            Iterable<Observation> frames,
            int count,
            int direction,
            ToDoubleFunction<Movement> axis,
            LineFit wide,
            LineFit narrow) {
        double time = 0;
        double position = 0;
        int left = count;
        for (Observation frame : frames) {
            if (left-- == 0) {
                return;
            }
            Movement movement = frame.movement();
            time += direction * frame.elapsed();
            position += movement == null ? 0 : direction * axis.applyAsDouble(movement);
            wide.add(time, position);
            narrow.add(time, position);
        }
    }
}
