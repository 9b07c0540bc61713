package org.secchi.server.access;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** A fixed number of permits for viewers. */
public final class Quota {
    private final Semaphore free;

    public Quota(int total) {
        free = new Semaphore(total);
    }

    /** Takes a permit, if one is free. Running the result releases it, and running it again does nothing. */
    public Optional<Runnable> tryAcquire() {
        AtomicBoolean held = new AtomicBoolean(true);
        return free.tryAcquire() ? Optional.of(() -> free.release(held.getAndSet(false) ? 1 : 0)) : Optional.empty();
    }
}
