package org.secchi.media.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Collects where an input is damaged or truncated, for a warning. A camera's receiving and decoding threads both add to
 * it.
 */
public final class DamageReport {
    /** Faults this close together are reported as one place. */
    private static final double NEAR_SECONDS = 1;

    private static final int PLACES_NAMED = 4;

    private final List<DamagedSpan> named = new ArrayList<>();
    private @Nullable DamagedSpan latest;
    private int places;
    private long frames;
    private @Nullable String truncation;

    private static final class DamagedSpan {
        double from;
        double to;

        DamagedSpan(double seconds) {
            from = seconds;
            to = seconds;
        }

        boolean isNear(double start, double end) {
            return start < to + NEAR_SECONDS && end > from - NEAR_SECONDS;
        }

        @Override
        public String toString() {
            return to - from < 0.1 ? "at " + formatTime(from) : "from " + formatTime(from) + " to " + formatTime(to);
        }
    }

    /** Records a fault that corrupted so many frames. Times are in seconds from the start of the input. */
    public synchronized void addFault(double seconds, long corrupted) {
        if (latest == null || !latest.isNear(seconds, seconds)) {
            latest = new DamagedSpan(seconds);
            if (places++ < PLACES_NAMED) {
                named.add(latest);
            }
        }
        latest.from = Math.min(latest.from, seconds);
        latest.to = Math.max(latest.to, seconds);
        frames += corrupted;
    }

    /** Records missing frames. A gap that is near no fault is only a variable frame rate, and is ignored. */
    public synchronized void addGap(double from, double to, long missing) {
        if (latest != null && latest.isNear(from, to)) {
            latest.from = Math.min(latest.from, from);
            latest.to = Math.max(latest.to, to);
            frames += missing;
        }
    }

    /** Records frames that are missing at an unknown place before this time. */
    synchronized void addLostFrames(long missing, double seconds) {
        if (latest == null) {
            addFault(0, 0);
            addGap(0, seconds, 0);
        }
        frames += missing;
    }

    /** The declared length is in seconds, or 0. */
    synchronized void markTruncated(double reached, double declared) {
        truncation = "is truncated at " + formatTime(reached)
                + (declared > reached + 0.1
                        ? ", so the last " + formatTime(declared - reached) + " of its " + formatTime(declared)
                                + " are missing"
                        : ", and whatever followed is missing");
    }

    /** Records that this fraction of the file lies beyond damage that the demuxer could not get past. */
    synchronized void markUnreadableRest(double reached, double share) {
        truncation = String.format(
                Locale.ROOT,
                "is damaged at %s, and the %.0f%% of the file that follows cannot be read",
                formatTime(reached),
                100 * share);
    }

    /** Forgets the faults so far, which lie before the part that is wanted. */
    public synchronized void clearFaults() {
        named.clear();
        latest = null;
        places = 0;
        frames = 0;
    }

    /** The text that follows the input's name in the warning. */
    public synchronized Optional<String> describe() {
        List<String> parts = new ArrayList<>();
        if (places > 0) {
            parts.add("is damaged " + named.stream().map(DamagedSpan::toString).collect(Collectors.joining(", "))
                    + (places > named.size() ? " and in " + (places - named.size()) + " more places" : "")
                    + (frames == 0
                            ? ", though no frame is known to be lost"
                            : ", where " + (frames == 1 ? "1 frame is" : "about " + frames + " frames are")
                                    + " patched up or missing"));
        }
        if (truncation != null) {
            parts.add(truncation);
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; it ", parts));
    }

    private static String formatTime(double seconds) {
        long tenths = Math.round(10 * Math.max(0, seconds));
        return tenths < 600
                ? String.format(Locale.ROOT, "%.1f s", tenths / 10.0)
                : String.format(Locale.ROOT, "%d:%04.1f min", tenths / 600, tenths % 600 / 10.0);
    }
}
