package org.secchi.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets a thread sleep until the stage before it has moved on.
 *
 * <p>The Disruptor's own blocking strategy sleeps only while it waits for the producer, and spins while it waits for
 * another stage. With stages that take milliseconds, that would take the cores from the codecs. Here every stage calls
 * {@link #signalAllWhenBlocking} when it has finished a slot, which wakes only the threads that can proceed.
 */
final class ParkingWaitStrategy implements WaitStrategy {
    /** What one thread is waiting for. Other threads read it to decide whether to wake it. */
    private static final class Waiter {
        final Thread thread = Thread.currentThread();
        volatile @Nullable Sequence awaited;
        volatile long goal = Long.MAX_VALUE;
        volatile @Nullable SequenceBarrier barrier;

        boolean isReady() {
            long wanted = goal;
            Sequence progress = awaited;
            SequenceBarrier currentBarrier = barrier;
            return (progress != null && progress.get() >= wanted)
                    || (currentBarrier != null && currentBarrier.isAlerted());
        }
    }

    private final List<Waiter> waiters = new CopyOnWriteArrayList<>();

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException {
        await(dependent, sequence, barrier);
        barrier.checkAlert();
        return dependent.get();
    }

    /** Waits until the sequence has reached the goal, or the barrier is alerted. */
    void await(Sequence awaited, long goal, @Nullable SequenceBarrier barrier) {
        Waiter own = ownWaiter();
        own.awaited = awaited;
        own.barrier = barrier;
        own.goal = goal;
        while (!own.isReady()) {
            LockSupport.park(this);
        }
        own.goal = Long.MAX_VALUE;
    }

    private Waiter ownWaiter() {
        for (int i = 0; i < waiters.size(); i++) {
            if (waiters.get(i).thread.equals(Thread.currentThread())) {
                return waiters.get(i);
            }
        }
        Waiter own = new Waiter();
        waiters.add(own);
        return own;
    }

    @Override
    public void signalAllWhenBlocking() {
        // A sequence is set with release semantics only. Without the fence, this thread and a new waiter could miss
        // each other.
        VarHandle.fullFence();
        for (int i = 0; i < waiters.size(); i++) {
            if (waiters.get(i).isReady()) {
                LockSupport.unpark(waiters.get(i).thread);
            }
        }
    }
}
