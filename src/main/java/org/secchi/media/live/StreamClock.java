package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;

/**
 * A live stream's time, in {@link Rational#TICK}s. During a connection it follows the camera's picture through a
 * {@link TrackClock}, and between connections it goes by the machine's clock. Instants are on the scale of
 * {@link System#nanoTime}.
 */
public final class StreamClock {
    private static final long SECOND = Rational.TICK.denominator();
    private static final long MIN_STEP = SECOND / 1000;

    private final long start;
    private long last;
    private long lastWall;
    private @Nullable TrackClock camera;
    private boolean following;
    private double rate = 1;
    private double framePeriod = SECOND / 25.0;
    private boolean steers = true;
    private boolean wasRight;

    public StreamClock(long now) {
        start = now;
    }

    /** Tells it what is known of a new connection, as {@link TrackClock} takes it. */
    synchronized void connect(double rate, double framePeriod, boolean steers) {
        this.rate = rate;
        this.framePeriod = framePeriod;
        this.steers = steers;
    }

    /** The stream time of a video packet with this camera timestamp, which may be AV_NOPTS_VALUE. */
    synchronized long place(long stamp, long now) {
        long wall = wall(now);
        long time;
        if (stamp == AV_NOPTS_VALUE) {
            time = camera == null ? advance(wall) : camera.placeNext(wall);
        } else if (camera == null) {
            time = advance(wall);
            camera = new TrackClock(stamp, wall, time, rate, framePeriod, steers);
        } else {
            time = camera.place(stamp, wall);
        }
        following = true;
        last = Math.max(last, time);
        lastWall = Math.max(lastWall, wall);
        return time;
    }

    /** The connection's video has been found to have B-frames. */
    synchronized void allowReordering() {
        if (camera != null) {
            camera.allowReordering();
        }
    }

    /** Whether a video packet of the present connection has been placed. */
    synchronized boolean isFollowing() {
        return following;
    }

    /** The stream time that another track's timestamp stands for, if it is on the picture's clock. */
    synchronized long timeOf(long stamp) {
        return camera == null ? last : camera.timeOf(stamp);
    }

    /** Whether the connection's timestamps are held to the machine's pace. */
    synchronized boolean steers() {
        return steers;
    }

    /** The machine's ticks for each of the camera's. */
    synchronized double rate() {
        return camera == null ? rate : camera.rate();
    }

    /** As {@link TrackClock#lead}. */
    synchronized OptionalDouble lead() {
        return camera == null ? OptionalDouble.empty() : camera.lead();
    }

    /** How many of this connection's timestamps were not believed. */
    synchronized int jumps() {
        return camera == null ? 0 : camera.jumps();
    }

    /** Whether the camera's clock ran at the right rate in the connection before. */
    synchronized boolean wasRight() {
        return wasRight;
    }

    /** The time for a frame that Secchi generates while the camera is silent. */
    public synchronized long fill(long now) {
        return following ? last + Math.max(0, wall(now) - lastWall) : advance(wall(now));
    }

    /** The next packet is from a new connection. */
    synchronized void disconnect() {
        wasRight = camera != null && steers && camera.rate() == 1 && camera.jumps() == 0;
        camera = null;
        following = false;
    }

    /** Advances by about the elapsed time, faster or slower so as to converge on the machine's clock. */
    private long advance(long wall) {
        long elapsed = Math.max(0, wall - lastWall);
        last = Math.max(last + MIN_STEP, Math.clamp(wall, last + elapsed / 2, last + elapsed * 3 / 2));
        lastWall = Math.max(lastWall, wall);
        return last;
    }

    /** The machine's own time, in ticks. */
    long wall(long now) {
        return TimeUnit.NANOSECONDS.toMicros(now - start) * 9 / 100;
    }
}
