package org.secchi.enhance.snow;

import org.secchi.enhance.snow.Resampler.Pooling;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;

/** Finds what is new and bright but no snow. The result is by how many levels a spot must outshine it, at a quarter of the working size. */
final class Protection {
    /** Half the length of the longest streak, as a share of the width. */
    private static final double HALF_STREAK = 0.02;

    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

    /** Burnt-in text is within so many levels of white, and this far above its surroundings. */
    private static final int TEXT_BELOW_WHITE = 30;

    private static final int TEXT_CONTRAST = 100;

    /** Snow is white, or takes the colour of the water, to within so many levels of chroma. */
    private static final int SNOW_COLOUR = 20;

    /** A gain that turns a few levels into full protection. */
    private static final double STEEP = 15;

    private final MapSizes sizes;
    private final LevelMap levels;
    private final LevelMap cells;
    private final LevelMap line;
    private final LevelMap longest;
    private final LevelMap half;
    private final LevelMap other;
    private final LevelMap bound;
    private final LevelMap colourful;
    private final LevelMap neutral;
    private final LevelMap greenInverse;

    Protection(MapSizes sizes) {
        this.sizes = sizes;
        levels = sizes.quarter.sameSize();
        cells = levels.sameSize();
        line = levels.sameSize();
        longest = levels.sameSize();
        half = sizes.half.sameSize();
        other = half.sameSize();
        bound = half.sameSize();
        colourful = half.sameSize();
        neutral = half.sameSize().fill(128);
        greenInverse = half.sameSize();
    }

    /** @param brightening the most by which each cell has risen above its past */
    LevelMap find(Frame frame, LevelMap fixed, LevelMap brightening) {
        levels.maximum(
                longShapes(brightening), nearText(fixed, frame.format().colour().white()));
        return frame.planes().size() == 1 ? levels : levels.maximum(levels, colouredSpots(frame));
    }

    /** What is longer than any streak is a fin, a tail or a rope. */
    private LevelMap longShapes(LevelMap brightening) {
        cells.copy(brightening);
        int radius = MapSizes.cells(cells, HALF_STREAK);
        longest.fill(0);
        for (int[] direction : DIRECTIONS) {
            longest.maximum(longest, line.erodeAlong(cells, direction[0], direction[1], radius));
        }
        // In a blizzard, specks line up by chance, so a shape must stand out from the mean around it.
        longest.excess(longest, cells.blur(1).blur(2).blur(4).blur(8));
        return longest.dilate(longest.scale(0, 3), radius + 1);
    }

    /** A clock's new digit has no past, but it has neighbours that have one. */
    private LevelMap nearText(LevelMap fixed, int white) {
        sizes.maximum(fixed, half);
        other.excess(half, other.erode(half, 2)).scale(TEXT_CONTRAST, STEEP);
        sizes.maximum(other.minimum(other, half.scale(white - TEXT_BELOW_WHITE, STEEP)), cells);
        return cells.dilate(cells, MapSizes.cells(cells, 0.025));
    }

    /** Laser dots and many small animals have a colour that is no mix of white and their surroundings. */
    private LevelMap colouredSpots(Frame frame) {
        Layout layout = frame.format().layout();
        int across = sizes.halvings + 1 - layout.shiftX();
        int down = sizes.halvings + 1 - layout.shiftY();
        if (layout == Layout.RGB) {
            sizes.resampler.reduce(frame.plane(1), across, down, Pooling.MEAN, half);
            greenInverse.excess(greenInverse.fill(255), half);
        }
        colourful.fill(0);
        int distance = Math.min(LevelMap.MARGIN, MapSizes.cells(half, 0.015));
        for (int p = 0; p < 3; p++) {
            if (p != layout.detailPlane()) {
                sizes.resampler.reduce(frame.plane(p), across, down, Pooling.MEAN, half);
                addColour(layout == Layout.RGB ? half.mean(half, greenInverse) : half, distance);
            }
        }
        return cells.dilate(sizes.maximum(colourful, cells).scale(SNOW_COLOUR, STEEP), 1);
    }

    /** Notes how far chroma lies outside the range of neutral and the chroma above and below. */
    private void addColour(LevelMap chroma, int distance) {
        colourful.maximum(colourful, bound.excess(chroma, bound.greatestOfRowsApart(chroma, distance, neutral)));
        colourful.maximum(colourful, bound.excess(bound.leastOfRowsApart(chroma, distance, neutral), chroma));
    }
}
