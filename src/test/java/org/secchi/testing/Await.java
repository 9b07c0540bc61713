package org.secchi.testing;

import static org.assertj.core.api.Assertions.fail;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for something that another thread or program brings about. */
public final class Await {
    /** Only a hang takes this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 45));

    private Await() {}

    /** Returns the seconds that it took. */
    public static double until(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                fail("Waited in vain until " + what);
            }
            pause(0.02);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    public static void pause(double seconds) {
        try {
            Thread.sleep(Duration.ofNanos((long) (seconds * 1e9)));
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
