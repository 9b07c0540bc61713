package org.secchi.motion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Plane;
import org.secchi.motion.ShiftSearch.Result;
import org.secchi.motion.TileMatcher.Pair;

/**
 * Follows the shift of a whole picture of one size from frame to frame, to a fraction of a pixel.
 *
 * <p>Each frame is matched with a reference frame a little way back, so that errors do not add up from frame to frame.
 * Where nothing can be matched, the picture is taken as still.
 */
public final class GlobalMotion {
    private static final int LONGEST_SIDE = 256;

    /** The reference is renewed at this age in seconds, or once the small image has moved this many pixels. */
    private static final double OLDEST_REFERENCE = 0.25;

    private static final double FARTHEST_REFERENCE = 8;

    /** It is also renewed once the agreement with it falls to this share, as when the camera turns or moves forward. */
    private static final double LEAST_AGREEMENT = 0.8;

    private final Downscaler downscaler;
    private final OverlayMask overlays;
    private final short[] noMask;
    private final ShiftSearch search;
    private DetailImage reference;
    private DetailImage latest;
    private boolean hasReference;
    private double age;
    private double bestAgreement;

    /** From the reference to the last frame, and from the frame before that to it, in the small image's pixels. */
    private Shift offset = Shift.NONE;

    private Shift step = Shift.NONE;

    public GlobalMotion(int planeWidth, int planeHeight) {
        downscaler = new Downscaler(planeWidth, planeHeight, LONGEST_SIDE);
        int width = downscaler.width;
        int height = downscaler.height;
        overlays = new OverlayMask(width, height);
        noMask = new short[DetailImage.length(width, height)];
        Arrays.fill(noMask, (short) -1);
        search = new ShiftSearch(width, height);
        reference = new DetailImage(width, height);
        latest = new DetailImage(width, height);
    }

    /** Makes the next frame the first, which has not moved. */
    public void reset() {
        hasReference = false;
    }

    /** How far this frame has moved from the one before, which came so many seconds earlier. */
    public Shift next(Plane luma, double elapsed) {
        if (!DetailImage.fits(downscaler.width, downscaler.height)) {
            return Shift.NONE;
        }
        latest.take(downscaler.run(luma));
        Result found = hasReference ? match() : null;
        if (found == null) {
            step = Shift.NONE;
            renewReference();
            return step;
        }
        step = found.shift().minus(offset);
        offset = found.shift();
        age += elapsed;
        bestAgreement = Math.max(bestAgreement, found.agreement());
        if (age >= OLDEST_REFERENCE
                || Math.max(Math.abs(offset.x()), Math.abs(offset.y())) >= FARTHEST_REFERENCE
                || found.agreement() < LEAST_AGREEMENT * bestAgreement) {
            renewReference();
        }
        return step.times(downscaler.scale);
    }

    /** What looks like an overlay is the scene itself if nothing else matches. */
    private @Nullable Result match() {
        Result found = match(overlays.find(reference, latest));
        return found != null ? found : match(noMask);
    }

    private @Nullable Result match(short[] mask) {
        return search.find(new Pair(reference.samples, latest.samples, mask), offset, offset.plus(step));
    }

    private void renewReference() {
        DetailImage old = reference;
        reference = latest;
        latest = old;
        hasReference = true;
        age = 0;
        bestAgreement = 0;
        offset = Shift.NONE;
    }
}
