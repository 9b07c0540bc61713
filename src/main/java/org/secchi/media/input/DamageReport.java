package org.secchi.media.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where an input was found damaged or cut short, for a warning. A camera's receiver and its decoder add to it at once. */
public final class DamageReport {
    /** Faults this close together are one place. */
    private static final double NEAR_SECONDS = 1;

    private static final int PLACES_NAMED = 4;

    private final List<Place> named = new ArrayList<>();
    private @Nullable Place latest;
    private int places;
    private long frames;
    private @Nullable String truncation;

    private static final class Place {
        double from;
        double to;

        Place(double seconds) {
            from = seconds;
            to = seconds;
        }

        boolean isNear(double start, double end) {
            return start < to + NEAR_SECONDS && end > from - NEAR_SECONDS;
        }

        @Override
        public String toString() {
            return to - from < 0.1 ? "at " + clock(from) : "from " + clock(from) + " to " + clock(to);
        }
    }

    /** Notes a fault, which spoilt so many frames. Times are in seconds from the start of the input. */
    public synchronized void at(double seconds, long spoilt) {
        if (latest == null || !latest.isNear(seconds, seconds)) {
            latest = new Place(seconds);
            if (places++ < PLACES_NAMED) {
                named.add(latest);
            }
        }
        latest.from = Math.min(latest.from, seconds);
        latest.to = Math.max(latest.to, seconds);
        frames += spoilt;
    }

    /** Frames are missing between these times. Near no fault, that is only a variable frame rate. */
    public synchronized void gap(double from, double to, long missing) {
        if (latest != null && latest.isNear(from, to)) {
            latest.from = Math.min(latest.from, from);
            latest.to = Math.max(latest.to, to);
            frames += missing;
        }
    }

    /** Frames are missing from somewhere up to this time. */
    synchronized void lost(long missing, double seconds) {
        if (latest == null) {
            at(0, 0);
            gap(0, seconds, 0);
        }
        frames += missing;
    }

    /** The declared length is in seconds, or 0. */
    synchronized void truncated(double reached, double declared) {
        truncation = "is truncated at " + clock(reached)
                + (declared > reached + 0.1
                        ? ", so the last " + clock(declared - reached) + " of its " + clock(declared) + " are missing"
                        : ", and whatever followed is missing");
    }

    /** This share of the file lies beyond a place that reading could not get past. */
    synchronized void abandoned(double reached, double share) {
        truncation = String.format(
                Locale.ROOT,
                "is damaged at %s, and the %.0f%% of the file that follows cannot be read",
                clock(reached),
                100 * share);
    }

    /** Forgets the faults so far, which lie before the part that is wanted. */
    public synchronized void forget() {
        named.clear();
        latest = null;
        places = 0;
        frames = 0;
    }

    /** What follows the input's name in the warning. */
    public synchronized Optional<String> describe() {
        List<String> parts = new ArrayList<>();
        if (places > 0) {
            parts.add("is damaged " + named.stream().map(Place::toString).collect(Collectors.joining(", "))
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

    private static String clock(double seconds) {
        long tenths = Math.round(10 * Math.max(0, seconds));
        return tenths < 600
                ? String.format(Locale.ROOT, "%.1f s", tenths / 10.0)
                : String.format(Locale.ROOT, "%d:%04.1f min", tenths / 600, tenths % 600 / 10.0);
    }
}
