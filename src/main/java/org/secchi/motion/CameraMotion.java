package org.secchi.motion;

import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;

/**
 * Follows a camera's shift and roll from frame to frame, for stabilization. {@link GlobalMotion} asks how most of the picture
 * has moved. This matches the same kind of detail patch by patch, to find the roll and to leave out what is not the scene.
 */
public final class CameraMotion {
    private static final int LONGEST_SIDE = 512;

    /** Once no horizon has shown for so many seconds, as under water, it is looked for only now and then. */
    private static final double HORIZON_MEMORY = 1;

    private static final double SEARCH_PERIOD = 0.25;

    /**
     * What one frame tells.
     *
     * @param elapsed the seconds since the frame before
     * @param movement null if there is nothing to hold on to
     * @param horizon null if there is none, or it was not asked for
     */
    public record Observation(
            double elapsed,
            @Nullable Movement movement,
            @Nullable Horizon horizon) {}

    private record Tracker(PatchField field, SceneConsensus consensus) {}

    private final Downscaler downscaler;
    private final HorizonFinder horizonFinder;

    /** Null for a picture that is too small. */
    private final @Nullable Tracker tracker;

    private DetailPyramid earlier;
    private DetailPyramid later;
    private boolean hasEarlier;
    private double sinceSearch;
    private double sinceHorizon;

    public CameraMotion(Format format) {
        downscaler = new Downscaler(format.width(), format.height(), LONGEST_SIDE);
        horizonFinder = new HorizonFinder(downscaler.width, downscaler.height, downscaler.scale);
        earlier = new DetailPyramid(downscaler.width, downscaler.height);
        later = new DetailPyramid(downscaler.width, downscaler.height);
        if (later.levels.isEmpty()) {
            tracker = null;
        } else {
            PatchField field = new PatchField(later.levels);
            tracker = new Tracker(field, new SceneConsensus(field.patches, downscaler.width / 2.0));
        }
    }

    /** Makes the next frame the first, which has not moved. */
    public void reset() {
        hasEarlier = false;
    }

    /** Takes the next frame, which comes more than 0 seconds after the one before. */
    public Observation next(Frame frame, double elapsed, boolean findsHorizon) {
        if (tracker == null) {
            return new Observation(elapsed, null, null);
        }
        short[] levels = downscaler.run(frame.plane(frame.format().layout().detailPlane()));
        DetailPyramid spare = earlier;
        earlier = later;
        later = spare;
        later.take(levels);
        if (!hasEarlier) {
            tracker.consensus.reset();
        }
        sinceSearch += elapsed;
        sinceHorizon += elapsed;
        Horizon horizon = null;
        if (!hasEarlier || sinceHorizon < HORIZON_MEMORY || sinceSearch >= SEARCH_PERIOD) {
            horizon = horizonFinder.find(levels, frame, tracker.field);
            sinceSearch = 0;
            sinceHorizon = horizon == null && hasEarlier ? sinceHorizon : 0;
        }
        tracker.field.discountSea(horizon, downscaler.height, elapsed);
        Similarity motion = Similarity.NONE;
        if (hasEarlier) {
            tracker.field.follow(earlier, later, tracker.consensus.expected());
            motion = tracker.consensus.next(elapsed);
        }
        hasEarlier = true;
        return new Observation(elapsed, motion == null ? null : inFullSize(motion), findsHorizon ? horizon : null);
    }

    private Movement inFullSize(Similarity motion) {
        return new Movement(motion.x() * downscaler.scale, motion.y() * downscaler.scale, motion.turn());
    }
}
