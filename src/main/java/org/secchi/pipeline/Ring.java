package org.secchi.pipeline;

import com.lmax.disruptor.BatchEventProcessor;
import com.lmax.disruptor.BatchEventProcessorBuilder;
import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.FixedSequenceGroup;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A Disruptor ring of slots with one producer and a series of steps, each on one or more threads. */
final class Ring<T> implements AutoCloseable {
    /**
     * @param threads with one, the step gets the slots in order; several take the slots round-robin
     * @param work must not throw
     */
    record Step<T>(String name, int threads, Consumer<T> work) {}

    private final ParkingWaitStrategy waitStrategy = new ParkingWaitStrategy();
    private final RingBuffer<T> slots;
    private final Sequence finished;
    private final Consumer<T> disposal;
    private final List<BatchEventProcessor<T>> processors = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();

    Ring(int size, Supplier<T> factory, Consumer<T> disposal, List<Step<T>> steps) {
        this.disposal = disposal;
        slots = RingBuffer.createSingleProducer(factory::get, size, waitStrategy);
        Sequence[] before = {};
        for (Step<T> step : steps) {
            Sequence[] done = new Sequence[step.threads()];
            for (int threadIndex = 0; threadIndex < done.length; threadIndex++) {
                BatchEventProcessor<T> processor = new BatchEventProcessorBuilder()
                        .build(slots, slots.newBarrier(before), new StepHandler(step, threadIndex));
                processors.add(processor);
                threads.add(Thread.ofPlatform()
                        .name("secchi-" + step.name(), threadIndex)
                        .daemon()
                        .unstarted(processor));
                done[threadIndex] = processor.getSequence();
            }
            before = done;
        }
        slots.addGatingSequences(before);
        finished = new FixedSequenceGroup(before);
        threads.forEach(Thread::start);
    }

    /** Waits for a free slot, has it filled, and hands it to the first step. */
    void publish(Consumer<T> fill) {
        long reused = slots.getCursor() + 1 - slots.getBufferSize();
        waitStrategy.await(finished, reused, null);
        long sequence = slots.next();
        try {
            fill.accept(slots.get(sequence));
        } finally {
            slots.publish(sequence);
        }
    }

    /** Waits until every slot has passed the last step. */
    void drain() {
        waitStrategy.await(finished, slots.getCursor(), null);
    }

    /** Drains the ring, then ends the threads and frees the slots. */
    @Override
    public void close() {
        drain();
        processors.forEach(BatchEventProcessor::halt);
        for (int i = 0; i < slots.getBufferSize(); i++) {
            disposal.accept(slots.get(i));
        }
    }

    private final class StepHandler implements EventHandler<T> {
        private final Step<T> step;
        private final int threadIndex;
        private Sequence done = new Sequence();

        StepHandler(Step<T> step, int threadIndex) {
            this.step = step;
            this.threadIndex = threadIndex;
        }

        @Override
        public void setSequenceCallback(Sequence sequence) {
            done = sequence;
        }

        @Override
        public void onEvent(T slot, long sequence, boolean endOfBatch) {
            if (sequence % step.threads() == threadIndex) {
                step.work().accept(slot);
            }
            // By default the processor would release slots only at the end of a batch.
            done.set(sequence);
            waitStrategy.signalAllWhenBlocking();
        }
    }
}
