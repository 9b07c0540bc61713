package org.secchi.testing.quality;

import static org.secchi.testing.quality.StagedShake.HEIGHT;
import static org.secchi.testing.quality.StagedShake.WIDTH;

import java.util.function.DoubleBinaryOperator;
import org.secchi.testing.Frames;
import org.secchi.testing.Texture;
import org.secchi.testing.quality.StagedShake.View;

/** Views for {@link StagedShake}, and the things in front of them that must not drag the picture. */
public final class ShakeScenes {
    private static final DoubleBinaryOperator GROUND = pattern(1, 3);
    private static final DoubleBinaryOperator OTHER = pattern(2, 2.5);

    /** What can get in the way. Each moves in its own manner, or stays in the frame. */
    public enum Distraction {
        NONE,
        /** Four lines of print. */
        TEXT,
        /** The lower 40% of the frame. */
        DECK,
        /** It reaches in over a fifth of the frame, and jerks about. */
        ARM,
        /** A school over nearly half of the frame, which swims by as one. */
        FISH,
        /** Some 400 bright specks, which sink by 2 to 10 pixels a frame. */
        SNOW,
        /** They run across the lower 60% of the scene. */
        WAVES;

        public View before(View view) {
            return switch (this) {
                case NONE -> view;
                case TEXT ->
                    (t, u, v, x, y) ->
                            Texture.isPrint(x, y % 300 % 20, 6) && y % 300 < 40 ? 240 : view.level(t, u, v, x, y);
                case DECK ->
                    (t, u, v, x, y) ->
                            y > 0.6 * HEIGHT ? 1.6 * OTHER.applyAsDouble(x, y) - 80 : view.level(t, u, v, x, y);
                case ARM ->
                    (t, u, v, x, y) -> {
                        double along = x - 25 * Math.sin(7 * t);
                        double down = y - 15 * Math.sin(11 * t);
                        return along > 0.6 * WIDTH && down > 0.5 * HEIGHT
                                ? 1.6 * OTHER.applyAsDouble(along, down) - 60
                                : view.level(t, u, v, x, y);
                    };
                case FISH ->
                    (t, u, v, x, y) -> {
                        double along = u - 90 * t - 10 * Math.sin(2 * t);
                        double across = offGrid(along + 37 * Math.rint(v / 40), 90) / 36;
                        double down = offGrid(v, 40) / 13;
                        return across * across + down * down < 1 && Math.hypot(along + 60, 1.5 * v) < 220
                                ? OTHER.applyAsDouble(along, v) + 50
                                : view.level(t, u, v, x, y);
                    };
                case SNOW ->
                    (t, u, v, x, y) -> {
                        double column = Math.rint(u / 24);
                        double sunk = v - (180 + 240 * offGrid(0.618 * column, 1)) * t;
                        double across = offGrid(u, 24) - 8 * offGrid(0.37 * Math.rint(sunk / 24) * column, 1);
                        double down = offGrid(sunk + 7.3 * column * column, 24);
                        return view.level(t, u, v, x, y) + 120 * Math.max(0, 1 - (across * across + down * down) / 7);
                    };
                case WAVES ->
                    (t, u, v, x, y) -> v > -0.1 * HEIGHT ? waves(t, u, v + 0.1 * HEIGHT) : view.level(t, u, v, x, y);
            };
        }
    }

    private ShakeScenes() {}

    private static DoubleBinaryOperator pattern(long seed, double finest) {
        Texture texture = new Texture(seed, finest);
        return StagedShake.endless(Frames.grey(1400, 700, (x, y) -> (int) (120 + 170 * texture.at(x, y)))
                .plane(0));
    }

    private static double offGrid(double position, double pitch) {
        return position - pitch * Math.rint(position / pitch);
    }

    public static View of(DoubleBinaryOperator scene) {
        return (_, u, v, _, _) -> scene.applyAsDouble(u, v);
    }

    public static View seabed() {
        return of(GROUND);
    }

    /** The view with so much of its contrast. */
    public static View inFog(View view, double contrast) {
        return (t, u, v, x, y) -> 170 + contrast * (view.level(t, u, v, x, y) - 120);
    }

    /** Running waves under an empty sky. The horizon lies 40 pixels above the centre. */
    public static View openSea() {
        return (t, u, v, _, _) -> {
            double sea = Math.clamp(v + 40.5, 0, 1);
            return (1 - sea) * (185 + 0.08 * v) + (sea == 0 ? 0 : sea * waves(t, u, v + 40));
        };
    }

    /** They are flatter, fainter and slower in the distance, and two trains cross so that their shapes change. */
    private static double waves(double time, double x, double below) {
        double near = Math.max(0, below) / 220 + 0.1;
        double y = 3 * below - 14 * time;
        double trains = GROUND.applyAsDouble(x - 60 * near * time, y + 9 * near * Math.sin(2 * time))
                + OTHER.applyAsDouble(0.7 * x - 20 * near * time, y - 25 * time);
        return 95 + (0.15 + 0.5 * near) * (trains - 240);
    }
}
