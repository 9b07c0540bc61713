package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_d2q;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale;

import org.bytedeco.ffmpeg.avutil.AVRational;
import org.secchi.media.ffmpeg.Ffmpeg;

/** A fraction: a time base in seconds, a frame rate or a sample aspect ratio. */
public record Rational(int numerator, int denominator) {
    /** The time base of RTP video, and of every stream that is served. */
    public static final Rational TICK = new Rational(1, 90_000);

    public static final Rational MICROSECOND = new Rational(1, 1_000_000);

    public static Rational of(AVRational value) {
        return new Rational(value.num(), value.den());
    }

    /** Throws IllegalArgumentException for a number of frames a second that makes no sense. */
    public static Rational ofRate(double framesPerSecond) {
        if (!(framesPerSecond >= 0.001 && framesPerSecond <= 1000)) {
            throw new IllegalArgumentException(
                    "a rate must be from 0.001 to 1000 frames a second, not " + framesPerSecond);
        }
        Ffmpeg.load();
        try (AVRational nearest = av_d2q(framesPerSecond, 1_001_000)) {
            return of(nearest);
        }
    }

    public double value() {
        return (double) numerator / denominator;
    }

    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }

    public Rational inverse() {
        return new Rational(denominator, numerator);
    }

    /** For a frame rate, the length of one frame in the time base. */
    public long periodIn(Rational timeBase) {
        return av_rescale(1, (long) denominator * timeBase.denominator, (long) numerator * timeBase.numerator);
    }

    /** Converts a count of this time base to a count of another. An absent time stays absent. */
    public long rescale(long ticks, Rational target) {
        return ticks == AV_NOPTS_VALUE
                ? ticks
                : av_rescale(ticks, (long) numerator * target.denominator, (long) denominator * target.numerator);
    }

    /** Stores this in a field of an FFmpeg structure. The field's getter returns a pointer into that structure. */
    public void storeIn(AVRational field) {
        field.num(numerator).den(denominator);
    }
}
