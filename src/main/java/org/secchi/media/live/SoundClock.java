package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;

/**
 * Gives times to one sound track's packets over one connection. While its timestamps agree with the picture's, they
 * keep the two in step. Otherwise the sound is timed by its own samples and their arrival. All times are in ticks.
 */
final class SoundClock {
    private static final long SECOND = Rational.TICK.denominator();

    private static final long TOLERANCE = SECOND / 6;
    private static final long SHORTEST_GAP = SECOND / 20;

    private final StreamClock picture;
    private final long maxOffset;
    private @Nullable TrackClock bySamples;
    private long counted;
    private long lastStamp;
    private long lastDuration;
    private boolean lastWasRegular;
    private long lastTime;
    private long disagreement;

    /**
     * @param multiplexed whether the tracks share a container, which may send one well ahead of the other. Over RTP each
     *     is sent as it is made
     */
    SoundClock(StreamClock picture, boolean multiplexed) {
        maxOffset = multiplexed ? SECOND * 3 / 2 : SECOND * 2 / 5;
        this.picture = picture;
    }

    /**
     * The time of a packet, which is later than that of the one before. It is empty until the picture has started.
     *
     * @param stamp may be AV_NOPTS_VALUE
     * @param duration is 0 if it is unknown
     * @param now is on the scale of {@link System#nanoTime}
     */
    OptionalLong place(long stamp, long duration, long now) {
        if (!picture.isFollowing()) {
            return OptionalLong.empty();
        }
        long filled = stamp == AV_NOPTS_VALUE ? lastStamp + lastDuration : stamp;
        long stated = picture.timeOf(filled);
        long arrival = picture.wall(now);
        long time;
        if (bySamples == null) {
            long pictureNow = picture.fill(now);
            time = Math.abs(stated - pictureNow) < maxOffset && picture.rate() == 1 ? stated : pictureNow;
            bySamples = new TrackClock(0, arrival, time, 1, duration > 0 ? duration : SHORTEST_GAP, picture.steers());
        } else {
            count(filled - lastStamp);
            if (isWrong() && picture.lead().isPresent()) {
                // The samples themselves may not have the stated rate, and have then run ahead or behind at the start.
                bySamples.keepNear(picture.lead().getAsDouble(), (double) maxOffset);
            }
            long own = bySamples.place(counted, arrival);
            boolean agrees = Math.abs(stated - own) < TOLERANCE;
            time = Math.max(agrees ? stated : own, lastTime + Math.max(SECOND / 1000, lastDuration / 8));
            disagreement = agrees ? 0 : disagreement + time - lastTime;
        }
        lastStamp = filled;
        lastDuration = duration;
        lastTime = time;
        return OptionalLong.of(time);
    }

    /** A longer step is a gap, as from lost packets, only among stamps that otherwise match the samples. */
    private void count(long step) {
        boolean gap = lastWasRegular && step > lastDuration + Math.max(SHORTEST_GAP, lastDuration / 2);
        lastWasRegular = Math.abs(step - lastDuration) < lastDuration / 4;
        counted += gap || lastDuration == 0 ? step : lastDuration;
    }

    /** Whether the timestamps have disagreed with the picture's for longer than a jump of both would explain. */
    boolean isWrong() {
        return disagreement > 2 * SECOND;
    }
}
