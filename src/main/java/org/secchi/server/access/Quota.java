package org.secchi.server.access;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** A fixed number of places, for viewers or for connections. */
public final class Quota {
    private final int total;
    private final Semaphore free;

    public Quota(int total) {
        this.total = total;
        free = new Semaphore(total);
    }

    /** A place, which the result gives back when it is run, however often. Nothing if all are taken. */
    public Optional<Runnable> take() {
        AtomicBoolean held = new AtomicBoolean(true);
        return free.tryAcquire() ? Optional.of(() -> free.release(held.getAndSet(false) ? 1 : 0)) : Optional.empty();
    }

    public int total() {
        return total;
    }
}
