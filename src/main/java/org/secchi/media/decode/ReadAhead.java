package org.secchi.media.decode;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;

/** Buffers a source's frames, so that a watcher sees each some time before the reader does. */
public final class ReadAhead implements Source {
    /** Limits the buffer's memory, so large frames are held for less time than was asked. */
    private static final long MAX_PIXELS = 256_000_000;

    private final Source source;
    private final double seconds;
    private final Consumer<DecodedFrame> watcher;
    private final long maxFrames;
    private final Deque<DecodedFrame> held = new ArrayDeque<>();
    private final Deque<DecodedFrame> spare = new ArrayDeque<>();

    /** Once the source has ended, this holds its last side packets. */
    private @Nullable DecodedFrame end;

    private @Nullable RuntimeException failure;

    /** Closing this leaves the source open. */
    public ReadAhead(Source source, double seconds, Consumer<DecodedFrame> watcher) {
        this.source = source;
        this.seconds = seconds;
        this.watcher = watcher;
        Format format = source.info().format();
        maxFrames = Math.clamp(MAX_PIXELS / format.width() / format.height(), 1, 1000);
    }

    @Override
    public SourceInfo info() {
        return source.info();
    }

    @Override
    public boolean next(DecodedFrame into) {
        while (end == null
                && held.size() < maxFrames
                && (held.isEmpty() || held.getLast().seconds() < held.getFirst().seconds() + seconds)) {
            readOne();
        }
        if (held.isEmpty()) {
            if (failure != null) {
                throw failure;
            }
            into.swap(Objects.requireNonNull(end));
            return false;
        }
        into.swap(held.getFirst());
        spare.add(held.removeFirst());
        return true;
    }

    private void readOne() {
        DecodedFrame decoded = spare.isEmpty() ? new DecodedFrame() : spare.remove();
        try {
            if (source.next(decoded)) {
                watcher.accept(decoded);
                held.add(decoded);
                return;
            }
        } catch (RuntimeException e) {
            // The frames before it are good, so they still go out.
            failure = e;
        }
        end = decoded;
    }

    @Override
    public void abort() {
        source.abort();
    }

    @Override
    public void close() {
        Stream.of(held.stream(), spare.stream(), Stream.ofNullable(end))
                .flatMap(some -> some)
                .forEach(DecodedFrame::close);
    }
}
