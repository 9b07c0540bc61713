package org.secchi.motion;

import org.jspecify.annotations.Nullable;
import org.secchi.motion.TileMatcher.Match;
import org.secchi.motion.TileMatcher.Pair;

/** Finds the shift between two {@link DetailImage}s: on a sparse grid, then from pixel to pixel, then between pixels. */
final class ShiftSearch {
    /** The grid reaches this share of the longer side. */
    private static final double REACH = 0.055;

    /** Its spacing. Band-passed images that are a pixel apart are still alike. */
    private static final int PITCH = 2;

    private static final int MOST_STEPS = 6;

    /** In multiples of chance: a correlation that is real, and a gain in it that is worth leaving a shift for. */
    private static final double REAL = 6;

    private static final double BETTER = 3;

    /** A correlation that no other shift can beat, so that the grid need not be searched. */
    private static final double CERTAIN = 0.6;

    private static final int CENTRE = 4;

    /** A shift, and the share of the picture's detail that moved by it. */
    record Result(Shift shift, double agreement) {}

    /** A shift, and the correlation that another needs to replace it. */
    private record Guess(Shift shift, double toBeat) {}

    private final TileMatcher matcher;
    private final SubPixelFit fit;
    private final int reach;

    /** The tiles' costs under the 3x3 shifts around the present one, row by row. */
    private final int[][] costs;

    ShiftSearch(int width, int height) {
        matcher = new TileMatcher(width, height);
        fit = new SubPixelFit(matcher.mostTiles());
        reach = PITCH * (int) (REACH * Math.max(width, height) / PITCH + 0.5);
        costs = new int[9][matcher.mostTiles()];
    }

    /**
     * Null if the images have nothing in common.
     *
     * @param still the shift if the picture has stood still since the last frame. It is preferred where others are no better
     * @param steady the shift if it has gone on as it did
     */
    @Nullable
    Result find(Pair pair, Shift still, Shift steady) {
        Guess guess = better(pair, better(pair, new Guess(still, Double.NEGATIVE_INFINITY), still), steady);
        Shift start = guess.toBeat > CERTAIN ? guess.shift : better(pair, guess, searchGrid(pair, still)).shift;
        int x = (int) Math.round(start.x());
        int y = (int) Math.round(start.y());
        for (int step = 0; step < MOST_STEPS && matcher.overlap(x, y); step++) {
            Match centre = matcher.compare(pair, x, y, costs[CENTRE]);
            int best = bestNeighbour(pair, x, y, centre);
            if (best == CENTRE) {
                return centre.correlation() > REAL * centre.chance() ? refine(new Shift(x, y), start, centre) : null;
            }
            x += best % 3 - 1;
            y += best / 3 - 1;
        }
        return null;
    }

    private Result refine(Shift whole, Shift expected, Match match) {
        Shift fraction =
                fit.solve(costs, matcher.tiles(), expected.minus(whole), BETTER * match.chance() * match.difference());
        return new Result(whole.plus(fraction), fit.agreement(matcher.tiles(), fraction));
    }

    private Shift searchGrid(Pair pair, Shift around) {
        int centreX = (int) Math.round(around.x());
        int centreY = (int) Math.round(around.y());
        Shift best = around;
        double greatest = 0;
        for (int y = centreY - reach; y <= centreY + reach; y += PITCH) {
            for (int x = centreX - reach; x <= centreX + reach; x += PITCH) {
                double correlation = matcher.overlap(x, y) ? matcher.sample(pair, x, y) : 0;
                if (correlation > greatest) {
                    greatest = correlation;
                    best = new Shift(x, y);
                }
            }
        }
        return best;
    }

    private Guess better(Pair pair, Guess best, Shift other) {
        int x = (int) Math.round(other.x());
        int y = (int) Math.round(other.y());
        if (!matcher.overlap(x, y)) {
            return best;
        }
        Match match = matcher.compare(pair, x, y, costs[CENTRE]);
        return match.correlation() > best.toBeat ? new Guess(other, clearlyAbove(match)) : best;
    }

    private int bestNeighbour(Pair pair, int x, int y, Match centre) {
        int best = CENTRE;
        double toBeat = clearlyAbove(centre);
        for (int i = 0; i < costs.length; i++) {
            Match match = i == CENTRE ? centre : matcher.compare(pair, x + i % 3 - 1, y + i / 3 - 1, costs[i]);
            if (match.correlation() > toBeat) {
                toBeat = match.correlation();
                best = i;
            }
        }
        return best;
    }

    /** Along a bare horizon one shift is as good as another, and noise must not choose among them. */
    private static double clearlyAbove(Match match) {
        return match.correlation() + BETTER * match.chance() * (1 - match.correlation());
    }
}
