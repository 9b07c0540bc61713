package org.secchi.enhance;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * What {@code auto} does: GLHDF where the water has tinted the whole picture, and TASHE elsewhere.
 *
 * <p>It decides afresh at a scene cut. Within a scene it changes its mind only after seconds of clear evidence, and then
 * fades one method out and the other in.
 */
final class MethodChooser {
    private static final double UNDERWATER_BALANCE = 0.8;
    private static final double DOUBT = 0.08;
    private static final double PATIENCE_SECONDS = 3;
    private static final double FADE_SECONDS = 0.5;
    private static final float DARK = 24;
    private static final double LEAST_LIT = 0.4;

    /** Water never makes a picture this red. A sunset, a sandy shore or a thermal palette does. */
    private static final float WARM = 1.1f;

    /** A blue sea is tinted too, but its sky, foam and boats are not. So the least tinted cells decide. */
    private static final double QUANTILE = 0.85;

    private final float[] balances = new float[Thumbnail.CELLS];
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
        if (newScene) {
            decided = false;
            change(Method.TASHE, 1);
        }
        OptionalDouble measured = balance(picture);
        if (measured.isEmpty()) {
            fade = Math.min(1, fade + elapsed / FADE_SECONDS);
            return;
        }
        double balance = measured.getAsDouble();
        Method suited = balance < UNDERWATER_BALANCE ? Method.GLHDF : Method.TASHE;
        if (!decided) {
            decided = true;
            change(suited, 1);
            return;
        }
        boolean against = suited != method && Math.abs(balance - UNDERWATER_BALANCE) > DOUBT;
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

    /** The weaker of red and blue over the stronger of green and blue, unless the picture is too dark to tell. */
    private OptionalDouble balance(Thumbnail picture) {
        int lit = 0;
        for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
            float water = Math.max(picture.level(1, cell), picture.level(2, cell));
            if (water > DARK) {
                float red = picture.level(0, cell);
                balances[lit++] = red > WARM * water ? 1 : Math.min(red, picture.level(2, cell)) / water;
            }
        }
        Arrays.sort(balances, 0, lit);
        return lit < LEAST_LIT * Thumbnail.CELLS
                ? OptionalDouble.empty()
                : OptionalDouble.of(balances[(int) (lit * QUANTILE)]);
    }
}
