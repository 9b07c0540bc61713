package org.secchi.cli.output;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.secchi.telemetry.Telemetry;

/** Totals a run's frames, and formats the progress status and the final summary. */
final class RunTotals {
    private final Set<String> methods = new LinkedHashSet<>();
    private OptionalDouble total = OptionalDouble.empty();
    private OptionalLong dropped = OptionalLong.empty();
    private long started;
    private long frames;
    private double position;
    private double emeIn;
    private double emeOut;

    synchronized void start(OptionalDouble expected) {
        total = expected;
        started = System.nanoTime();
    }

    synchronized void add(Telemetry frame, double reached) {
        frames++;
        position = reached;
        emeIn += frame.emeIn();
        emeOut += frame.emeOut();
        methods.add(frame.method());
        if (frame.live() != null) {
            dropped = OptionalLong.of(frame.live().dropped());
        }
    }

    synchronized ProgressLine.Status status() {
        return new ProgressLine.Status(
                total.isPresent() ? OptionalDouble.of(Math.min(1, position / total.getAsDouble())) : total,
                String.format(Locale.ROOT, "%s, %.1f frames/s%s", frameCount(), frames / seconds(), drops()));
    }

    synchronized String summary(String location) {
        if (frames == 0) {
            return "Wrote nothing to " + location + ".";
        }
        return String.format(
                Locale.ROOT,
                "Wrote %s to %s in %.1f s (%.1f frames/s%s). Mean EME %.2f before, %.2f after, with %s.",
                frameCount(),
                location,
                seconds(),
                frames / seconds(),
                drops(),
                emeIn / frames,
                emeOut / frames,
                String.join(" and ", methods));
    }

    private String frameCount() {
        return frames + (frames == 1 ? " frame" : " frames");
    }

    private String drops() {
        return dropped.isPresent() ? ", " + dropped.getAsLong() + " dropped" : "";
    }

    private double seconds() {
        return (System.nanoTime() - started) / 1e9;
    }
}
