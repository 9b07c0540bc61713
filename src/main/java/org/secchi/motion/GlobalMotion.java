package org.secchi.motion;

import java.util.List;
import org.secchi.frame.Plane;

/**
 * Follows the shift of a whole picture of one size from frame to frame, to a fraction of a pixel.
 *
 * <p>Each frame is matched with a reference frame a little way back. Errors then do not add up from frame to frame, and a
 * slow pan grows large enough to be told from burnt-in text. Where nothing can be matched, the picture is taken as still.
 */
public final class GlobalMotion {
    /** The reference is renewed at this age in seconds, or once the picture has moved this many of its fine pixels. */
    private static final double OLDEST_REFERENCE = 0.25;

    private static final double FARTHEST_REFERENCE = 8;

    private final CoarseSearch coarse;
    private final FineSearch fine;
    private DetailPyramid reference;
    private DetailPyramid latest;
    private boolean hasReference;
    private double age;

    /** From the reference to the last frame, and from the frame before that to it, in fine pixels. */
    private Shift offset = Shift.NONE;

    private Shift step = Shift.NONE;

    public GlobalMotion(int width, int height) {
        reference = new DetailPyramid(width, height);
        latest = new DetailPyramid(width, height);
        coarse = new CoarseSearch(latest.coarse.width, latest.coarse.height);
        fine = new FineSearch(latest.fine.width, latest.fine.height);
    }

    /** Makes the next frame the first, which has not moved. */
    public void reset() {
        hasReference = false;
    }

    /** How far this frame has moved from the one before, which came so many seconds earlier. */
    public Shift next(Plane luma, double elapsed) {
        if (!latest.hasFine()) {
            return Shift.NONE;
        }
        latest.take(luma);
        Shift found = hasReference ? fine.find(reference.fine, latest.fine, guesses()) : null;
        step = found == null ? Shift.NONE : found.minus(offset);
        age += elapsed;
        if (found == null
                || age >= OLDEST_REFERENCE
                || Math.max(Math.abs(found.x()), Math.abs(found.y())) >= FARTHEST_REFERENCE) {
            renewReference();
        } else {
            offset = found;
        }
        return step.times(latest.scale);
    }

    /** The picture has stood still, or has gone on as it did, or has jumped. */
    private List<Shift> guesses() {
        if (!latest.hasCoarse()) {
            return List.of(offset, offset.plus(step));
        }
        Shift jump = coarse.find(reference.coarse, latest.coarse, offset.times(1.0 / DetailPyramid.COARSE_SCALE));
        return List.of(offset, offset.plus(step), jump.times(DetailPyramid.COARSE_SCALE));
    }

    private void renewReference() {
        DetailPyramid old = reference;
        reference = latest;
        latest = old;
        hasReference = true;
        age = 0;
        offset = Shift.NONE;
    }
}
