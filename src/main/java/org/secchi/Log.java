package org.secchi;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Secchi's log of messages for the user. The command line prints them. In a program that uses the Java API they go to
 * the platform logger {@code org.secchi} at level DEBUG, so they show only if that program asks for them.
 *
 * <p>A camera or a file adds its name with {@link #redirect}, which also covers the threads that it makes. The handlers
 * of {@code java.util.logging} would not do: they are closed at Ctrl-C, while outputs are still being completed.
 */
public final class Log {
    public enum Level {
        /** Shown only with {@code --verbose}. */
        DEBUG,
        INFO,
        WARNING
    }

    /** Receives messages, from any thread. */
    public interface Handler {
        void publish(Level level, String message);
    }

    /** Closing it restores the handler that was in force before. */
    public interface Scope extends AutoCloseable {
        @Override
        void close();
    }

    private static final InheritableThreadLocal<@Nullable Handler> OF_THREAD = new InheritableThreadLocal<>();
    private static volatile Handler ofProcess =
            (_, message) -> System.getLogger("org.secchi").log(System.Logger.Level.DEBUG, message);

    private static final Map<Handler, Set<String>> SAID = new WeakHashMap<>();

    private Log() {}

    public static void debug(String message) {
        handler().publish(Level.DEBUG, message);
    }

    public static void info(String message) {
        handler().publish(Level.INFO, message);
    }

    public static void warning(String message) {
        handler().publish(Level.WARNING, message);
    }

    /** As {@link #warning}, unless the handler in force has had it: so once for a camera, however often it reconnects. */
    public static void warningOnce(String message) {
        boolean fresh;
        synchronized (SAID) {
            fresh = SAID.computeIfAbsent(handler(), _ -> new HashSet<>()).add(message);
        }
        if (fresh) {
            warning(message);
        }
    }

    /** The handler in force on this thread. */
    public static Handler handler() {
        Handler own = OF_THREAD.get();
        return own == null ? ofProcess : own;
    }

    /** Sets the handler of all threads that have not been redirected, FFmpeg's included. */
    public static Scope install(Handler handler) {
        Handler before = ofProcess;
        ofProcess = handler;
        return () -> ofProcess = before;
    }

    /**
     * Sets the handler of this thread, and permanently that of the threads that it creates before the scope is closed.
     */
    public static Scope redirect(Handler handler) {
        Handler before = OF_THREAD.get();
        OF_THREAD.set(handler);
        return () -> OF_THREAD.set(before);
    }
}
