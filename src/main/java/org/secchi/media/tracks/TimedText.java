package org.secchi.media.tracks;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Lays subtitles end to end for MP4, which shows one at a time. Those that overlap are joined, without their styles.
 */
final class TimedText {
    /** A sample is the length of its text in two bytes, the text, and then any styles. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Cue(long start, long end, byte[] sample) {}

    private final Consumer<Cue> out;
    private final List<Cue> showing = new ArrayList<>();
    private long reached = Long.MIN_VALUE;

    TimedText(Consumer<Cue> out) {
        this.out = out;
    }

    /** Cues come in the order of their starts. */
    void add(Cue cue) {
        advanceTo(cue.start());
        showing.add(cue);
    }

    /** Emits the cues that are shown before that time. */
    void advanceTo(long time) {
        showing.removeIf(cue -> cue.end() <= reached);
        while (!showing.isEmpty() && reached < time) {
            long end = Math.min(time, showing.stream().mapToLong(Cue::end).min().orElseThrow());
            out.accept(new Cue(
                    reached, end, showing.size() == 1 ? showing.getFirst().sample() : joined()));
            reached = end;
            showing.removeIf(cue -> cue.end() <= end);
        }
        reached = Math.max(reached, time);
    }

    private byte[] joined() {
        byte[] text = showing.stream()
                .map(Cue::sample)
                .map(sample -> new String(
                        sample, 2, Short.toUnsignedInt(ByteBuffer.wrap(sample).getShort()), StandardCharsets.UTF_8))
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8);
        int length = Math.min(text.length, 0xFFFF);
        return ByteBuffer.allocate(2 + length)
                .putShort((short) length)
                .put(text, 0, length)
                .array();
    }
}
