package org.secchi.enhance.temporal;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.kernel.filter.TemporalDenoise;

/**
 * A recursive temporal filter, ahead of the grade. Each pixel is averaged with its own past for as long as it differs
 * from it by no more than noise would. Anything larger passes at once, so what moves leaves no trail.
 */
public final class Denoiser {
    private @Nullable Format format;
    private short[][] past = {};
    private boolean remembers;
    private byte[] row = {};
    private short[] differences = {};

    /** For a frame that passes by without the filter. */
    public void forget() {
        remembers = false;
    }

    /**
     * Frames must come in order.
     *
     * @param continues whether the frame before belongs to the same scene
     * @param grain the standard deviation of the noise, in levels
     */
    public void run(Frame in, Frame out, boolean continues, double strength, double grain) {
        boolean fresh = !in.format().equals(format);
        if (fresh) {
            format = in.format();
            past = in.planes().stream()
                    .map(plane -> new short[plane.width() * plane.height()])
                    .toArray(short[][]::new);
            row = new byte[format.width()];
            differences = new short[format.width() + 2 * TemporalDenoise.REACH];
        }
        TemporalDenoise filter = new TemporalDenoise(continues && remembers && !fresh ? strength : 0, grain);
        remembers = true;
        for (int p = 0; p < past.length; p++) {
            Plane plane = in.plane(p);
            for (int y = 0; y < plane.height(); y++) {
                plane.readRow(y, row);
                filter.run(row, past[p], y * plane.width(), differences, plane.width());
                out.plane(p).writeRow(y, row);
            }
        }
    }
}
