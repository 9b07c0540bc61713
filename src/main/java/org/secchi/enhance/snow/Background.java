package org.secchi.enhance.snow;

import org.jspecify.annotations.Nullable;
import org.secchi.enhance.snow.FrameHistory.Picture;
import org.secchi.frame.Region;

/**
 * What earlier frames say of the scene behind the snow. Snow only adds light, so the least of several frames has none. Each
 * estimate comes as it is and dilated, which makes it a ceiling for the scene.
 */
final class Background {
    static final class Estimate {
        final LevelMap levels;
        final LevelMap ceiling;

        private Estimate(LevelMap size) {
            levels = size.sameSize();
            ceiling = size.sameSize();
        }

        private void set(Picture a, Picture b, LevelMap otherLevels, LevelMap otherCeiling) {
            levels.minimumOfMoved(a.levels, a.offset(), b.levels, b.offset(), otherLevels);
            ceiling.minimumOfMoved(a.dilated, a.offset(), b.dilated, b.offset(), otherCeiling);
        }
    }

    /** From the last two frames, moved with the view. It has no fast snow, and fits a scene that moves unevenly. */
    final Estimate recent;

    /** From two older frames as well. It has no slow snow either. */
    final Estimate lasting;

    /** From frames that are not moved: text, the vehicle's own parts, and laser dots at a steady range. */
    final Estimate fixed;

    private final LevelMap white;

    Background(LevelMap size) {
        white = size.sameSize().fill(255);
        recent = new Estimate(size);
        lasting = new Estimate(size);
        fixed = new Estimate(size);
    }

    /** Returns the part of the view that the last two frames also showed, or null if there is none. */
    @Nullable
    Region update(FrameHistory history) {
        Picture last = history.last();
        Picture second = history.secondLast();
        Picture middle = history.middle();
        Picture oldest = history.oldest();
        recent.set(last, second, white, white);
        lasting.set(middle, oldest, recent.levels, recent.ceiling);
        fixed.levels.minimum(last.levels, middle.levels, oldest.levels);
        fixed.ceiling.minimum(last.dilated, middle.dilated, oldest.dilated);
        return Offset.overlap(last.offset(), second.offset(), last.levels.width, last.levels.height);
    }
}
