package org.secchi.telemetry;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.secchi.detect.FrameTargets;
import org.secchi.frame.Affine;

/** Appends a record's fields in order. It formats the values that are the same in JSON and CSV. */
abstract class FieldWriter {
    final StringBuilder out;

    FieldWriter(StringBuilder out) {
        this.out = out;
    }

    /** Starts a field. It is called before each value. */
    abstract void name(String name);

    abstract void text(String name, String value);

    abstract void targets(String name, List<FrameTargets.TrackedTarget> targets);

    /** The quotation mark to put around a time, if any. */
    abstract String quote();

    final void number(String name, long value) {
        name(name);
        out.append(value);
    }

    final void flag(String name, boolean value) {
        name(name);
        out.append(value);
    }

    /** Writes a rounded value with no trailing zeros, but with at least one decimal. */
    final void decimal(String name, double value, int decimals) {
        name(name);
        appendDecimal(value, decimals);
    }

    /** Writes the six numbers row by row, as a JSON array. A CSV cell holds that in quotation marks. */
    final void matrix(String name, Affine map) {
        name(name);
        String cellQuote = quote().isEmpty() ? "\"" : "";
        out.append(cellQuote).append('[');
        appendDecimal(map.xx(), 6).append(',');
        appendDecimal(map.xy(), 6).append(',');
        appendDecimal(map.x0(), 2).append(',');
        appendDecimal(map.yx(), 6).append(',');
        appendDecimal(map.yy(), 6).append(',');
        appendDecimal(map.y0(), 2).append(']').append(cellQuote);
    }

    private StringBuilder appendDecimal(double value, int decimals) {
        long one = Math.round(Math.pow(10, decimals));
        long scaled = Math.round(value * one);
        out.append(scaled < 0 ? "-" : "").append(Math.abs(scaled / one)).append('.');
        long rest = Math.abs(scaled % one);
        do {
            one /= 10;
            out.append(rest / one);
            rest %= one;
        } while (rest > 0);
        return out;
    }

    /**
     * Writes ISO 8601 in UTC, to the millisecond. A formatter would allocate more than the rest of the pipeline does
     * for a frame.
     */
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
