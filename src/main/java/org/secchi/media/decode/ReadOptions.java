package org.secchi.media.decode;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Rational;
import org.secchi.media.Source;

/**
 * How to read a source.
 *
 * @param rate the frames a second to deliver, or null for the source's own
 * @param start how many seconds of a video to skip
 * @param seconds how much video to read at most
 * @param stopped says when the user has asked to stop, which also ends a wait for a camera
 */
public record ReadOptions(
        FrameRequirements requirements,
        @Nullable Rational rate,
        double start,
        double seconds,
        BooleanSupplier stopped) {
    /** At the source's own rate. */
    public ReadOptions(FrameRequirements requirements, double start, double seconds, BooleanSupplier stopped) {
        this(requirements, null, start, seconds, stopped);
    }

    /** All of a file, as it is. */
    public static ReadOptions whole() {
        return new ReadOptions(FrameRequirements.forAnalysis(null), 0, Double.POSITIVE_INFINITY, () -> false);
    }

    /** Opens a file, picture, pipe or URL. */
    public Source open(Address address) {
        Source source = new StreamSource(address, this);
        boolean picture = address instanceof Address.Local file && file.isPicture();
        return rate == null || picture ? source : new FrameRateConverter(source, rate);
    }
}
