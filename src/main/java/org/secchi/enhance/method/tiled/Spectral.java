package org.secchi.enhance.method.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.grade.Levels;
import org.secchi.enhance.grade.LumaRows;
import org.secchi.enhance.grade.MethodForm;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.metric.LumaMeter;

/**
 * Logarithmic transform histogram matching (Voronin et al. 2018), on luma. The whole picture, and tiles of 8, 16 and 32
 * pixels, each get the spectrum that CLAHE would give them. The four results are averaged, weighted by their EME.
 *
 * <p>The paper's tiles are disjoint and leave seams. In the live form the tiles overlap, and the whole picture's CLAHE
 * is smoothed over time.
 */
public final class Spectral implements Grade {
    private static final int[] SIDES = {8, 16, 32};

    private final double clip;
    private final Format format;
    private final Clahe clahe;
    private final LumaRows rows;
    private final SpectrumMatcher whole;
    private final List<Tiling> tilings = new ArrayList<>();
    private final byte[] row;
    private final byte[] levels;
    private final float[] result;
    private final float[] weighted;
    private final Frame rounded;
    private final LumaMeter meter;

    /** The clip is that of {@link Clahe}. */
    public Spectral(double clip, Format format, MethodForm form) {
        this.clip = clip;
        this.format = format;
        clahe = new Clahe(clip, format, form);
        rows = LumaRows.fullRange(format);
        whole = new SpectrumMatcher(format.width(), format.height());
        for (int side : SIDES) {
            tilings.add(new Tiling(format, side, form.exact() ? 0 : side / 4));
        }
        int size = format.width() * format.height();
        row = new byte[format.width()];
        levels = new byte[size];
        result = new float[size];
        weighted = new float[size];
        rounded = Frame.allocate(new Format(format.width(), format.height(), Layout.GREY, ColourSpace.FULL));
        meter = new LumaMeter(rounded.format());
    }

    @Override
    public void fit(Frame frame, Region region) {
        clahe.fit(frame, region);
    }

    @Override
    public List<Part> parts() {
        return clahe.parts();
    }

    @Override
    public void apply(Frame in, Frame out, YuvRows.LumaListener listener) {
        Arrays.fill(weighted, 0);
        matchWhole(in);
        float weights = addResult();
        for (Tiling tiling : tilings) {
            tiling.run(levels, clip, clahe.limit(), result);
            weights += addResult();
        }
        for (int y = 0; y < format.height(); y++) {
            round(weighted, y, 1 / weights);
            rows.write(in, out, y, row);
        }
    }

    private void matchWhole(Frame in) {
        for (int y = 0; y < format.height(); y++) {
            rows.read(in, y, row);
            System.arraycopy(row, 0, levels, y * row.length, row.length);
            clahe.equalizeRow(y, row);
            for (int x = 0, i = y * row.length; x < row.length; x++, i++) {
                whole.set(i, levels[i] & 0xFF, row[x] & 0xFF);
            }
        }
        whole.match(clahe.limit());
        for (int i = 0; i < result.length; i++) {
            result[i] = whole.get(i);
        }
    }

    /**
     * Adds the result to the weighted sum, and returns its weight. If no result has any contrast, as in a picture too
     * small for EME, all get the same weight.
     */
    private float addResult() {
        float weight = (float) emeOfResult() + 1e-6f;
        for (int i = 0; i < weighted.length; i++) {
            weighted[i] += weight * result[i];
        }
        return weight;
    }

    private double emeOfResult() {
        for (int y = 0; y < format.height(); y++) {
            round(result, y, 1);
            rounded.plane(0).writeRow(y, row);
        }
        return meter.measure(rounded).eme();
    }

    private void round(float[] picture, int y, float scale) {
        for (int x = 0; x < row.length; x++) {
            row[x] = (byte) Levels.round(scale * picture[y * row.length + x]);
        }
    }
}
