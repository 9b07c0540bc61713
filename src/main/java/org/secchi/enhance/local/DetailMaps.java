package org.secchi.enhance.local;

import static org.secchi.enhance.grade.Levels.ramp;

import java.util.Arrays;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Frame;
import org.secchi.kernel.lookup.LocalContrast;

/**
 * The two maps of the local stage: the veil, and how much more gain its detail gets than the curve gives.
 *
 * <p>The veil is the picture smoothed up to its strong edges and not across them, so they get no halo (after the domain
 * transform of Gastal and Oliveira 2011). Faint structure is raised, strong structure is left, and where there is only noise
 * the curve's gain is taken back. Both maps are made anew from each frame, since a map that lagged would leave trails.
 */
public final class DetailMaps {
    /** How much of the veil carries over from one cell to the next where the picture is flat. */
    private static final float CARRY = 0.8f;

    /** A step between two cells of this many levels, after the curve, lets a quarter of that across. */
    private static final float EDGE = 22;

    private static final int SLOPE_CELLS = 8;

    /** Rounding and compression leave about this much false structure, in levels, even in a picture without noise. */
    private static final double LEAST_NOISE = 0.17;

    /** The share of a cell's noise that lies in the band in which structure is measured, with a margin. */
    private static final double BAND_SHARE = 0.4;

    /** How much of the curve's gain is taken back where there is no structure. */
    private static final float CALMING = 0.8f;

    /**
     * What the local stage aims for.
     *
     * @param weight how much of the whole effect applies, from 0 to 1
     * @param gain the gain in all that the faintest structure gets
     * @param boost the least factor by which that exceeds the curve's own gain
     * @param contrast the standard deviation, after the curve, at which structure gets half of the extra gain
     * @param amplitude the largest difference from the veil that is raised in full, in levels of the input
     * @param limit the greatest gain in all
     * @param noise the standard deviation of the picture's noise
     * @param grainShare how much of single pixels' noise is taken out, from 0 to 1
     */
    public record Aim(
            double weight,
            double gain,
            double boost,
            double contrast,
            double amplitude,
            double limit,
            double noise,
            double grainShare) {}

    final SmallLuma picture;
    final float[] veil;
    final float[] extraGains;
    private final float[] slopeAt = new float[256];
    private final float[] raiseAt = new float[256];
    private final float[] calmAt = new float[256];
    private final float[] slopes;
    private final float[] neighbours;
    private final float[] carries;
    private final float[] activity;
    private final float[] structure;

    DetailMaps(SmallLuma picture) {
        this.picture = picture;
        int size = picture.levels.length;
        veil = new float[size];
        extraGains = new float[size];
        slopes = new float[size];
        neighbours = new float[size];
        carries = new float[size];
        activity = new float[size];
        structure = new float[size];
    }

    /** The table is the curve over stored levels. */
    void draw(Frame frame, byte[] table, ColourSpace colour, Aim aim) {
        picture.take(frame);
        fillTables(table, colour, aim);
        float[] levels = picture.levels;
        for (int i = 0; i < levels.length; i++) {
            slopes[i] = slopeAt[(int) levels[i]];
        }
        System.arraycopy(levels, 0, veil, 0, levels.length);
        Arrays.fill(activity, 0);
        smoothAcross();
        smoothDown();
        measureDetail();
        chooseGains(aim);
    }

    private void fillTables(byte[] table, ColourSpace colour, Aim aim) {
        for (int level = 0; level < 256; level++) {
            int low = Math.max(colour.black(), Math.min(level, colour.white()) - 3);
            int high = Math.min(colour.white(), low + 6);
            double slope = Math.max(0.1, ((table[high] & 0xFF) - (table[low] & 0xFF)) / (double) (high - low));
            double wanted = Math.min(aim.limit(), Math.max(aim.gain(), aim.boost() * slope));
            // What the curve leaves black has only the codec's blotches to show.
            double lit = ramp((table[level] & 0xFF) - colour.black(), 12, 48);
            slopeAt[level] = (float) Math.max(1, slope);
            raiseAt[level] =
                    (float) (aim.weight() * lit * Math.clamp(wanted / slope - 1, 0, LocalContrast.MAX_EXTRA_GAIN));
            calmAt[level] = (float) (aim.weight() * CALMING * (1 / Math.max(1, slope) - 1));
        }
    }

    private void smoothAcross() {
        int columns = picture.columns;
        System.arraycopy(picture.levels, 0, neighbours, 1, veil.length - 1);
        for (int first = 0; first < veil.length; first += columns) {
            neighbours[first] = picture.levels[first];
        }
        findCarries();
        for (int first = 0; first < veil.length; first += columns) {
            extrapolate(first, 1, columns);
        }
        // Rows take turns in the inner loop, so that no step has to wait for the one before.
        for (int column = 1; column < columns; column++) {
            for (int i = column; i < veil.length; i += columns) {
                veil[i] += carries[i] * (veil[i - 1] - veil[i]);
            }
        }
        for (int last = columns - 1; last < veil.length; last += columns) {
            extrapolate(last, -1, columns);
        }
        for (int column = columns - 2; column >= 0; column--) {
            for (int i = column; i < veil.length; i += columns) {
                veil[i] += carries[i + 1] * (veil[i + 1] - veil[i]);
            }
        }
    }

    private void smoothDown() {
        int columns = picture.columns;
        System.arraycopy(picture.levels, 0, neighbours, 0, columns);
        System.arraycopy(picture.levels, 0, neighbours, columns, veil.length - columns);
        findCarries();
        for (int column = 0; column < columns; column++) {
            extrapolate(column, columns, picture.rows);
        }
        for (int i = columns; i < veil.length; i++) {
            veil[i] += carries[i] * (veil[i - columns] - veil[i]);
        }
        for (int column = 0; column < columns; column++) {
            extrapolate(veil.length - 1 - column, -columns, picture.rows);
        }
        for (int i = veil.length - columns - 1; i >= 0; i--) {
            veil[i] += carries[i + columns] * (veil[i + columns] - veil[i]);
        }
    }

    /**
     * Starts a pass at an edge as if the picture's slope went on beyond it. The veil would otherwise flatten there, and a
     * plain gradient would count as structure.
     */
    private void extrapolate(int edge, int step, int cells) {
        if (cells > SLOPE_CELLS) {
            float slope = (picture.levels[edge + SLOPE_CELLS * step] - picture.levels[edge]) / SLOPE_CELLS;
            // Anything steeper is a thing at the edge, and no gradient.
            veil[edge] -= slope * CARRY / (1 - CARRY) / (1 + slope * slope);
        }
    }

    /** Strong edges also count as activity, since beside one the enlarged veil is wrong by half the step. */
    private void findCarries() {
        float[] levels = picture.levels;
        for (int i = 0; i < levels.length; i++) {
            float step = (levels[i] - neighbours[i]) * slopes[i] * (1 / EDGE);
            float resistance = 1 + step * step;
            carries[i] = CARRY / (resistance * resistance);
            activity[i] += step * step * step * step * (EDGE * EDGE);
        }
    }

    /** Structure is measured in a band of sizes: a speck or a pixel's noise is smaller, and the curve of a lamp's glow larger. */
    private void measureDetail() {
        float[] levels = picture.levels;
        for (int i = 0; i < levels.length; i++) {
            float detail = levels[i] - veil[i];
            structure[i] = detail;
            activity[i] += detail * detail * slopes[i] * slopes[i];
        }
        picture.blur(structure);
        System.arraycopy(structure, 0, neighbours, 0, levels.length);
        picture.blur(neighbours);
        picture.blur(neighbours);
        for (int i = 0; i < levels.length; i++) {
            structure[i] = (structure[i] - neighbours[i]) * (structure[i] - neighbours[i]);
        }
        picture.blur(structure);
        picture.blur(structure);
        picture.blur(activity);
        picture.blur(activity);
    }

    private void chooseGains(Aim aim) {
        double noise = aim.noise() * picture.noiseShare() * BAND_SHARE;
        float floor = (float) (noise * noise + LEAST_NOISE * LEAST_NOISE);
        float strong = (float) (aim.contrast() * aim.contrast());
        for (int i = 0; i < extraGains.length; i++) {
            int level = Math.clamp((int) veil[i], 0, 255);
            float share = veil[i] - level;
            int next = Math.min(255, level + 1);
            float raise = raiseAt[level] + share * (raiseAt[next] - raiseAt[level]);
            float real = structure[i] * structure[i] / (structure[i] * structure[i] + floor * floor);
            extraGains[i] = (calmAt[level] + real * (raise - calmAt[level])) * strong / (strong + activity[i]);
        }
    }
}
