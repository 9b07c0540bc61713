package org.secchi.media.ffmpeg;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Closes resources in reverse order. It lets a constructor that fails halfway clean up as its close would. */
public final class ResourceStack implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();

    public <T> T add(T resource, Consumer<T> closer) {
        closers.push(() -> closer.accept(resource));
        return resource;
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
