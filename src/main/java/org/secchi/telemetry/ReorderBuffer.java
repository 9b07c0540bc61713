package org.secchi.telemetry;

import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Takes records in a stream's decoding order, and emits them in frame order as soon as that order is certain. */
public final class ReorderBuffer {
    /** H.264 and H.265 move a frame by at most this many places. */
    private static final int DEPTH = 16;

    private final Consumer<String> next;
    private final TreeMap<Long, String> waiting = new TreeMap<>();
    private long expected;

    public ReorderBuffer(Consumer<String> next) {
        this.next = next;
    }

    /** Returns false, and emits nothing, if the text is not a record. */
    public boolean add(String json) {
        OptionalLong number = TelemetryJson.frameOf(json);
        if (number.isEmpty()) {
            return false;
        }
        long frame = number.getAsLong();
        // Frame numbers restart where two recordings were joined, or the sender restarted.
        if (frame < expected || waiting.containsKey(frame)) {
            flush();
            expected = 0;
        }
        waiting.put(frame, json);
        while (!waiting.isEmpty() && (waiting.firstKey() == expected || waiting.size() > DEPTH)) {
            emitFirst();
        }
        return true;
    }

    public void flush() {
        while (!waiting.isEmpty()) {
            emitFirst();
        }
    }

    private void emitFirst() {
        Map.Entry<Long, String> first = waiting.pollFirstEntry();
        expected = first.getKey() + 1;
        next.accept(first.getValue());
    }
}
