package org.secchi.detect;

import java.util.ArrayList;
import java.util.List;
import org.secchi.frame.Region;

/** Tracks detections from frame to frame, to tell persistent targets from glints and noise. */
final class Tracker {
    /** A target is reported once it has been detected in this many frames. */
    static final int CONFIRMATIONS = 5;

    /** An unconfirmed track is dropped after more consecutive misses than this. */
    private static final int MAX_MISSES_UNCONFIRMED = 1;

    /** A confirmed target is still reported for this many missed frames, so that it does not blink. */
    private static final int COASTING = 2;

    /** A confirmed target keeps its id for this many missed frames, such as while a wave hides it. */
    private static final int MAX_MISSES_CONFIRMED = 15;

    /** The widest gap between a target's boxes in two frames, in pixels. */
    private static final int GATE = 8;

    record Detection(Region box, double score) {}

    private static final class TargetTrack {
        Detection latest;
        long id;
        int hits = 1;
        int misses;

        TargetTrack(Detection first) {
            latest = first;
        }
    }

    private final List<TargetTrack> tracks = new ArrayList<>();
    private long lastId;

    /** Matches a frame's detections to the tracks, oldest track first, and returns the targets. It empties the list. */
    List<FrameTargets.TrackedTarget> update(List<Detection> detections) {
        List<FrameTargets.TrackedTarget> targets = new ArrayList<>();
        for (TargetTrack track : tracks) {
            int nearest = nearest(track.latest.box(), detections);
            if (nearest < 0) {
                track.misses++;
            } else {
                track.latest = detections.remove(nearest);
                track.misses = 0;
                track.id = track.id == 0 && ++track.hits == CONFIRMATIONS ? ++lastId : track.id;
            }
            if (track.id > 0 && track.misses <= COASTING && !isMerged(track, targets)) {
                targets.add(new FrameTargets.TrackedTarget(track.id, track.latest.box(), track.latest.score()));
            }
        }
        tracks.removeIf(track -> track.misses > (track.id > 0 ? MAX_MISSES_CONFIRMED : MAX_MISSES_UNCONFIRMED));
        detections.forEach(detection -> tracks.add(new TargetTrack(detection)));
        detections.clear();
        return targets;
    }

    /** Two targets that meet become one detection, which is matched to the older track. */
    private static boolean isMerged(TargetTrack track, List<FrameTargets.TrackedTarget> targets) {
        return track.misses > 0
                && targets.stream().anyMatch(target -> target.box().gapTo(track.latest.box()) <= GATE);
    }

    /** Drops all tracks. Their ids are not reused. */
    void reset() {
        tracks.clear();
    }

    private static int nearest(Region box, List<Detection> detections) {
        int nearest = -1;
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < detections.size(); i++) {
            Region other = detections.get(i).box();
            int distance = Math.abs(box.x() - other.x())
                    + Math.abs(box.right() - other.right())
                    + Math.abs(box.y() - other.y())
                    + Math.abs(box.bottom() - other.bottom());
            if (box.gapTo(other) <= GATE && distance < least) {
                least = distance;
                nearest = i;
            }
        }
        return nearest;
    }
}
