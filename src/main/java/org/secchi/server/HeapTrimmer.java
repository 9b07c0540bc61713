package org.secchi.server;

import java.time.Duration;
import org.secchi.server.fanout.WorkerThread;

/**
 * Has the heap collected when it has grown well beyond what was last in use. A change of method or of size leaves the
 * old grade's arrays behind, which are too large for the young generation. For such arrays the serial collector grows
 * the heap, up to a quarter of the machine's memory, in preference to collecting it.
 */
final class HeapTrimmer {
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final long MIN_GROWTH_BYTES = 64 << 20;

    /** A collection stops all threads, so the time until the next is at least this many times its length. */
    private static final int REST_PER_PAUSE = 10;

    private final WorkerThread worker = new WorkerThread("heap", this::run);

    private void run() {
        long live = used();
        Duration rest = Duration.ZERO;
        while (worker.sleep(INTERVAL.plus(rest))) {
            rest = Duration.ZERO;
            if (used() - live > Math.max(MIN_GROWTH_BYTES, live / 2)) {
                long start = System.nanoTime();
                System.gc();
                rest = Duration.ofNanos(System.nanoTime() - start).multipliedBy(REST_PER_PAUSE);
                live = used();
            }
            live = Math.min(live, used());
        }
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    WorkerThread worker() {
        return worker;
    }
}
