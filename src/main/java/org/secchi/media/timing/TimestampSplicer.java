package org.secchi.media.timing;

import java.util.HashMap;
import java.util.Map;

/**
 * Joins the parts of an MPEG stream whose timestamps restart, as they do where files were concatenated or a recorder
 * rebooted. The video decides where a part begins. Each other track moves by the same amount once it reaches that part,
 * so it stays in sync. Times are in seconds.
 */
final class TimestampSplicer {
    /** A shorter step back may be reordering or jitter, unless it leads to a keyframe. */
    private static final double STEP_BACK = 0.5;

    /** Sound and data are never reordered, so for them a shorter step counts. */
    private static final double JITTER = 0.1;

    /** How far apart a stream may store a picture and its sound. */
    private static final double INTERLEAVE = 10;

    /** A sparse track may show no jump of its own. It is in the next part if that brings it so much nearer to the video. */
    private static final double CLEARLY_NEARER = 2;

    /** Sound that outlasts a part's video by more than this delays the next part. Less is cut off. */
    private static final double OVERHANG = 0.25;

    private final double framePeriod;
    private final double longestPause;
    private final Map<Integer, Track> tracks = new HashMap<>();
    private final Track video = new Track();

    /** What the splicer remembers of a track. The input's own times are called raw. */
    private static final class Track {
        double offset;
        double earlierOffset;
        int part;
        int sinceJump = 2;
        double jumpedAt = Double.NEGATIVE_INFINITY;
        double rawLast = Double.NaN;
        double rawBeforeLast = Double.NaN;
        double last = Double.NaN;
        double end = Double.NEGATIVE_INFINITY;
        boolean sound;

        void jumpTo(double next) {
            earlierOffset = offset;
            offset = next;
            sinceJump = 0;
        }

        /** Whether the last jump was that of a single stray packet. */
        boolean isBackFromJump(double raw) {
            return sinceJump == 1
                    && Math.abs(raw - rawLast) > STEP_BACK
                    && raw > rawBeforeLast
                    && raw - rawBeforeLast < STEP_BACK;
        }

        void advance(double raw) {
            rawBeforeLast = rawLast;
            rawLast = raw;
            sinceJump = Math.min(sinceJump + 1, 2);
        }
    }

    /** A gap of more than {@code longestPause} is a restart too. */
    TimestampSplicer(double framePeriod, double longestPause) {
        this.framePeriod = framePeriod;
        this.longestPause = longestPause;
    }

    /** Returns what to add to a video packet's times. */
    double placeVideo(double dts, double pts, double duration, boolean keyframe) {
        double step = dts - video.rawLast;
        boolean backFromStray =
                dts > video.rawBeforeLast && dts - video.rawBeforeLast < 3 * framePeriod && step < -STEP_BACK;
        if (video.isBackFromJump(dts)) {
            video.offset = video.earlierOffset;
            video.part--;
        } else if (backFromStray) {
            video.end = Double.NEGATIVE_INFINITY;
        } else if (step < (keyframe ? 0 : -STEP_BACK) || step > longestPause) {
            video.jumpTo(Math.max(nextPartStart() - pts, video.last + framePeriod - dts));
            video.part++;
        }
        video.advance(dts);
        video.last = dts + video.offset;
        video.end = Math.max(video.end, pts + video.offset + (duration > 0 ? duration : framePeriod));
        return video.offset;
    }

    /** How many times the video's clock has restarted so far. */
    int restarts() {
        return video.part;
    }

    private boolean hasJustJumped(Track track) {
        return track.jumpedAt > video.last - INTERLEAVE;
    }

    private double nextPartStart() {
        return tracks.values().stream()
                .filter(track -> track.sound && track.part == video.part)
                .mapToDouble(track -> hasJustJumped(track) ? track.jumpedAt : track.end)
                .filter(end -> end > video.end + OVERHANG && end < video.end + INTERLEAVE)
                .max()
                .orElse(video.end);
    }

    /** Returns what to add to the times of another track's packet, or NaN for sound that overlaps what came before. */
    double placeOther(int stream, double raw, double duration, boolean sound) {
        Track track = tracks.computeIfAbsent(stream, _ -> new Track());
        track.sound = sound;
        double step = raw - track.rawLast;
        if (track.isBackFromJump(raw)) {
            track.offset = track.earlierOffset;
            track.jumpedAt = Double.NEGATIVE_INFINITY;
        } else if (step < -JITTER || step > longestPause) {
            // Until the video shows where the next part begins, sound simply goes on.
            track.jumpTo(sound ? track.end - raw : track.offset);
            track.jumpedAt = track.end;
        }
        boolean nearer =
                Math.abs(raw + video.offset - video.last) + CLEARLY_NEARER < Math.abs(raw + track.offset - video.last);
        if (track.part != video.part && (hasJustJumped(track) || nearer || Double.isNaN(track.rawLast))) {
            track.offset = video.offset;
            track.part = video.part;
            track.jumpedAt = Double.NEGATIVE_INFINITY;
        }
        track.advance(raw);
        double placed = raw + track.offset;
        if (sound && track.offset != 0 && placed + duration / 2 < track.end) {
            return Double.NaN;
        }
        track.end = placed + duration;
        return track.offset;
    }
}
