package org.secchi.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has the JIT compiler compile the vector loops, on a thread of its own, while their scalar twins do the work.
 *
 * <p>Until then every vector is an object on the heap, and a loop is hundreds of times slower: the first 1080p frame alone
 * would take seconds. On short rows a loop gets hot with far less work. One that has stopped allocating is compiled.
 */
public final class WarmUp {
    private static final int CALLS_PER_ROUND = 20;

    /** A JVM that never gets rid of the vectors, as one without its optimizing compiler, stays with the scalar twins. */
    private static final Duration LIMIT = Duration.ofSeconds(20);

    /** Scalar code is better than a longer wait. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    /** The compiler needs the cores more than another round does. */
    private static final Duration REST = Duration.ofMillis(4);

    /** Unless someone waits for the kernels, a first frame has the cores and the compiler to itself for so long. */
    private static final Duration HEAD_START = Duration.ofMillis(400);

    private static final Map<Kernel, CompletableFuture<Void>> ASKED = new ConcurrentHashMap<>();
    private static final Queue<Kernel> WAITING = new ConcurrentLinkedQueue<>();
    private static volatile @Nullable Thread thread;

    /** Apart, since it takes long to load, which only the warm-up's own thread can afford. */
    private static final class Allocations {
        static final Object COUNTER = ManagementFactory.getThreadMXBean();
    }

    private WarmUp() {}

    /** Starts on every kernel, so that a live stream need not wait for one. Join the result to wait for them. */
    public static CompletableFuture<Void> start() {
        return all(Stream.of(Kernel.values()).filter(_ -> Simd.ON).map(WarmUp::queue));
    }

    /** Waits for the kernels that have been used so far. Scalar work would meanwhile take the cores from the compiler. */
    public static void awaitUsed() {
        all(ASKED.values().stream()).join();
    }

    private static CompletableFuture<Void> all(Stream<CompletableFuture<Void>> kernels) {
        CompletableFuture<Void> all = CompletableFuture.allOf(kernels.toArray(CompletableFuture[]::new));
        LockSupport.unpark(thread);
        return all.completeOnTimeout(null, LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS);
    }

    /** Returns whether the caller is the warm-up itself, which must run the loop as it is. */
    static boolean askFor(Kernel kernel) {
        if (Thread.currentThread().equals(thread)) {
            return true;
        }
        if (!ASKED.containsKey(kernel)) {
            var _ = queue(kernel);
        }
        return false;
    }

    private static synchronized CompletableFuture<Void> queue(Kernel kernel) {
        CompletableFuture<Void> done = ASKED.get(kernel);
        if (done == null) {
            done = new CompletableFuture<>();
            ASKED.put(kernel, done);
            WAITING.add(kernel);
            if (thread == null) {
                Thread started =
                        Thread.ofPlatform().name("secchi-warm-up").daemon().unstarted(WarmUp::run);
                thread = started;
                started.start();
            }
        }
        return done;
    }

    private static synchronized @Nullable Kernel next() {
        Kernel kernel = WAITING.poll();
        thread = kernel == null ? null : thread;
        return kernel;
    }

    private static void run() {
        LockSupport.parkNanos(HEAD_START.toNanos());
        for (Kernel kernel = next(); kernel != null; kernel = next()) {
            CompletableFuture<Void> done = Objects.requireNonNull(ASKED.get(kernel));
            try {
                compile(kernel);
                done.complete(null);
            } catch (RuntimeException | LinkageError e) {
                done.completeExceptionally(e);
            }
        }
    }

    private static void compile(Kernel kernel) {
        Runnable exercise = WarmUpJobs.of(kernel);
        long start = System.nanoTime();
        while (allocates(exercise)) {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                return;
            }
            LockSupport.parkNanos(REST.toNanos());
        }
        kernel.markCompiled();
    }

    static boolean allocates(Runnable exercise) {
        if (!(Allocations.COUNTER instanceof ThreadMXBean threads)) {
            return false;
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS_PER_ROUND; i++) {
            exercise.run();
        }
        return threads.getCurrentThreadAllocatedBytes() - before >= CALLS_PER_ROUND;
    }
}
