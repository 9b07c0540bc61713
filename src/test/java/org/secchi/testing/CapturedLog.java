package org.secchi.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.secchi.Log;

/** Collects what this thread, and the threads that it makes, log until it is closed. Debug messages are left out. */
public final class CapturedLog implements AutoCloseable {
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Log.Scope scope = Log.redirect((level, message) -> {
        if (level != Log.Level.DEBUG) {
            lines.add(message);
        }
    });

    /** A live view. */
    public List<String> lines() {
        return lines;
    }

    @Override
    public void close() {
        scope.close();
    }
}
