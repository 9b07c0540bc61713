package org.secchi.media;

import java.util.OptionalDouble;
import org.secchi.frame.Format;

/**
 * What a source delivers.
 *
 * @param original the size before any scaling or cropping
 * @param duration the seconds of video to expect, where that is known
 * @param live whether the source sets the pace, and frames may be dropped
 */
public record SourceInfo(
        Format format,
        Size original,
        Rational timeBase,
        Rational frameRate,
        OptionalDouble duration,
        boolean live,
        DisplayMetadata display,
        SourceMetadata metadata) {
    /** For live frames that Secchi draws itself. */
    public static SourceInfo generated(Format format, Rational frameRate) {
        return new SourceInfo(
                format,
                new Size(format.width(), format.height()),
                Rational.TICK,
                frameRate,
                OptionalDouble.empty(),
                true,
                DisplayMetadata.UNSPECIFIED,
                SourceMetadata.NONE);
    }

    /** The same source at another frame rate. The time base changes too, since the source's own may be too coarse. */
    public SourceInfo retimed(Rational rate) {
        return new SourceInfo(format, original, Rational.TICK, rate, duration, live, display, metadata);
    }

    public SourceInfo withFormat(Format other) {
        return other.equals(format)
                ? this
                : new SourceInfo(other, original, timeBase, frameRate, duration, live, display, metadata);
    }
}
