package org.secchi.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;

/**
 * Runs each queued kernel's warm-up job until it has stopped allocating, which shows that it is compiled.
 *
 * <p>A kernel that takes too many rounds is <em>late</em>: it is named in a warning, nobody waits for it any longer, and
 * it gets one more round each second until it is compiled.
 */
final class WarmUpQueue {
    private static final int CALLS_PER_ROUND = 20;

    /** The compiler needs the cores more than another round does. */
    private static final Duration PAUSE = Duration.ofMillis(4);

    private static final Duration RETRY_INTERVAL = Duration.ofSeconds(1);

    /** Unless someone waits for the kernels, the first frame has the cores and the compiler to itself for this long. */
    private static final Duration START_DELAY = Duration.ofMillis(400);

    private final Function<Kernel, Runnable> jobs;
    private final Consumer<Kernel> onCompiled;
    private final int roundsUntilLate;

    /** Each future completes when its kernel is compiled, is late or has failed. */
    private final Map<Kernel, CompletableFuture<Void>> requested = new ConcurrentHashMap<>();

    private final Queue<Kernel> waiting = new ConcurrentLinkedQueue<>();
    private final Set<Kernel> late = ConcurrentHashMap.newKeySet();
    private volatile boolean anyFailed;
    private volatile @Nullable Thread thread;

    /** A class of its own, since it is slow to load, which only the warm-up thread can afford. */
    private static final class Allocations {
        static final Object COUNTER = ManagementFactory.getThreadMXBean();
    }

    WarmUpQueue(Function<Kernel, Runnable> jobs, Consumer<Kernel> onCompiled, int roundsUntilLate) {
        this.jobs = jobs;
        this.onCompiled = onCompiled;
        this.roundsUntilLate = roundsUntilLate;
    }

    /** Does nothing for a kernel that was added before, and then takes no lock. */
    void add(Kernel kernel) {
        if (!requested.containsKey(kernel)) {
            enqueue(kernel);
        }
    }

    private synchronized void enqueue(Kernel kernel) {
        if (requested.putIfAbsent(kernel, new CompletableFuture<>()) != null) {
            return;
        }
        waiting.add(kernel);
        if (thread == null) {
            // Its messages are about the process, not about the camera or file that first used a kernel.
            Thread started = Thread.ofPlatform()
                    .name("secchi-warm-up")
                    .daemon()
                    .inheritInheritableThreadLocals(false)
                    .unstarted(this::run);
            thread = started;
            started.start();
        }
    }

    /** Cuts the start delay short. The result completes when no kernel that was added so far is worth waiting for. */
    CompletableFuture<Void> startNow() {
        LockSupport.unpark(thread);
        return CompletableFuture.allOf(requested.values().toArray(CompletableFuture[]::new));
    }

    boolean isOwnThread() {
        return Thread.currentThread().equals(thread);
    }

    /** Whether a warning has been given that still holds. */
    boolean hasLateKernels() {
        return anyFailed || !late.isEmpty();
    }

    private void run() {
        LockSupport.parkNanos(START_DELAY.toNanos());
        do {
            List<Kernel> compiled = new ArrayList<>();
            for (Kernel kernel = waiting.poll(); kernel != null; kernel = waiting.poll()) {
                if (warmUp(kernel)) {
                    compiled.add(kernel);
                }
                Objects.requireNonNull(requested.get(kernel)).complete(null);
            }
            if (!compiled.isEmpty()) {
                Log.debug("vector kernels now in use: " + compiled);
            }
            retryLateKernels();
        } while (hasMoreWork());
    }

    private synchronized boolean hasMoreWork() {
        if (waiting.isEmpty() && late.isEmpty()) {
            thread = null;
        }
        return thread != null;
    }

    /** Returns whether the kernel is compiled. */
    private boolean warmUp(Kernel kernel) {
        try {
            Runnable job = jobs.apply(kernel);
            for (int round = 0; round < roundsUntilLate; round++) {
                if (!allocates(job)) {
                    onCompiled.accept(kernel);
                    return true;
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
            late.add(kernel);
            Log.warning("Java has not compiled the vector kernel " + kernel
                    + ", so slower scalar code gives the same pixels until it has");
        } catch (RuntimeException | LinkageError e) {
            anyFailed = true;
            Log.warning("the vector kernel " + kernel + " failed, so slower scalar code gives the same pixels: " + e);
        }
        return false;
    }

    private void retryLateKernels() {
        if (!late.isEmpty()) {
            LockSupport.parkNanos(RETRY_INTERVAL.toNanos());
        }
        for (Kernel kernel : List.copyOf(late)) {
            if (!allocates(jobs.apply(kernel))) {
                onCompiled.accept(kernel);
                late.remove(kernel);
                Log.info("the vector kernel " + kernel + " is now in use");
            }
        }
    }

    private static boolean allocates(Runnable job) {
        if (!(Allocations.COUNTER instanceof ThreadMXBean threads)) {
            return false;
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS_PER_ROUND; i++) {
            job.run();
        }
        return threads.getCurrentThreadAllocatedBytes() - before >= CALLS_PER_ROUND;
    }
}
