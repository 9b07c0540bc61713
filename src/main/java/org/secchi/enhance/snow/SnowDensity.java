package org.secchi.enhance.snow;

/**
 * Finds where snow is so thick that no earlier frame is free of it. Such water looks like a fine texture that slips, but for
 * one thing: far more of it gets brighter than gets darker, and what lasts of it has little contrast.
 */
final class SnowDensity {
    /** How much brightening a slipping scene has, for each level of its darkening and of its texture. */
    private static final double PER_DARKENING = 1.25;

    private static final double PER_TEXTURE = 0.7;

    /** Snow stands about this many levels high for each sixteenth of a level that it adds to the mean. */
    private static final double GAIN = 8;

    private static final int GREATEST = 40;

    /** How many levels high the thick snow stands, at a quarter of the working size. Where it is thin, that is 0. */
    final LevelMap density;

    private final LevelMap found;
    private final LevelMap explained;
    private final LevelMap part;

    SnowDensity(LevelMap size) {
        density = size.sameSize();
        found = size.sameSize();
        explained = size.sameSize();
        part = size.sameSize();
    }

    /** The first two are means in sixteenths of a level, and the others in levels. */
    void update(LevelMap brightening, LevelMap darkening, LevelMap texture, LevelMap shapes) {
        explained.sum(
                explained.copy(darkening).scale(0, PER_DARKENING),
                part.copy(texture).scale(0, PER_TEXTURE));
        // What brightens evenly is a lamp or a cloud of silt.
        found.excess(brightening, part.dilate(part.erode(brightening, 2), 2));
        found.excess(found, part.copy(shapes).scale(0, 8));
        density.excess(blurWidely(found), blurWidely(explained)).scale(1, GAIN);
        density.minimum(density, part.fill(GREATEST));
    }

    private static LevelMap blurWidely(LevelMap cells) {
        return cells.blur(1).blur(2).blur(4).blur(8).blur(8);
    }
}
