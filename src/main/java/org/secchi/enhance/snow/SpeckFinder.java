package org.secchi.enhance.snow;

import org.secchi.enhance.snow.FrameHistory.Picture;
import org.secchi.enhance.snow.Resampler.Pooling;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.motion.Shift;

/** Finds the specks in each frame, as bounds at the working size on the level that should replace each pixel. */
final class SpeckFinder {
    /** How far, as a share of the width, something that is joined to the scene is still part of it. */
    private static final double ATTACHED = 0.007;

    /** A pixel may lose this many times the height of the speck that it lies in, which also takes out the speck's soft rim. */
    private static final double REMOVAL_GAIN = 3;

    /** The share of the scene's own fine contrast by which its highlights flicker as they move. */
    private static final double TEXTURE_GAIN = 0.625;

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

    SpeckFinder(MapSizes sizes) {
        this.sizes = sizes;
        history = new FrameHistory(sizes.working);
        background = new Background(sizes.working);
        change = new SceneChange(sizes);
        protection = new Protection(sizes);
        threshold = sizes.quarter.sameSize();
        cells = threshold.sameSize();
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
                frame.plane(frame.format().layout().detailPlane()), sizes.halvings, sizes.halvings, Pooling.MAXIMUM, picture.levels);
        picture.dilated.dilate(now, 1);
        Region known = history.isEmpty() ? null : background.update(history);
        if (known == null) {
            change.reset();
        } else {
            change.update(now, history.last(), background, known, elapsed);
            findCeiling(now);
            findFloor(frame, now, strength);
        }
        history.add(picture);
        return known != null;
    }

    private void findCeiling(LevelMap now) {
        LevelMap margin = sizes.working;
        high.sum(high.dilate(background.recent.ceiling, 1), sizes.enlarge(change.recentMargin, margin));
        high.minimum(high, margin.sum(background.lasting.ceiling, sizes.enlarge(change.lastingMargin, margin)));
        high.minimum(now, high.maximum(high, background.fixed.ceiling));
        high.dilateUnder(now, MapSizes.cells(now, ATTACHED));
    }

    private void findFloor(Frame frame, LevelMap now, double strength) {
        // That is 1 level at full strength, 7 at a half and 31 at a quarter.
        int least = Math.clamp(Math.round(2 / (strength * strength)) - 1, 0, 255);
        LevelMap kept = protection.find(frame, background.fixed.levels, depth.excess(now, high));
        threshold.excess(threshold.copy(change.texture).scale(0, TEXTURE_GAIN), change.snow.density);
        threshold.sum(threshold.maximum(threshold, kept), cells.fill(least));
        depth.excess(depth, sizes.enlarge(threshold, low));
        depth.dilate(depth, 2).blur(1).scale(0, REMOVAL_GAIN);
        // In thick snow even the ceiling is snow, so all of the water may lose a little.
        cells.excess(cells.excess(change.snow.density, threshold), change.lastingMargin);
        depth.maximum(depth, sizes.enlarge(cells, low));
        // The fill comes from earlier outputs, so without these floors its errors would add up.
        low.maximum(low.excess(now, depth), background.fixed.levels, sizes.working.minimum(background.lasting.levels, high));
        cells.erode(sizes.mean(now, cells), MapSizes.cells(cells, LARGEST_RADIUS));
        low.maximum(low, sizes.enlarge(cells, depth));
        depth.excess(now, low);
    }
}
