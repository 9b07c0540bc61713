package org.secchi.enhance.snow;

import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.motion.Shift;

/**
 * Takes marine snow out of a video of one format. A speck is a small spot that is brighter than the same part of the scene was
 * in earlier frames. Small animals that swim like snow drifts are taken out with it.
 */
public final class SnowFilter {
    private final SpeckFinder finder;
    private final SpeckFiller filler;

    public SnowFilter(Format format) {
        MapSizes sizes = new MapSizes(format);
        finder = new SpeckFinder(sizes);
        filler = new SpeckFiller(format, sizes);
    }

    /** Makes the next frame the first of a scene, which comes out unchanged. */
    public void reset() {
        finder.reset();
    }

    /**
     * Frames must come in order.
     *
     * @param shift how far the picture has moved since the frame before
     * @param elapsed the seconds since then
     * @param strength above 0 and up to 1. The higher it is, the fainter are the specks that go
     */
    public void run(Frame in, Shift shift, double elapsed, double strength, Frame out) {
        if (finder.find(in, shift, elapsed, strength)) {
            filler.fill(in, finder, shift, out);
        } else {
            filler.copy(in, out);
        }
    }
}
