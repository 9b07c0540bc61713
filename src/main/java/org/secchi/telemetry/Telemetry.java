package org.secchi.telemetry;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one output frame. docs/telemetry.md defines the fields.
 *
 * @param scene what {@code auto} took the scene for
 * @param live what a live source adds
 * @param file in a run over a folder, the picture's path within it
 */
public record Telemetry(
        long frame,
        double time,
        String method,
        @Nullable String scene,
        double emeIn,
        double emeOut,
        double meanIn,
        double meanOut,
        boolean sceneCut,
        @Nullable Live live,
        @Nullable String file) {
    public static final int VERSION = 1;

    private static final DateTimeFormatter UTC =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    /** What a live source adds. Drops are counted from the first output frame. */
    public record Live(Instant captured, double latencyMs, long dropped, boolean noSignal) {}

    public Telemetry withDropped(long dropped) {
        Live counted = live == null ? null : new Live(live.captured(), live.latencyMs(), dropped, live.noSignal());
        return new Telemetry(frame, time, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, counted, file);
    }

    /** The record at its place in a stream that outlives the camera's connection. */
    public Telemetry placed(long number, double seconds) {
        return new Telemetry(number, seconds, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, live, file);
    }

    public Telemetry ofFile(String path) {
        return new Telemetry(frame, time, method, scene, emeIn, emeOut, meanIn, meanOut, sceneCut, live, path);
    }

    /** The fields in their order, rounded as every form writes them: numbers, booleans and strings. */
    Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("v", VERSION);
        fields.put("frame", frame);
        fields.put("time", rounded(time, 6));
        fields.put("method", method);
        fields.put("emeIn", rounded(emeIn, 4));
        fields.put("emeOut", rounded(emeOut, 4));
        fields.put("meanIn", rounded(meanIn, 3));
        fields.put("meanOut", rounded(meanOut, 3));
        fields.put("sceneCut", sceneCut);
        if (live != null) {
            fields.put("captured", UTC.format(live.captured()));
            fields.put("latencyMs", rounded(live.latencyMs(), 1));
            fields.put("dropped", live.dropped());
            if (live.noSignal()) {
                fields.put("noSignal", true);
            }
        }
        if (file != null) {
            fields.put("file", file);
        }
        if (scene != null) {
            fields.put("scene", scene);
        }
        return fields;
    }

    private static BigDecimal rounded(double value, int decimals) {
        BigDecimal shortest = BigDecimal.valueOf(Math.round(value * Math.pow(10, decimals)), decimals)
                .stripTrailingZeros();
        return shortest.scale() < 1 ? shortest.setScale(1) : shortest;
    }
}
