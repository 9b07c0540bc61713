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

    /** Red's and blue's formula, and the confidence in them. */
    private final float[] colour = new float[2 * ChannelFormula.SIZE + 1];

    private final float[] lifts = new float[ChannelFormula.SIZE];
    private final float[] scene = new float[SceneWeights.SIZE];
    private final float[] levels = new float[6];
    private final float[] clearing = new float[6];

    /**
     * @param limit the greatest gain that the noise and the user allow
     * @param grain the standard deviation of the noise
     * @param darkest the luma of the scene's darkest parts, below which lie only borders and text
     * @param brightest the same for the brightest
     * @param bestLit the light in the middle of a lamp's pool
     * @param enough 1 where enough of the picture is lit to go by, and 0 where next to nothing is
     */
    record Bounds(double limit, double grain, double darkest, double brightest, double bestLit, double enough) {}

    /**
     * What is done against murk.
     *
     * @param local the weight of the local stage, from 0 to 1
     * @param stretch the weight of the full stretch in the curve
     * @param limit the greatest gain of the two together
     * @param gain the full stretch's own gain
     * @param pool how far the picture is a lamp's pool in milky water, whose fall-off the curve would deepen
     * @param keepsColour how far strongly coloured lights are brightened or darkened only as much as leaves them their colour
     *
     */
    record Clearing(double local, double stretch, double limit, double gain, double pool, double keepsColour) {}

    /** The lift is what a pixel's colour adds to its luma after the curve. */
    void set(SceneWeights seen, ChromaCorrection tint, double confidence, ChannelFormula lift, Bounds bounds) {
        seen.store(scene);
        tint.red().store(colour, 0);
        tint.blue().store(colour, ChannelFormula.SIZE);
        colour[2 * ChannelFormula.SIZE] = (float) confidence;
        lift.store(lifts, 0);
        levels[LIMIT] = (float) bounds.limit();
        levels[GRAIN] = (float) bounds.grain();
        levels[DARKEST] = (float) bounds.darkest();
        levels[BRIGHTEST] = (float) bounds.brightest();
        levels[BEST_LIT] = (float) bounds.bestLit();
        levels[ENOUGH] = (float) bounds.enough();
    }

    List<Grade.Part> parts() {
        return Stream.concat(
                        Stream.of(curve, lifts, scene, levels, clearing).map(Grade.Part::curve),
                        Stream.of(Grade.Part.withConfidence(colour)))
                .toList();
    }

    SceneWeights scene() {
        return SceneWeights.load(scene);
    }

    ChromaCorrection chroma() {
        return new ChromaCorrection(ChannelFormula.load(colour, 0), ChannelFormula.load(colour, ChannelFormula.SIZE));
    }

    ChannelFormula lift() {
        return ChannelFormula.load(lifts, 0);
    }

    void set(Clearing values) {
        clearing[0] = (float) values.local();
        clearing[1] = (float) values.stretch();
        clearing[2] = (float) values.limit();
        clearing[3] = (float) values.gain();
        clearing[4] = (float) values.pool();
        clearing[5] = (float) values.keepsColour();
    }

    Clearing clearing() {
        return new Clearing(clearing[0], clearing[1], clearing[2], clearing[3], clearing[4], clearing[5]);
    }

    Bounds bounds() {
        return new Bounds(
                levels[LIMIT], levels[GRAIN], levels[DARKEST], levels[BRIGHTEST], levels[BEST_LIT], levels[ENOUGH]);
    }
}
