package org.secchi.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Lets a thread sleep until the stage before it has moved on.
 *
 * <p>The Disruptor's own blocking strategy sleeps only while it waits for the producer, and spins while it waits for
 * another stage. With stages that take milliseconds, that would take the cores from the codecs. Here every stage calls
 * {@link #signalAllWhenBlocking} when it has done a slot, which wakes just those who can go on.
 */
final class ParkingWaitStrategy implements WaitStrategy {
    private record Sleeper(Thread thread, BooleanSupplier canGoOn) {}

    private final Queue<Sleeper> sleepers = new ConcurrentLinkedQueue<>();

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException {
        await(() -> dependent.get() >= sequence || barrier.isAlerted());
        barrier.checkAlert();
        return dependent.get();
    }

    /** Other threads test the condition too. */
    void await(BooleanSupplier canGoOn) {
        Sleeper sleeper = new Sleeper(Thread.currentThread(), canGoOn);
        sleepers.add(sleeper);
        while (!canGoOn.getAsBoolean()) {
            LockSupport.park(this);
        }
        sleepers.remove(sleeper);
    }

    @Override
    public void signalAllWhenBlocking() {
        // A sequence is set by a plain release. Without the fence, this thread and a new sleeper could miss each other.
        VarHandle.fullFence();
        for (Sleeper sleeper : sleepers) {
            if (sleeper.canGoOn().getAsBoolean()) {
                LockSupport.unpark(sleeper.thread());
            }
        }
    }
}
