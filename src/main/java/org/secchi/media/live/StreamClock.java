package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.secchi.media.Rational;

/**
 * A served stream's time, in {@link Rational#TICK}s. It keeps the spacing of the camera's timestamps while they are
 * plausible, and goes by the machine's clock across jumps, restarts and stalls. Instants are on the scale of
 * {@link System#nanoTime}.
 */
public final class StreamClock {
    private static final long SECOND = Rational.TICK.denominator();
    private static final long MIN_STEP = SECOND / 1000;

    /** B-frames go back less than this. */
    private static final long BACKWARD_JUMP = SECOND * 3 / 4;

    private static final long FORWARD_JUMP = SECOND;

    /** A camera's clock may run slower than ours by one part in this many. */
    private static final int DRIFT = 1000;

    private final long start;
    private long last;
    private long lastWall;
    private boolean following;
    private long offset;
    private long previousOffset;
    private long lastSource;

    /**
     * How far the camera's least delayed frames are ahead of the machine's clock. Frames from a backlog have a smaller
     * lead.
     */
    private long lead;

    public StreamClock(long now) {
        start = now;
    }

    /** The stream time of a video packet with this camera timestamp, which may be AV_NOPTS_VALUE. */
    synchronized long place(long source, long now) {
        long wall = wall(now);
        if (source == AV_NOPTS_VALUE) {
            return advance(wall);
        }
        lead -= (wall - lastWall) / DRIFT;
        if (!following || source == lastSource || !isPlausible(source + offset, wall)) {
            // After a single wrong timestamp, the camera resumes its earlier timeline.
            long back = previousOffset;
            boolean returns = following && source != lastSource && isPlausible(source + back, wall);
            previousOffset = offset;
            offset = returns ? back : advance(wall) - source;
            lead = following ? lead : source + offset - wall;
            following = true;
        }
        long time = source + offset;
        lead = Math.max(lead, time - wall);
        last = Math.max(last, time);
        lastWall = wall;
        lastSource = source;
        return time;
    }

    private boolean isPlausible(long time, long wall) {
        return time > last - BACKWARD_JUMP && time - wall - lead < FORWARD_JUMP;
    }

    /** The stream time of an audio packet with this camera timestamp, unless that is far from the video's. */
    synchronized OptionalLong placeAudio(long source) {
        return following && source != AV_NOPTS_VALUE && Math.abs(source + offset - last) < 3 * SECOND
                ? OptionalLong.of(source + offset)
                : OptionalLong.empty();
    }

    /** The time for a frame that Secchi generates while the camera is silent. */
    public synchronized long fill(long now) {
        return following ? last + wall(now) - lastWall : advance(wall(now));
    }

    /** The next packet is from a new connection. */
    synchronized void disconnect() {
        following = false;
    }

    /** Advances by about the elapsed time, faster or slower so as to converge on the machine's clock. */
    private long advance(long wall) {
        long elapsed = Math.max(0, wall - lastWall);
        long goal = following ? wall + lead : wall;
        last = Math.max(last + MIN_STEP, Math.clamp(goal, last + elapsed / 2, last + elapsed * 3 / 2));
        lastWall = wall;
        return last;
    }

    private long wall(long now) {
        return TimeUnit.NANOSECONDS.toMicros(now - start) * 9 / 100;
    }
}
