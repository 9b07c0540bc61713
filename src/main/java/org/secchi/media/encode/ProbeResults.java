package org.secchi.media.encode;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.secchi.SecchiException;
import org.secchi.frame.Format;

/**
 * Probes each encoder once for a format, so that a folder's files and a camera's connections need not repeat it. A
 * driver can hang in a call that nothing interrupts, so each probe has its own thread and a time limit, and no lock is
 * held while it runs.
 */
final class ProbeResults {
    record ProbeKey(String encoder, Format format, int bits) {}

    private final Map<ProbeKey, CompletableFuture<Optional<String>>> faults = new ConcurrentHashMap<>();
    private final Consumer<ProbeKey> probe;
    private final Duration limit;

    /** The probe throws SecchiException or IllegalArgumentException for an encoder that does not work. */
    ProbeResults(Consumer<ProbeKey> probe, Duration limit) {
        this.probe = probe;
        this.limit = limit;
    }

    /** Why the encoder cannot be used, if it cannot. It waits only for this key's probe, and at most for the limit. */
    Optional<String> faultOf(ProbeKey key) {
        CompletableFuture<Optional<String>> fault = faults.computeIfAbsent(key, this::start);
        try {
            return fault.join();
        } catch (CompletionException e) {
            // An unexpected failure says nothing about the encoder, so it is not remembered.
            faults.remove(key, fault);
            switch (e.getCause()) {
                case RuntimeException cause -> throw cause;
                case Error cause -> throw cause;
                case null, default -> throw e;
            }
        }
    }

    /** Records that an encoder which passed its probes has failed in use, so that it is not chosen again. */
    void markFailed(String encoder, String fault) {
        faults.replaceAll((key, known) ->
                key.encoder().equals(encoder) ? CompletableFuture.completedFuture(Optional.of(fault)) : known);
    }

    private CompletableFuture<Optional<String>> start(ProbeKey key) {
        String hung = "the " + key.encoder() + " encoder has not answered for " + limit.toSeconds() + " s";
        return CompletableFuture.supplyAsync(
                        () -> run(key),
                        task -> Thread.ofPlatform()
                                .name("secchi-probe")
                                .daemon()
                                .start(task))
                .completeOnTimeout(Optional.of(hung), limit.toMillis(), TimeUnit.MILLISECONDS);
    }

    private Optional<String> run(ProbeKey key) {
        try {
            probe.accept(key);
            return Optional.empty();
        } catch (SecchiException | IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }
}
