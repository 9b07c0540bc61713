package org.secchi.enhance.snow;

import org.secchi.enhance.snow.Background.Estimate;
import org.secchi.enhance.snow.FrameHistory.Picture;
import org.secchi.frame.Region;

/**
 * Finds where the scene itself differs from its past, as it does around an animal, and wherever a zoom or parallax departs from
 * the global shift. The results are margins, in levels at a quarter of the working size, that the ceilings get there.
 */
final class SceneChange {
    /** A difference of up to so many levels is taken for noise. */
    private static final int NOISE = 2;

    /** In sixteenths of a level: the mean darkening that noise and dense snow can cause. */
    private static final int LEAST_DARKENING = 3;

    /** The levels of margin for each sixteenth of a level of mean darkening. */
    private static final double RECENT_GAIN = 0.375;

    private static final double LASTING_GAIN = 5;

    /** Half the length, as a share of the width, from which a shape that two frames share is no speck. */
    private static final double HALF_LENGTH = 0.0125;

    /** In levels. Thick snow forms fainter ones by chance. */
    private static final int FAINTEST_SHAPE = 6;

    private static final double SHAPE_GAIN = 3;

    /** How far from the middle of such a shape its ends, fins and legs may be. */
    private static final double SHAPE_REACH = 0.025;

    /** The seconds in which the margin for slow snow falls to 1/e, so that it outlasts a change that the history still holds. */
    private static final double HOLD = 0.15;

    private static final int LEAST_HELD = 8;

    /** An even brightening is so wide, as a share of the width each way, and more levels high than noise and thick snow make it. */
    private static final double EVEN_REACH = 0.02;

    private static final int LEAST_EVEN = 4;

    /** More light raises the highlights by more than it raises their surroundings. */
    private static final double EVEN_GAIN = 6;

    final LevelMap recentMargin;
    final LevelMap lastingMargin;

    /** The mean fine contrast of what lasts. */
    final LevelMap texture;

    /** The most by which a pixel of each cell has risen above its past. */
    final LevelMap greatestBrightening;

    /** A margin around long shapes that have moved. */
    final LevelMap shapes;

    final SnowDensity snow;

    private final MapSizes sizes;
    private final LevelMap working;
    private final LevelMap black;
    private final LevelMap half;
    private final LevelMap across;
    private final LevelMap down;
    private final LevelMap cells;
    private final LevelMap brightening;

    SceneChange(MapSizes sizes) {
        this.sizes = sizes;
        working = sizes.working;
        black = working.sameSize();
        half = sizes.half.sameSize();
        across = half.sameSize();
        down = half.sameSize();
        cells = sizes.quarter.sameSize();
        shapes = cells.sameSize();
        brightening = cells.sameSize();
        greatestBrightening = cells.sameSize();
        texture = cells.sameSize();
        snow = new SnowDensity(cells);
        recentMargin = cells.sameSize();
        lastingMargin = cells.sameSize();
    }

    void reset() {
        lastingMargin.fill(0);
    }

    void update(LevelMap now, Picture last, Background background, Region known, double elapsed) {
        Estimate lasting = background.lasting;
        sizes.mean(working.excess(lasting.ceiling, lasting.levels), texture).blur(1);
        findMovedShapes(now, last, lasting.ceiling, known);
        working.maximum(lasting.ceiling, background.fixed.ceiling);
        sizes.maximum(working.excess(now, working), greatestBrightening);
        mean(working, known, brightening);
        mean(working.excess(lasting.levels, now), known, cells);
        snow.update(brightening, cells, texture, shapes);
        lastingMargin.scale(LEAST_HELD, Math.exp(-elapsed / HOLD));
        lastingMargin.maximum(lastingMargin, margin(cells, LASTING_GAIN)).maximum(lastingMargin, shapes);
        margin(mean(working.excess(background.recent.levels, now), known, recentMargin), RECENT_GAIN);
        findEvenBrightening(now, lasting.levels, cells);
        recentMargin.maximum(recentMargin, cells);
        lastingMargin.maximum(lastingMargin, cells);
    }

    /** When a lamp flickers or the exposure rises, all of the scene's texture outshines its past. */
    private void findEvenBrightening(LevelMap now, LevelMap past, LevelMap out) {
        int radius = MapSizes.cells(out, EVEN_REACH);
        sizes.mean(working.excess(now, past), out);
        out.dilate(out.erode(out, radius), radius).scale(LEAST_EVEN, EVEN_GAIN);
    }

    /** In sixteenths of a level for each cell. */
    private LevelMap mean(LevelMap difference, Region known, LevelMap out) {
        difference.copyOutside(known, black).scale(NOISE, 4);
        return sizes.mean(sizes.mean(difference, half).scale(0, 4), out);
    }

    /** Snow darkens nothing, so whatever is darker than the background shows that the scene has changed. */
    private LevelMap margin(LevelMap darkening, double gain) {
        darkening.excess(darkening.blur(1).blur(2), snow.density);
        return darkening.dilate(darkening, 2).scale(LEAST_DARKENING, gain);
    }

    /** A streak of snow has moved on by its own length in a frame. A long shape that overlaps its last place is an animal. */
    private void findMovedShapes(LevelMap now, Picture last, LevelMap ceiling, Region known) {
        sizes.maximum(
                working.minimumOfMoved(now, Offset.NONE, last.dilated, last.offset(), now)
                        .copyOutside(known, black),
                half);
        int radius = MapSizes.cells(half, HALF_LENGTH);
        across.maximum(across.erodeAlong(half, 1, 0, radius), down.erodeAlong(half, 0, 1, radius));
        sizes.maximum(across.excess(across, sizes.maximum(ceiling, half)), cells);
        shapes.dilate(cells.scale(FAINTEST_SHAPE, SHAPE_GAIN), MapSizes.cells(cells, SHAPE_REACH));
    }
}
