package org.secchi.kernel;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Has the JIT compiler compile the vector loops, on a thread of its own, while their scalar versions do the work.
 *
 * <p>Until then every vector is an object on the heap, and a loop is hundreds of times slower: the first 1080p frame alone
 * would take seconds. On short rows a loop gets hot with far less work.
 */
public final class WarmUp {
    /** Scalar code is better than a longer wait. The warm-up goes on after it. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    /** About 20 seconds. Rounds are counted, not time, so that a suspended or starved process is not taken for a failure. */
    private static final int ROUNDS_UNTIL_LATE = 4000;

    private static final WarmUpQueue QUEUE = new WarmUpQueue(WarmUpJobs::of, Kernel::markCompiled, ROUNDS_UNTIL_LATE);

    private WarmUp() {}

    /** Starts on every kernel, so that a live stream need not wait for one. Join the result to wait for them. */
    public static CompletableFuture<Void> start() {
        if (Simd.ON) {
            Stream.of(Kernel.values()).forEach(QUEUE::add);
        }
        return waitForQueue();
    }

    /** Waits for the kernels that have been used so far. Scalar work would meanwhile take the cores from the compiler. */
    public static void awaitUsed() {
        waitForQueue().join();
    }

    /** The kernels whose vector loops are not in use at this moment. */
    public static List<Kernel> scalarKernels() {
        return Stream.of(Kernel.values()).filter(kernel -> !kernel.isCompiled()).toList();
    }

    private static CompletableFuture<Void> waitForQueue() {
        return QUEUE.startNow().completeOnTimeout(null, LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS);
    }

    /** Queues the kernel. Returns whether the caller is the warm-up itself, which must run the uncompiled loop. */
    static boolean request(Kernel kernel) {
        if (QUEUE.isOwnThread()) {
            return true;
        }
        QUEUE.add(kernel);
        return false;
    }

    static boolean hasLateKernels() {
        return QUEUE.hasLateKernels();
    }
}
