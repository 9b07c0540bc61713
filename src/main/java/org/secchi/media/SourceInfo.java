package org.secchi.media;

import java.util.List;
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
        Appearance appearance,
        List<SoundTrack> sounds) {}
