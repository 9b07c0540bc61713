package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import org.secchi.media.Rational;

/**
 * Moves a source's times to start at zero and keeps their spacing. It steps in only where a time is missing, fails to
 * rise or jumps, since an encoder refuses those. Times are in the video's time base.
 */
public final class TimestampNormalizer {
    private static final double BACKWARD_JUMP_SECONDS = 1;
    private static final double STORED_BEHIND_SECONDS = 10;

    private final Rational timeBase;
    private final long framePeriod;
    private final long leastStep;
    private final double longestPause;
    private long origin;
    private long last = AV_NOPTS_VALUE;

    /**
     * @param origin the source's time that becomes zero, or AV_NOPTS_VALUE for that of the first frame
     * @param longestPause a longer gap, in seconds, is a reset of the clock
     */
    TimestampNormalizer(Rational timeBase, Rational frameRate, long origin, double longestPause) {
        this.timeBase = timeBase;
        this.origin = origin;
        this.longestPause = longestPause;
        framePeriod = Math.max(1, frameRate.periodIn(timeBase));
        leastStep = Math.max(1, new Rational(1, 1000).rescale(1, timeBase));
    }

    /** The output time of the next frame. */
    long place(long sourceTime) {
        long expected = last == AV_NOPTS_VALUE ? 0 : last + framePeriod;
        if (sourceTime == AV_NOPTS_VALUE) {
            last = expected;
            return last;
        }
        if (origin == AV_NOPTS_VALUE || isJump(sourceTime - origin - expected)) {
            origin = sourceTime - expected;
        }
        last = last == AV_NOPTS_VALUE
                ? Math.max(0, sourceTime - origin)
                : sourceTime - origin > last ? sourceTime - origin : last + leastStep;
        return last;
    }

    private boolean isJump(long ticks) {
        double seconds = ticks * timeBase.value();
        return seconds < -BACKWARD_JUMP_SECONDS || seconds > longestPause;
    }

    /** Whether sound at this output time is from beyond a jump: far from the latest frame, and from the sound before. */
    public boolean isAcrossJump(double seconds, double soundBefore) {
        double ahead = seconds - last * timeBase.value();
        return Double.isFinite(longestPause)
                && (ahead > longestPause || ahead < -STORED_BEHIND_SECONDS)
                && Math.abs(seconds - soundBefore) > BACKWARD_JUMP_SECONDS;
    }

    /** What to subtract from the times of a stream with another time base. */
    public long originIn(Rational otherBase) {
        return origin == AV_NOPTS_VALUE ? 0 : timeBase.rescale(origin, otherBase);
    }

    long framePeriod() {
        return framePeriod;
    }
}
