package org.secchi.motion;

import java.util.Arrays;

/** In evenly spaced columns of a small picture, finds the steps of brightness that have a smooth sky above them. */
final class SkylinePoints {
    static final int COLUMNS = 48;

    /** Each column keeps so many of its clearest steps. */
    static final int PER_COLUMN = 4;

    private static final int STRIP = 4;

    /** A step is taken between the rows so far above and below, less the slope out to four times as far. */
    private static final int REACH = 2;

    /** The sky is judged over so many rows, which end where the step's own response begins. */
    private static final int SKY_ROWS = 14;

    private static final int SKY_GAP = 5 * REACH;

    /** In levels: the least step, and the roughness that even the smoothest sky is taken to have. */
    private static final float LEAST_STEP = 1.5f;

    private static final float SMOOTHEST = 0.3f;

    /** A step must be so many times the sky's roughness. */
    private static final float CLEAR = 2.5f;

    /** A bar of black has no sky or sea on its side of the step. */
    private static final float BLACK = 18;

    /** For each point, column by column: its row, and its step in levels, which is positive below a brighter sky or 0 for none. */
    final float[] rows = new float[COLUMNS * PER_COLUMN];

    final float[] steps = new float[rows.length];

    private final int width;
    private final int height;
    private final float[] clearness = new float[rows.length];
    private final float[][] profiles;
    private final float[] response;
    private final float[] roughness;

    SkylinePoints(int width, int height) {
        this.width = width;
        this.height = height;
        profiles = new float[COLUMNS][height];
        response = new float[height];
        roughness = new float[height + 1];
    }

    /** The middle of a column. */
    double x(int column) {
        return left(column) + STRIP / 2.0;
    }

    private int left(int column) {
        return 1 + column * (width - 2 - STRIP) / (COLUMNS - 1);
    }

    void find(short[] levels) {
        Arrays.fill(steps, 0);
        Arrays.fill(clearness, 0);
        for (int column = 0; column < COLUMNS; column++) {
            float[] profile = profiles[column];
            for (int y = 0, at = left(column); y < height; y++, at += width) {
                profile[y] = (levels[at] + levels[at + 1] + levels[at + 2] + levels[at + 3])
                        * (1f / (STRIP * Downscaler.STEPS));
            }
            findSteps(column, profile);
        }
    }

    private void findSteps(int column, float[] profile) {
        int far = 4 * REACH;
        for (int y = far; y < height - far; y++) {
            response[y] = profile[y - REACH] - profile[y + REACH] - (profile[y - far] - profile[y + far]) / 4;
            roughness[y + 1] = roughness[y] + Math.abs(response[y]);
        }
        for (int y = far + SKY_GAP + 2; y < height - far - 1; y++) {
            float step = response[y];
            float size = Math.abs(step);
            if (size < LEAST_STEP || size <= Math.abs(response[y - 1]) || size < Math.abs(response[y + 1])) {
                continue;
            }
            int top = Math.max(far, y - SKY_GAP - SKY_ROWS);
            float clear = size / (SMOOTHEST + (roughness[y - SKY_GAP] - roughness[top]) / (y - SKY_GAP - top));
            // The slope that is taken off gives each step an echo of the other sign on either side.
            boolean real = step * (profile[y - REACH] - profile[y + REACH]) >= size * size;
            if (clear > CLEAR && real && !isBar(profile, y - far, -1) && !isBar(profile, y + far, 1)) {
                float curve = 2 * step - response[y - 1] - response[y + 1];
                keep(column, y + 0.5f + (response[y + 1] - response[y - 1]) / (2 * curve), step, clear);
            }
        }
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
