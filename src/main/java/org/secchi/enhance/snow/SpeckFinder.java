package org.secchi.enhance.snow;

import org.secchi.enhance.snow.FrameHistory.Picture;
import org.secchi.enhance.snow.Resampler.Pooling;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.motion.Shift;

/** Finds the specks in each frame, as bounds at the working size on the level that should replace each pixel. */
final class SpeckFinder {
    /** For how many cells something that is joined to the scene is still part of it. */
    private static final int ATTACHED = 4;

    /** A pixel may lose this many times the height of the speck that it lies in, which also takes out the speck's soft rim. */
    private static final double REMOVAL_GAIN = 4;

    /** The share of the scene's own fine contrast by which its highlights flicker as they move. */
    private static final double TEXTURE_GAIN = 0.5;

    /** The share of the margin around moving shapes that holds for fast snow too. It is a little more than their height. */
    private static final double SHAPE_SHARE = 0.4375;

    /** That of a speck, as a share of the width. */
    private static final double LARGEST_RADIUS = 0.012;

    /** The least level of each pixel. Where there is no speck, it is the frame's own. */
    final LevelMap low;

    /** The greatest level that the scene can have, unless {@link #low} is greater. */
    final LevelMap high;

    /** How far {@link #low} is below the frame. */
    final LevelMap depth;

    private final MapSizes sizes;
    private final FrameHistory history;
    private final Background background;
    private final SceneChange change;
    private final Protection protection;
    private final LevelMap threshold;
    private final LevelMap cells;
    private final LevelMap allowed;

    SpeckFinder(MapSizes sizes) {
        this.sizes = sizes;
        history = new FrameHistory(sizes.working);
        background = new Background(sizes.working);
        change = new SceneChange(sizes);
        protection = new Protection(sizes);
        threshold = sizes.quarter.sameSize();
        cells = threshold.sameSize();
        allowed = sizes.half.sameSize();
        low = sizes.working.sameSize();
        high = low.sameSize();
        depth = low.sameSize();
    }

    void reset() {
        history.clear();
    }

    /** Returns whether the bounds are set. They are not for a frame that has no past. */
    boolean find(Frame frame, Shift shift, double elapsed, double strength) {
        double scale = 1 << sizes.halvings;
        Picture picture = history.advance(shift.x() / scale, shift.y() / scale, elapsed);
        // Taking the maximum keeps a speck of one pixel at its full height.
        LevelMap now = sizes.resampler.reduce(
                frame.plane(frame.format().layout().detailPlane()),
                sizes.halvings,
                sizes.halvings,
                Pooling.MAXIMUM,
                picture.levels);
        picture.dilated.dilate(now, 1);
        Region known = history.isEmpty() ? null : background.update(history);
        if (known == null) {
            change.reset();
        } else {
            change.update(now, history.last(), background, known, elapsed);
            findCeiling(now);
            findAllowedLoss(frame, now, strength);
            findFloor(now);
            depth.excess(now, low);
        }
        history.add(picture);
        return known != null;
    }

    private void findCeiling(LevelMap now) {
        LevelMap margin = sizes.working;
        high.sum(high.dilate(background.recent.ceiling, 1), sizes.enlarge(change.recentMargin, margin));
        high.minimum(high, margin.sum(background.lasting.ceiling, sizes.enlarge(change.lastingMargin, margin)));
        high.maximum(high, background.fixed.ceiling).minimum(high, now).dilateUnder(now, ATTACHED);
    }

    /** How many levels each pixel may lose, at half the working size. */
    private void findAllowedLoss(Frame frame, LevelMap now, double strength) {
        // That is 1 level at full strength, 7 at a half and 31 at a quarter.
        int least = Math.clamp(Math.round(2 / (strength * strength)) - 1, 0, 255);
        LevelMap density = change.snow.density;
        threshold.excess(threshold.copy(change.texture).scale(0, TEXTURE_GAIN), density);
        cells.copy(change.shapes).scale(0, SHAPE_SHARE);
        threshold.maximum(
                threshold, cells, protection.find(frame, background.fixed.levels, change.greatestBrightening));
        threshold.sum(threshold, cells.fill(least));
        sizes.maximum(low.excess(now, high), allowed).excess(allowed, sizes.enlarge(threshold, sizes.half));
        allowed.dilate(allowed, 1).scale(0, REMOVAL_GAIN);
        // In thick snow even the ceiling is snow, so all of the water may lose a little.
        cells.excess(cells.excess(density, threshold), change.lastingMargin);
        allowed.maximum(allowed, sizes.enlarge(cells, sizes.half));
    }

    /** The fill comes from earlier outputs, so without floors from the input its errors would add up. */
    private void findFloor(LevelMap now) {
        int radius = MapSizes.cells(cells, LARGEST_RADIUS);
        cells.dilate(cells.erode(sizes.mean(now, cells), radius), radius);
        low.excess(now, sizes.enlarge(allowed, low));
        low.maximum(low, background.fixed.levels, sizes.enlarge(cells, sizes.working));
        low.maximum(low, sizes.working.minimum(background.lasting.levels, high));
    }
}
