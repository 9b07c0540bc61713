package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import org.secchi.media.Rational;

/**
 * Shifts a source's timestamps to start at zero, and keeps their spacing. It corrects a timestamp only if it is
 * missing, fails to rise or jumps, since an encoder refuses those. Times are in the video's time base.
 */
final class TimestampNormalizer {
    private static final double BACKWARD_JUMP_SECONDS = 1;
    private static final double MAX_AUDIO_LAG_SECONDS = 10;

    /** After so many frames in a row whose times fail to rise, the clock has been set back a little, or stands still. */
    private static final int MAX_STALLED = 2;

    private final Rational timeBase;
    private final long framePeriod;
    private final long minStep;
    private final double longestPause;
    private long origin;
    private long last = AV_NOPTS_VALUE;
    private int stalled;

    /**
     * @param origin the source's time that becomes zero, or AV_NOPTS_VALUE for that of the first frame
     * @param longestPause a longer gap, in seconds, is a reset of the clock
     */
    TimestampNormalizer(Rational timeBase, Rational frameRate, long origin, double longestPause) {
        this.timeBase = timeBase;
        this.origin = origin;
        this.longestPause = longestPause;
        framePeriod = Math.max(1, frameRate.periodIn(timeBase));
        minStep = Math.max(1, new Rational(1, 1000).rescale(1, timeBase));
    }

    /** The output time of the next frame. */
    long normalize(long sourceTime) {
        long expected = last == AV_NOPTS_VALUE ? 0 : last + framePeriod;
        if (sourceTime == AV_NOPTS_VALUE) {
            last = expected;
            return last;
        }
        stalled = last != AV_NOPTS_VALUE && origin != AV_NOPTS_VALUE && sourceTime - origin <= last ? stalled + 1 : 0;
        if (origin == AV_NOPTS_VALUE || stalled > MAX_STALLED || isJump(sourceTime - origin - expected)) {
            origin = sourceTime - expected;
        }
        last = last == AV_NOPTS_VALUE
                ? Math.max(0, sourceTime - origin)
                : sourceTime - origin > last ? sourceTime - origin : last + minStep;
        return last;
    }

    private boolean isJump(long ticks) {
        double seconds = ticks * timeBase.value();
        return seconds < -BACKWARD_JUMP_SECONDS || seconds > longestPause;
    }

    /**
     * Whether audio at this output time lies across a timestamp jump: far from both the latest frame and the previous
     * audio.
     */
    boolean isAcrossJump(double seconds, double previousAudioSeconds) {
        double ahead = seconds - last * timeBase.value();
        return Double.isFinite(longestPause)
                && (ahead > longestPause || ahead < -MAX_AUDIO_LAG_SECONDS)
                && Math.abs(seconds - previousAudioSeconds) > BACKWARD_JUMP_SECONDS;
    }

    /** What to subtract from the times of a stream with another time base. */
    long originIn(Rational otherBase) {
        return origin == AV_NOPTS_VALUE ? 0 : timeBase.rescale(origin, otherBase);
    }

    long framePeriod() {
        return framePeriod;
    }
}
