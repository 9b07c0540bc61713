package org.secchi.motion;

import java.util.Arrays;

/** In evenly spaced columns of a small picture, finds the steps of brightness that have a smooth sky above them. */
final class SkylinePoints {
    static final int COLUMNS = 48;

    /** Each column keeps so many of its clearest steps. */
    static final int PER_COLUMN = 4;

    private static final int STRIP = 4;

    /** Half the height in rows of a sharp horizon, and of one in haze. */
    static final int SHARP = 2;

    static final int SOFT = 5;

    /** The sky is judged over so many rows. */
    private static final int SKY_ROWS = 14;

    /** So much of a step must be left further from it. */
    private static final float LASTING = 0.4f;

    /** In levels: the least step, and the roughness that even the smoothest sky is taken to have. */
    private static final float LEAST_STEP = 1.5f;

    private static final float SMOOTHEST = 0.3f;

    /** A step must be so many times the sky's roughness. */
    private static final float CLEAR = 2.5f;

    /** No edge in the quarter of the picture above a step may exceed this share of it. */
    private static final float OPEN_SKY = 0.8f;

    /** A bar of black has no sky or sea on its side of the step. */
    private static final float BLACK = 18;

    /** For each point, column by column: its row, and its step in levels, which is positive below a brighter sky or 0 for none. */
    final float[] rows = new float[COLUMNS * PER_COLUMN];

    final float[] steps = new float[rows.length];

    private final int width;
    private final int height;
    private final float[] clearness = new float[rows.length];
    private final float[][] profiles;
    private final int[] lefts = new int[COLUMNS];
    private final float[] padded;
    private final float[] response;
    private final float[] roughness;

    SkylinePoints(int width, int height) {
        this.width = width;
        this.height = height;
        profiles = new float[COLUMNS][height];
        Arrays.setAll(lefts, column -> 1 + column * (width - 2 - STRIP) / (COLUMNS - 1));
        padded = new float[height + 8 * SOFT];
        response = new float[height];
        roughness = new float[height + 1];
    }

    /** The middle of a column. */
    double x(int column) {
        return lefts[column] + STRIP / 2.0;
    }

    void take(short[] levels) {
        for (int y = 0; y < height; y++) {
            for (int column = 0; column < COLUMNS; column++) {
                int at = y * width + lefts[column];
                profiles[column][y] = (levels[at] + levels[at + 1] + levels[at + 2] + levels[at + 3])
                        * (1f / (STRIP * Downscaler.STEPS));
            }
        }
    }

    /** A step is taken between the rows that lie the reach above and below, less the slope out to four times as far. */
    void find(int reach) {
        Arrays.fill(steps, 0);
        Arrays.fill(clearness, 0);
        for (int column = 0; column < COLUMNS; column++) {
            respond(profiles[column], reach);
            findSteps(column, profiles[column], reach);
        }
    }

    private void respond(float[] profile, int reach) {
        int far = 4 * reach;
        System.arraycopy(profile, 0, padded, far, height);
        Arrays.fill(padded, 0, far, profile[0]);
        Arrays.fill(padded, far + height, 2 * far + height, profile[height - 1]);
        for (int y = 0; y < height; y++) {
            response[y] = padded[y + far - reach] - padded[y + far + reach] - (padded[y] - padded[y + 2 * far]) / 4;
        }
        float sum = 0;
        for (int y = 0; y < height; y++) {
            sum += Math.abs(response[y]);
            roughness[y + 1] = sum;
        }
    }

    private void findSteps(int column, float[] profile, int reach) {
        int far = 4 * reach;
        // The sky is judged above where the step's own response begins.
        int gap = 5 * reach;
        for (int y = gap + 4; y < height - far; y++) {
            float step = response[y];
            float size = Math.abs(step);
            if (size < LEAST_STEP || size <= Math.abs(response[y - 1]) || size < Math.abs(response[y + 1])) {
                continue;
            }
            int top = Math.max(0, y - gap - SKY_ROWS);
            float clear = size / (SMOOTHEST + (roughness[y - gap] - roughness[top]) / (y - gap - top));
            // The slope that is taken off gives each step an echo of the other sign on either side.
            boolean real = step * (profile[y - reach] - profile[y + reach]) >= size * size;
            // A wake is a line, with the same sea on both sides.
            boolean lasts = step * (profile[y - far] - profile[y + far]) >= LASTING * size * size;
            if (clear > CLEAR
                    && real
                    && lasts
                    && isOpenAbove(y - 2 * reach, size)
                    && !isBar(profile, y - far, -1)
                    && !isBar(profile, y + far, 1)) {
                float curve = 2 * step - response[y - 1] - response[y + 1];
                keep(column, y + 0.5f + (response[y + 1] - response[y - 1]) / (2 * curve), step, clear);
            }
        }
    }

    /** Above a waterline there is a hull or a quay, whose top is as strong an edge. */
    private boolean isOpenAbove(int row, float size) {
        for (int y = row - 1; y >= Math.max(0, row - height / 4); y--) {
            if (Math.abs(response[y]) > OPEN_SKY * size) {
                return false;
            }
        }
        return true;
    }

    /** Whether the column is one even black from this row to its end. */
    private boolean isBar(float[] profile, int from, int direction) {
        int end = direction < 0 ? 0 : height - 1;
        return profile[from] < BLACK
                && Math.abs(profile[from] - profile[end]) + Math.abs(profile[from] - profile[(from + end) / 2]) < 0.05;
    }

    private void keep(int column, float row, float step, float clear) {
        int weakest = column * PER_COLUMN;
        for (int i = weakest + 1; i < (column + 1) * PER_COLUMN; i++) {
            weakest = clearness[i] < clearness[weakest] ? i : weakest;
        }
        if (clear > clearness[weakest]) {
            rows[weakest] = row;
            steps[weakest] = step;
            clearness[weakest] = clear;
        }
    }
}
