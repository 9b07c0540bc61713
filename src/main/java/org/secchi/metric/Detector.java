package org.secchi.metric;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Packing;
import org.secchi.frame.Region;
import org.secchi.kernel.Packer;

/** Finds the small targets that persist in one stream. It must see the frames in order, on one thread at a time. */
public final class Detector {
    /** Marine snow makes hundreds of detections, which would swell every frame's telemetry. */
    static final int MOST_DETECTIONS = 32;

    /** @param threshold in standard deviations above the mean of a frame's scores */
    public record Aim(Lcm.Polarity polarity, double threshold) {
        public Aim {
            if (!(threshold > 0 && Double.isFinite(threshold))) {
                throw new IllegalArgumentException("--detect-threshold must be more than 0, not " + threshold);
            }
        }
    }

    private record Buffers(Format format, Packer packer, byte[] grey, Lcm lcm, Blobs blobs) {}

    private final Aim aim;
    private final Tracker tracker = new Tracker();
    private final List<Tracker.Detection> detections = new ArrayList<>();
    private @Nullable Buffers buffers;

    public Detector(Aim aim) {
        this.aim = aim;
    }

    /** A scene cut or another format starts afresh. */
    public Sightings look(Frame frame, boolean sceneCut) {
        Format format = frame.format();
        Buffers own = buffersFor(format);
        if (sceneCut) {
            tracker.forget();
        }
        own.packer.pack(frame, MemorySegment.ofArray(own.grey), format.width());
        float[] scores = own.lcm.scores(own.grey);
        own.blobs.forEach(
                pixel -> scores[pixel] > aim.threshold(),
                (pixels, count) -> detections.add(outline(pixels, count, scores, format)));
        detections.sort(Comparator.comparingDouble(Tracker.Detection::score).reversed());
        detections
                .subList(Math.min(MOST_DETECTIONS, detections.size()), detections.size())
                .clear();
        return new Sightings(format.width(), format.height(), tracker.follow(detections));
    }

    private Buffers buffersFor(Format format) {
        if (buffers == null || !buffers.format.equals(format)) {
            tracker.forget();
            buffers = new Buffers(
                    format,
                    new Packer(format, Packing.GRAY),
                    new byte[format.width() * format.height()],
                    new Lcm(format.width(), format.height(), aim.polarity()),
                    new Blobs(format.width(), format.height()));
        }
        return buffers;
    }

    /** The box is without the halo that the cells put around a target. At the frame's edge there is none. */
    private static Tracker.Detection outline(int[] pixels, int count, float[] scores, Format format) {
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
