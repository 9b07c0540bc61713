package org.secchi.enhance;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * What {@code auto} does: GLHDF where the water has taken the red from the whole picture, and TASHE elsewhere.
 *
 * <p>It decides afresh at a scene cut. Within a scene it changes its mind only after seconds of clear evidence, and then
 * fades one method out and the other in.
 */
final class MethodChooser {
    private static final double UNDERWATER_REDNESS = 0.8;
    private static final double DOUBT = 0.08;
    private static final double PATIENCE_SECONDS = 3;
    private static final double FADE_SECONDS = 0.5;
    private static final float DARK = 24;

    /** A blue sea has little red too, but its sky, foam and boats have some. So the reddest cells decide. */
    private static final double QUANTILE = 0.85;

    private final float[] rednesses = new float[Thumbnail.CELLS];
    private Method method = Method.TASHE;
    private double secondsAgainst;
    private double fade = 1;
    private boolean decided;

    Method method() {
        return method;
    }

    /** The share of the method's effect to show, which is below 1 during a change. */
    double fade() {
        return fade;
    }

    void observe(Thumbnail picture, boolean newScene, double elapsed) {
        decided &= !newScene;
        OptionalDouble measured = redness(picture);
        if (measured.isEmpty()) {
            return;
        }
        double redness = measured.getAsDouble();
        Method suited = redness < UNDERWATER_REDNESS ? Method.GLHDF : Method.TASHE;
        if (!decided) {
            decided = true;
            change(suited, 1);
            return;
        }
        boolean against = suited != method && Math.abs(redness - UNDERWATER_REDNESS) > DOUBT;
        secondsAgainst = against ? secondsAgainst + elapsed : 0;
        fade = Math.clamp(fade + (secondsAgainst > PATIENCE_SECONDS ? -elapsed : elapsed) / FADE_SECONDS, 0, 1);
        if (fade == 0 && against) {
            change(suited, 0);
        }
    }

    private void change(Method next, double nextFade) {
        method = next;
        fade = nextFade;
        secondsAgainst = 0;
    }

    /** Red over the stronger of green and blue, unless the picture is too dark to tell. */
    private OptionalDouble redness(Thumbnail picture) {
        int lit = 0;
        for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
            float water = Math.max(picture.level(1, cell), picture.level(2, cell));
            if (water > DARK) {
                rednesses[lit++] = picture.level(0, cell) / water;
            }
        }
        Arrays.sort(rednesses, 0, lit);
        return lit == 0 ? OptionalDouble.empty() : OptionalDouble.of(rednesses[(int) (lit * QUANTILE)]);
    }
}
