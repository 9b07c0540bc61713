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

/** A Disruptor ring of slots with one producer and a chain of stages, each on one or more threads. */
final class Ring implements AutoCloseable {
    /**
     * @param threads with one, the stage sees the slots in order; more take turns
     * @param work must not throw
     */
    record Stage(String name, int threads, Consumer<Slot> work) {}

    private final ParkingWaitStrategy waiting = new ParkingWaitStrategy();
    private final RingBuffer<Slot> slots;
    private final Sequence finished;
    private final List<BatchEventProcessor<Slot>> processors = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();

    Ring(int size, List<Stage> stages) {
        slots = RingBuffer.createSingleProducer(Slot::new, size, waiting);
        Sequence[] before = {};
        for (Stage stage : stages) {
            Sequence[] done = new Sequence[stage.threads()];
            for (int turn = 0; turn < done.length; turn++) {
                BatchEventProcessor<Slot> processor = new BatchEventProcessorBuilder()
                        .build(slots, slots.newBarrier(before), new Worker(stage, turn));
                processors.add(processor);
                threads.add(Thread.ofPlatform()
                        .name("secchi-" + stage.name(), turn)
                        .daemon()
                        .unstarted(processor));
                done[turn] = processor.getSequence();
            }
            before = done;
        }
        slots.addGatingSequences(before);
        finished = new FixedSequenceGroup(before);
        threads.forEach(Thread::start);
    }

    /** Waits for a free slot, has it filled, and hands it to the first stage. */
    void publish(Consumer<Slot> fill) {
        long reused = slots.getCursor() + 1 - slots.getBufferSize();
        waiting.await(finished, reused, null);
        long sequence = slots.next();
        try {
            fill.accept(slots.get(sequence));
        } finally {
            slots.publish(sequence);
        }
    }

    /** Waits until every slot has passed the last stage. */
    void drain() {
        waiting.await(finished, slots.getCursor(), null);
    }

    /** Drains the ring, then ends the threads and frees the slots. */
    @Override
    public void close() {
        drain();
        processors.forEach(BatchEventProcessor::halt);
        for (int i = 0; i < slots.getBufferSize(); i++) {
            slots.get(i).close();
        }
    }

    private final class Worker implements EventHandler<Slot> {
        private final Stage stage;
        private final int turn;
        private Sequence done = new Sequence();

        Worker(Stage stage, int turn) {
            this.stage = stage;
            this.turn = turn;
        }

        @Override
        public void setSequenceCallback(Sequence sequence) {
            done = sequence;
        }

        @Override
        public void onEvent(Slot slot, long sequence, boolean endOfBatch) {
            if (sequence % stage.threads() == turn) {
                stage.work().accept(slot);
            }
            // Left to itself, the processor would pass slots on only at the end of a batch.
            done.set(sequence);
            waiting.signalAllWhenBlocking();
        }
    }
}
