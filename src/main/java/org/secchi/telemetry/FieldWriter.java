package org.secchi.telemetry;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.secchi.detect.FrameTargets;

/** Takes a record's fields in their order, and appends their values as every form writes them. */
abstract class FieldWriter {
    final StringBuilder out;

    FieldWriter(StringBuilder out) {
        this.out = out;
    }

    /** Comes before each value. */
    abstract void name(String name);

    abstract void text(String name, String value);

    abstract void targets(String name, List<FrameTargets.TrackedTarget> targets);

    /** What stands around a time. */
    abstract String quote();

    final void number(String name, long value) {
        name(name);
        out.append(value);
    }

    final void flag(String name, boolean value) {
        name(name);
        out.append(value);
    }

    /** Rounded, and without the zeros at its end but the first. */
    final void decimal(String name, double value, int decimals) {
        name(name);
        long one = Math.round(Math.pow(10, decimals));
        long scaled = Math.round(value * one);
        out.append(scaled < 0 ? "-" : "").append(Math.abs(scaled / one)).append('.');
        long rest = Math.abs(scaled % one);
        do {
            one /= 10;
            out.append(rest / one);
            rest %= one;
        } while (rest > 0);
    }

    /** In UTC by ISO 8601, to the millisecond. A formatter would allocate more than all the rest of a frame's way. */
    final void time(String name, Instant value) {
        name(name);
        long seconds = Math.floorMod(value.getEpochSecond(), 86_400L);
        LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(value.getEpochSecond(), 86_400L));
        out.append(quote());
        padded(day.getYear(), 1000).append('-');
        padded(day.getMonthValue(), 10).append('-');
        padded(day.getDayOfMonth(), 10).append('T');
        padded(seconds / 3600, 10).append(':');
        padded(seconds / 60 % 60, 10).append(':');
        padded(seconds % 60, 10).append('.');
        padded(value.getNano() / 1_000_000, 100).append('Z').append(quote());
    }

    private StringBuilder padded(long value, int firstPlace) {
        for (int place = firstPlace; place > 1 && value < place; place /= 10) {
            out.append('0');
        }
        return out.append(value);
    }
}
