package org.secchi.enhance.method.auto;

import java.util.List;
import java.util.stream.Stream;
import org.secchi.enhance.grade.Grade;

/** All that is decided for a frame as a whole, in the arrays that are smoothed over time. */
final class GlobalGrade {
    private static final int LIMIT = 0;
    private static final int GRAIN = 1;
    private static final int DARKEST = 2;
    private static final int BRIGHTEST = 3;
    private static final int BEST_LIT = 4;
    private static final int ENOUGH = 5;

    /** The tone curve, over luma from 0 to 255. */
    final float[] curve = new float[256];

    private final float[] formulas = new float[3 * ChannelFormula.SIZE];
    private final float[] sight = new float[SceneWeights.SIZE];
    private final float[] levels = new float[6];

    /**
     * @param limit the greatest gain that the noise and the user allow
     * @param grain the standard deviation of the noise
     * @param darkest the luma of the scene's darkest parts, below which lie only borders and text
     * @param brightest the same for the brightest
     * @param bestLit the light in the middle of a lamp's pool
     * @param enough 1 where enough of the picture is lit to go by, and 0 where next to nothing is
     */
    record Bounds(double limit, double grain, double darkest, double brightest, double bestLit, double enough) {}

    /** The lift is what a pixel's colour adds to its luma after the curve. */
    void set(SceneWeights seen, ChromaCorrection tint, ChannelFormula lift, Bounds bounds) {
        seen.store(sight);
        tint.red().store(formulas, 0);
        tint.blue().store(formulas, ChannelFormula.SIZE);
        lift.store(formulas, 2 * ChannelFormula.SIZE);
        levels[LIMIT] = (float) bounds.limit();
        levels[GRAIN] = (float) bounds.grain();
        levels[DARKEST] = (float) bounds.darkest();
        levels[BRIGHTEST] = (float) bounds.brightest();
        levels[BEST_LIT] = (float) bounds.bestLit();
        levels[ENOUGH] = (float) bounds.enough();
    }

    List<Grade.Part> parts() {
        return Stream.of(curve, formulas, sight, levels).map(Grade.Part::curve).toList();
    }

    SceneWeights sight() {
        return SceneWeights.load(sight);
    }

    ChromaCorrection tint() {
        return new ChromaCorrection(
                ChannelFormula.load(formulas, 0), ChannelFormula.load(formulas, ChannelFormula.SIZE));
    }

    ChannelFormula lift() {
        return ChannelFormula.load(formulas, 2 * ChannelFormula.SIZE);
    }

    double grain() {
        return levels[GRAIN];
    }

    Bounds bounds() {
        return new Bounds(
                levels[LIMIT], levels[GRAIN], levels[DARKEST], levels[BRIGHTEST], levels[BEST_LIT], levels[ENOUGH]);
    }
}
