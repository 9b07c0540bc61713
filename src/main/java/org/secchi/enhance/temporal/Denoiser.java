package org.secchi.enhance.temporal;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.grade.DenoiseResult;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.motion.Shift;

/**
 * A motion-compensated recursive temporal filter. Each pixel is averaged with its own past for as long as it differs from
 * it by no more than noise would. Anything larger passes at once, so what moves leaves no trail.
 */
public final class Denoiser {
    /** The share of the noise's deviation that full strength aims at. */
    private static final double LEAST_REMAINING = 0.18;

    /** The longest time constant in seconds. It bounds how late a change too faint for the motion test can be. */
    private static final double LONGEST_MEMORY = 1.5;

    /** The seconds between measurements of the noise, after one on each of the first few frames. */
    private static final double MEASURING_PERIOD = 0.2;

    private static final int FIRST_FRAMES = 4;

    private @Nullable Format format;
    private List<PlaneDenoiser> planes = List.of();
    private int frames;
    private double sinceMeasured;

    /** Makes the next frame the first of a scene, which comes out unchanged. */
    public void reset() {
        frames = 0;
    }

    /**
     * Frames must come in order.
     *
     * @param shift how far the picture has moved since the frame before
     * @param elapsed the seconds since then
     * @param strength from 0 to 1
     * @param out a frame from {@link Frame#allocate}
     * @param lumaFraction gets {@link DenoiseResult#lumaFraction}
     */
    public DenoiseResult run(
            Frame in, Shift shift, double elapsed, double strength, Frame out, @Nullable Fractions lumaFraction) {
        if (!in.format().equals(format)) {
            format = in.format();
            planes = IntStream.range(0, in.planes().size())
                    .mapToObj(p ->
                            new PlaneDenoiser(in.plane(p).width(), in.plane(p).height()))
                    .toList();
            reset();
        }
        sinceMeasured += elapsed;
        boolean measures = frames < FIRST_FRAMES || sinceMeasured >= MEASURING_PERIOD;
        sinceMeasured = measures ? 0 : sinceMeasured;
        Layout layout = in.format().layout();
        int least = leastWeight(strength, elapsed);
        for (int p = 0; p < planes.size(); p++) {
            PlaneDenoiser plane = planes.get(p);
            if (frames == 0) {
                plane.start(in.plane(p));
            } else {
                double x = p == 0 ? shift.x() : shift.x() / (1 << layout.shiftX());
                double y = p == 0 ? shift.y() : shift.y() / (1 << layout.shiftY());
                plane.follow(in.plane(p), x, y, measures);
            }
            plane.filter(in.plane(p), least, arrayOf(out.plane(p)), p == 0 ? lumaFraction : null);
        }
        frames = Math.min(FIRST_FRAMES, frames + 1);
        PlaneDenoiser luma = planes.get(layout.detailPlane());
        return new DenoiseResult(luma.noise(), luma.remaining(), lumaFraction);
    }

    /** The kernel writes straight to it, which saves copying each row. */
    private static byte[] arrayOf(Plane plane) {
        return (byte[]) plane.data().heapBase().orElseThrow();
    }

    /** A steady weight k leaves k / (2 − k) of the variance, and the deviation that is left falls evenly with the strength. */
    private static int leastWeight(double strength, double elapsed) {
        double remaining = 1 - strength * (1 - LEAST_REMAINING);
        double variance = remaining * remaining;
        double weight = Math.max(2 * variance / (1 + variance), Math.min(1, elapsed / LONGEST_MEMORY));
        return (int) Math.round(weight * TemporalDenoise.ONE);
    }
}
