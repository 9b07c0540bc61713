package org.secchi.enhance.snow;

import org.secchi.enhance.snow.Resampler.Pooling;
import org.secchi.frame.Format;

/** The three sizes at which snow is looked for: the working size, half of it, and a quarter, whose cells hold the margins. */
final class MapSizes {
    private static final int LONGEST_SIDE = 1024;

    /** How many times the frame is halved to give the working size. */
    final int halvings;

    final LevelMap working;
    final LevelMap half;
    final LevelMap quarter;
    final Resampler resampler;

    MapSizes(Format format) {
        int count = 0;
        while (Math.ceilDiv(Math.max(format.width(), format.height()), 1 << count) > LONGEST_SIDE) {
            count++;
        }
        halvings = count;
        working = new LevelMap(Math.ceilDiv(format.width(), 1 << count), Math.ceilDiv(format.height(), 1 << count));
        half = working.halfSize();
        quarter = half.halfSize();
        resampler = new Resampler(format.width());
    }

    /** A length in a map's cells, at least 1, for a share of the width. A narrow picture counts as 16:9. */
    static int cells(LevelMap map, double share) {
        double width = Math.max(Math.max(map.width, map.height), Math.min(map.width, map.height) * 16.0 / 9);
        return Math.max(1, (int) Math.round(share * width));
    }

    LevelMap maximum(LevelMap in, LevelMap out) {
        return resampler.reduce(in, level(out) - level(in), Pooling.MAXIMUM, out);
    }

    LevelMap mean(LevelMap in, LevelMap out) {
        return resampler.reduce(in, level(out) - level(in), Pooling.MEAN, out);
    }

    LevelMap enlarge(LevelMap in, LevelMap out) {
        return resampler.enlarge(in, level(in) - level(out), out);
    }

    private int level(LevelMap map) {
        return isSizeOf(map, working) ? 0 : isSizeOf(map, half) ? 1 : 2;
    }

    private static boolean isSizeOf(LevelMap map, LevelMap size) {
        return map.width == size.width && map.height == size.height;
    }
}
