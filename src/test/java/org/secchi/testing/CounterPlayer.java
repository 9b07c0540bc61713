package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/** FFmpeg as a player of a {@link CounterClip}. It notes each frame's number, and when it was shown. */
public final class CounterPlayer implements AutoCloseable {
    /** The instant is on the scale of {@link System#nanoTime}. */
    public record ShownFrame(int number, long instant) {}

    private final Process process;
    private final List<ShownFrame> seen = Collections.synchronizedList(new ArrayList<>());

    /** Takes FFmpeg's options for the input, which end in {@code -i} and its address. */
    public CounterPlayer(String input) {
        Needs.ffmpeg();
        String command = "ffmpeg -v fatal -nostdin -threads 1 -flags low_delay -analyzeduration 1 -fpsprobesize 0 "
                + input + " -an -vf " + CounterClip.READER
                + " -vsync passthrough -enc_time_base -1 -threads 1 -flush_packets 1 -f rawvideo -";
        try {
            process = new ProcessBuilder(command.split(" "))
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread.ofPlatform().daemon().start(this::read);
    }

    public static CounterPlayer overTcp(String address) {
        return new CounterPlayer("-rtsp_transport tcp -i " + address);
    }

    private void read() {
        byte[] row = new byte[CounterClip.BARS];
        try (InputStream frames = process.getInputStream()) {
            while (frames.readNBytes(row, 0, row.length) == row.length) {
                seen.add(new ShownFrame(CounterClip.read(row, 0), System.nanoTime()));
            }
        } catch (IOException _) {
            // It was killed.
        }
    }

    public List<ShownFrame> shownFrames() {
        return List.copyOf(seen);
    }

    public List<Integer> numbers() {
        return shownFrames().stream().map(ShownFrame::number).toList();
    }

    /** Waits until it has shown this many more of the camera's pictures in a row. */
    public CounterPlayer awaitPictures(int count) {
        return await(count + " pictures", count, number -> number >= 0);
    }

    public CounterPlayer awaitSlate() {
        return await("NO SIGNAL", 1, number -> number == CounterClip.SLATE);
    }

    private CounterPlayer await(String what, int count, IntPredicate wanted) {
        int before = seen.size();
        Await.until("the player shows " + what, () -> {
            assertThat(isAlive()).as("the player is still connected").isTrue();
            List<Integer> numbers = numbers();
            return numbers.size() >= before + count
                    && numbers.subList(numbers.size() - count, numbers.size()).stream()
                            .allMatch(wanted::test);
        });
        return this;
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
