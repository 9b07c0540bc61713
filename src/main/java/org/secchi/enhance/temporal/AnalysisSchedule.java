package org.secchi.enhance.temporal;

/** Decides which frames are analysed. It goes by their times, so a file's result is the same on any machine. */
public final class AnalysisSchedule {
    /** Frames come a little unevenly, and one that is nearly due must not wait a whole period more. */
    private static final double NEARLY = 0.8;

    /** However slow the machine, a grade is fitted so often in the time that it is smoothed over. */
    private static final double FITS_PER_SMOOTHING = 3;

    private static final double ECONOMY = 3;

    private double waited;

    /**
     * Whether this frame is to be analysed.
     *
     * @param elapsed seconds since the frame before
     * @param rate the usual analyses a second
     * @param smoothing the smoothing time. Where it is 0, every frame is due
     * @param economizes whether to analyse a third as often
     */
    public boolean isDue(double elapsed, double rate, double smoothing, boolean economizes) {
        double period = (economizes ? ECONOMY : 1) / rate;
        waited += elapsed;
        boolean due = waited >= NEARLY * Math.min(period, smoothing / FITS_PER_SMOOTHING);
        waited = due ? 0 : waited;
        return due;
    }
}
