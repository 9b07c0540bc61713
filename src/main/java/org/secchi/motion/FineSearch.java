package org.secchi.motion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Descends from the best of a few guesses to the whole-pixel shift that matches best, and has that refined. */
final class FineSearch {
    private static final int MOST_STEPS = 6;

    /** A match is real if it beats a mismatch by this many times what chance gives on as many independent pixels. */
    private static final double SIGNIFICANT = 12;

    /** Images that are shifted by this much more no longer match. */
    private static final int MISMATCH = 3;

    private final TileMatcher matcher;
    private final int[] tileSums;

    /** The tiles' costs under the 3x3 shifts around the present one, row by row. */
    private final int[][] costs;

    private final SubPixelFit fit;

    FineSearch(int width, int height) {
        matcher = new TileMatcher(width, height);
        tileSums = new int[matcher.mostTiles()];
        costs = new int[9][matcher.mostTiles()];
        fit = new SubPixelFit(matcher.mostTiles());
    }

    /** Null if the images have nothing in common. Of guesses that are as good as each other, the first is taken. */
    @Nullable
    Shift find(DetailImage earlier, DetailImage later, List<Shift> guesses) {
        Shift start = bestOf(earlier, later, guesses);
        int x = (int) Math.round(start.x());
        int y = (int) Math.round(start.y());
        for (int step = 0; step < MOST_STEPS && matcher.overlap(x, y, 1); step++) {
            double centre = matcher.compare(earlier, later, x, y, costs[4]);
            double least = clearlyBelow(centre);
            int best = 4;
            for (int i = 0; i < costs.length; i++) {
                double cost = i == 4 ? centre : matcher.compare(earlier, later, x + i % 3 - 1, y + i / 3 - 1, costs[i]);
                if (cost < least) {
                    least = cost;
                    best = i;
                }
            }
            if (best == 4) {
                Shift whole = new Shift(x, y);
                Shift found = whole.plus(fit.solve(costs, matcher.tiles(), start.minus(whole)));
                return isReal(earlier, later, x, y, centre) ? found : null;
            }
            x += best % 3 - 1;
            y += best / 3 - 1;
        }
        return null;
    }

    private Shift bestOf(DetailImage earlier, DetailImage later, List<Shift> guesses) {
        Shift best = guesses.getFirst();
        double toBeat = Double.POSITIVE_INFINITY;
        for (Shift guess : guesses) {
            int x = (int) Math.round(guess.x());
            int y = (int) Math.round(guess.y());
            double cost = matcher.overlap(x, y, 1) ? matcher.compare(earlier, later, x, y, tileSums) : toBeat;
            if (cost < toBeat) {
                toBeat = clearlyBelow(cost);
                best = guess;
            }
        }
        return best;
    }

    /** Along a bare horizon one shift is as good as another, and noise must not choose among them. */
    private double clearlyBelow(double cost) {
        return cost * (1 - SIGNIFICANT / 3 / Math.sqrt(matcher.pixels()));
    }

    private boolean isReal(DetailImage earlier, DetailImage later, int x, int y, double cost) {
        return matcher.overlap(x + MISMATCH, y + MISMATCH, 0)
                && cost
                        < matcher.compare(earlier, later, x + MISMATCH, y + MISMATCH, tileSums)
                                * (1 - SIGNIFICANT / Math.sqrt(matcher.pixels()));
    }
}
