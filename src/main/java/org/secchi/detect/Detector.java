package org.secchi.detect;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.PackedFormat;
import org.secchi.frame.Region;
import org.secchi.kernel.colour.PixelPacker;

/** Finds the small targets that persist in one stream. It must see the frames in order, on one thread at a time. */
public final class Detector {
    /** The lowest of the paper's range, since enhancement spreads the scores, and false alarms seldom persist. */
    public static final double DEFAULT_THRESHOLD = 3;

    /** Marine snow causes hundreds of detections, which would bloat every frame's telemetry. */
    static final int MAX_DETECTIONS = 32;

    /** Detections that are at most this many pixels apart are merged. */
    private static final int MERGE_DISTANCE = 12;

    private static final int WARM_UP_FRAMES = 40;

    /** What to look for. The threshold is in standard deviations above the mean of a frame's scores. */
    public record Criteria(Lcm.Polarity polarity, double threshold) {}

    private static final class Buffers {
        final Format format;
        final PixelPacker packer;
        final byte[] grey;
        final Lcm lcm;
        final ConnectedComponents blobs;

        Buffers(Format format, Lcm.Polarity polarity) {
            this.format = format;
            packer = new PixelPacker(format, PackedFormat.GRAY);
            grey = new byte[format.width() * format.height()];
            lcm = new Lcm(format.width(), format.height(), polarity);
            blobs = new ConnectedComponents(format.width(), format.height());
        }
    }

    private final Criteria criteria;
    private final Tracker tracker = new Tracker();
    private final List<Tracker.Detection> detections = new ArrayList<>();
    private @Nullable Buffers buffers;

    public Detector(Criteria criteria) {
        this.criteria = criteria;
        // Warms up the JIT compiler. Otherwise the first frame takes so long that a live source drops the next.
        Frame blank = Frame.allocate(Format.ofUsualVideo(160, 120));
        for (int i = 0; i < WARM_UP_FRAMES; i++) {
            detect(blank, true);
        }
    }

    /** A scene cut or a change of format resets the tracker. */
    public FrameTargets detect(Frame frame, boolean sceneCut) {
        Format format = frame.format();
        Buffers own = buffersFor(format);
        if (sceneCut) {
            tracker.reset();
        }
        own.packer.pack(frame, MemorySegment.ofArray(own.grey), format.width());
        float[] scores = own.lcm.scores(own.grey);
        own.blobs.forEach(
                pixel -> scores[pixel] > criteria.threshold(),
                (pixels, count) -> detections.add(detectionOf(pixels, count, scores, format)));
        mergeNeighbours();
        return new FrameTargets(format.width(), format.height(), tracker.update(detections));
    }

    /** Anything larger than a cell gives several detections. They are merged into the strongest. */
    private void mergeNeighbours() {
        detections.sort(Comparator.comparingDouble(Tracker.Detection::score).reversed());
        keepStrongest(4 * MAX_DETECTIONS);
        for (int i = 0; i < detections.size(); i++) {
            for (int j = i + 1; j < detections.size(); j++) {
                Tracker.Detection stronger = detections.get(i);
                if (stronger.box().gapTo(detections.get(j).box()) <= MERGE_DISTANCE) {
                    detections.set(
                            i,
                            new Tracker.Detection(
                                    stronger.box().union(detections.remove(j).box()), stronger.score()));
                    j = i;
                }
            }
        }
        keepStrongest(MAX_DETECTIONS);
    }

    private void keepStrongest(int count) {
        detections
                .subList(Math.min(count, detections.size()), detections.size())
                .clear();
    }

    private Buffers buffersFor(Format format) {
        if (buffers == null || !buffers.format.equals(format)) {
            tracker.reset();
            buffers = new Buffers(format, criteria.polarity());
        }
        return buffers;
    }

    /**
     * The box excludes the halo that the cells put around a target, except at the frame's edge, where there is none.
     */
    private static Tracker.Detection detectionOf(int[] pixels, int count, float[] scores, Format format) {
        int left = format.width();
        int top = format.height();
        int right = 0;
        int bottom = 0;
        float score = 0;
        for (int i = 0; i < count; i++) {
            left = Math.min(left, pixels[i] % format.width());
            top = Math.min(top, pixels[i] / format.width());
            right = Math.max(right, pixels[i] % format.width() + 1);
            bottom = Math.max(bottom, pixels[i] / format.width() + 1);
            score = Math.max(score, scores[pixels[i]]);
        }
        int across = Math.min(Lcm.REACH, (right - left - 1) / 2);
        int down = Math.min(Lcm.REACH, (bottom - top - 1) / 2);
        left += left > 0 ? across : 0;
        top += top > 0 ? down : 0;
        right -= right < format.width() ? across : 0;
        bottom -= bottom < format.height() ? down : 0;
        return new Tracker.Detection(new Region(left, top, right - left, bottom - top), score);
    }
}
