package org.secchi.motion;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a grid of patches from one picture to the next, from coarse to fine. */
final class PatchField {
    private static final int PATCHES = 150;
    private static final int FINE_ROWS = 24;
    private static final int COARSE_ROWS = 16;

    /** So many patches each way are searched for in full at the smallest size, to this share of the longer side. */
    private static final int SEEDS = 4;

    private static final double REACH = 0.075;

    /** A match at half the size counts half, so it cannot beat a finer one of this quality. */
    private static final double GOOD_ENOUGH = 0.5;

    /** The sea counts half at this share of the height below the horizon. That lingers when the horizon is missed. */
    private static final double FAR_SEA = 0.12;

    private static final double SEA_SECONDS = 0.3;

    private static final double FIXED = 0.7;

    final Patch[] patches;
    private final int columns;
    private final int rows;
    private final double columnsPerPixel;
    private final double rowsPerPixel;
    private final int reach;
    private final List<PatchSearch> searches;
    private final int[] seedX = new int[SEEDS * SEEDS];
    private final int[] seedY = new int[SEEDS * SEEDS];

    PatchField(List<DetailImage> levels) {
        DetailImage finest = levels.getFirst();
        searches = levels.stream()
                .map(level ->
                        new PatchSearch(level.width, level.height, level.equals(finest) ? FINE_ROWS : COARSE_ROWS))
                .toList();
        reach = (int) Math.ceil(REACH * Math.max(levels.getLast().width, levels.getLast().height));
        double pitch = Math.max(COARSE_ROWS, Math.sqrt((double) finest.width * finest.height / PATCHES));
        columns = Math.max(2, (int) (finest.width / pitch));
        rows = Math.max(2, (int) (finest.height / pitch));
        columnsPerPixel = (columns - 1) / 2.0 / Math.max(1, searches.getFirst().reachX());
        rowsPerPixel = (rows - 1) / 2.0 / Math.max(1, searches.getFirst().reachY());
        patches = new Patch[columns * rows];
        for (int i = 0; i < patches.length; i++) {
            patches[i] = new Patch(placeX(i % columns, columns), placeY(i / columns, rows));
        }
    }

    private double placeX(int index, int count) {
        return searches.getFirst().reachX() * (2.0 * index / (count - 1) - 1);
    }

    private double placeY(int index, int count) {
        return searches.getFirst().reachY() * (2.0 * index / (count - 1) - 1);
    }

    /** Whether a point, given from the picture's centre, shows burnt-in text or a part of the vessel. */
    boolean isFixedAt(double x, double y) {
        int column = Math.clamp((int) (x * columnsPerPixel + columns / 2.0), 0, columns - 1);
        int row = Math.clamp((int) (y * rowsPerPixel + rows / 2.0), 0, rows - 1);
        return patches[row * columns + column].fixed > FIXED;
    }

    /** Makes the patches count less the further they lie below the horizon, as far as that is certain. */
    void discountSea(@Nullable Horizon horizon, double height, double elapsed) {
        double follow = Easing.share(elapsed, SEA_SECONDS);
        double slope = horizon == null ? 0 : StrictMath.tan(horizon.tilt());
        for (Patch patch : patches) {
            double wanted = 1;
            if (horizon != null) {
                double below = Math.max(0, patch.y - slope * patch.x - horizon.y() * height) / (FAR_SEA * height);
                wanted -= horizon.confidence() * (1 - 1 / (1 + below * below));
            }
            patch.distance += (wanted < patch.distance ? 1 : follow) * (wanted - patch.distance);
        }
    }

    /** Gives each patch its shift. The expected motion is only one of the places where the search starts. */
    void follow(DetailPyramid earlier, DetailPyramid later, Similarity expected) {
        for (int level = 0; level < searches.size(); level++) {
            searches.get(level).compare(earlier.levels.get(level), later.levels.get(level));
        }
        findSeeds();
        for (int i = 0; i < patches.length; i++) {
            follow(i, expected);
        }
    }

    private void findSeeds() {
        PatchSearch search = searches.getLast();
        int scale = 1 << (searches.size() - 1);
        for (int i = 0; i < seedX.length; i++) {
            // They lie further in than the patches, so that a large shift keeps them in the picture.
            search.start(0.7 * placeX(i % SEEDS, SEEDS) / scale, 0.8 * placeY(i / SEEDS, SEEDS) / scale);
            search.tryAllWithin(reach);
            seedX[i] = scale * search.bestX;
            seedY[i] = scale * search.bestY;
        }
    }

    private void follow(int index, Similarity expected) {
        Patch patch = patches[index];
        patch.quality = 0;
        patch.behindStands = 0;
        int scale = Math.min(2, searches.size());
        PatchSearch coarse = searches.get(scale - 1);
        start(coarse, scale, index, expected);
        int seedColumn = index % columns * SEEDS / columns;
        int seedRow = index / columns * SEEDS / rows;
        for (int i = 0; i < SEEDS; i++) {
            int seed = i * SEEDS + seedColumn;
            coarse.tryShift((double) seedX[seed] / scale, (double) seedY[seed] / scale);
            seed = seedRow * SEEDS + i;
            coarse.tryShift((double) seedX[seed] / scale, (double) seedY[seed] / scale);
        }
        boolean found = coarse.descend();
        if (scale > 1) {
            PatchSearch fine = searches.getFirst();
            start(fine, 1, index, expected);
            fine.tryShift(scale * coarse.bestX, scale * coarse.bestY);
            if (fine.descend()) {
                fine.offer(patch, 1);
                patch.behindStands = fine.matchInPlace();
            }
        }
        // In murk, only the larger shapes may stand out from the noise.
        if (found && patch.quality < GOOD_ENOUGH) {
            coarse.offer(patch, scale);
        }
    }

    private void start(PatchSearch search, int scale, int index, Similarity expected) {
        Patch patch = patches[index];
        search.start(patch.x / scale, patch.y / scale);
        search.tryShift(expected.shiftX(patch.x, patch.y) / scale, expected.shiftY(patch.x, patch.y) / scale);
        if (index % columns > 0) {
            tryAs(patches[index - 1], search, scale);
        }
        if (index >= columns) {
            tryAs(patches[index - columns], search, scale);
        }
    }

    private static void tryAs(Patch neighbour, PatchSearch search, int scale) {
        if (neighbour.quality > 0) {
            search.tryShift(neighbour.shiftX / scale, neighbour.shiftY / scale);
        }
    }
}
