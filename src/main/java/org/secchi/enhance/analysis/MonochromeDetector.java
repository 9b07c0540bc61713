package org.secchi.enhance.analysis;

/** Tells a stream without colour from one with colour, and changes its answer only for a cut or a lasting change. */
public final class MonochromeDetector {
    /** The mean spread of a cell's channels, in levels. Between the two, the last answer stands. */
    private static final double GREY_SPREAD = 1;

    private static final double COLOUR_SPREAD = 2;

    /** Fog and darkness thin colour as they thin contrast, so below this range of levels the limits fall with it. */
    private static final double CLEAR_RANGE = 100;

    /** A picture with fewer levels than this, such as a fade to black, looks the same on any camera. */
    private static final double LEAST_RANGE = 4;

    private static final double SECONDS_TO_CHANGE = 2;

    private boolean decided;
    private boolean monochrome;
    private double secondsContradicted;

    /** Whether the stream is monochrome, given its next frame and the seconds since the one before. */
    public boolean follow(Thumbnail picture, boolean sceneCut, double elapsed) {
        double spread = 0;
        float darkest = 255;
        float brightest = 0;
        for (int cell = 0; cell < Thumbnail.CELLS; cell++) {
            float red = picture.level(0, cell);
            float green = picture.level(1, cell);
            float blue = picture.level(2, cell);
            spread += Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue));
            darkest = Math.min(darkest, green);
            brightest = Math.max(brightest, green);
        }
        double contrast = Math.clamp((brightest - darkest) / CLEAR_RANGE, 0.3, 1);
        boolean looksGrey = spread / Thumbnail.CELLS < contrast * (monochrome ? COLOUR_SPREAD : GREY_SPREAD);
        if (looksGrey && brightest - (decided ? darkest : 0) < LEAST_RANGE) {
            return monochrome;
        }
        secondsContradicted = looksGrey == monochrome ? 0 : secondsContradicted + elapsed;
        if (!decided || sceneCut || secondsContradicted >= SECONDS_TO_CHANGE) {
            decided = true;
            monochrome = looksGrey;
            secondsContradicted = 0;
        }
        return monochrome;
    }

    public void reset() {
        decided = false;
        monochrome = false;
    }
}
