package org.secchi.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.secchi.Log;
import org.secchi.testing.Await;

/** A job that allocates stands for a vector loop that is not compiled. */
class WarmUpQueueTest {
    private final List<String> messages = new CopyOnWriteArrayList<>();
    private final Log.Scope log = Log.install((level, message) -> {
        if (level != Log.Level.DEBUG) {
            messages.add(level + " " + message);
        }
    });
    private final List<Kernel> compiled = new CopyOnWriteArrayList<>();
    private volatile boolean compilerIsStuck = true;
    private volatile byte[] garbage;

    @AfterEach
    void restoreTheLog() {
        compilerIsStuck = false;
        log.close();
    }

    /** Queues FUSE and then BLEND, and waits as a run does. */
    private WarmUpQueue warmUp(Runnable fuse) {
        Function<Kernel, Runnable> jobs = kernel -> kernel == Kernel.FUSE ? fuse : () -> {};
        WarmUpQueue queue = new WarmUpQueue(jobs, compiled::add, 5);
        queue.add(Kernel.FUSE);
        queue.add(Kernel.BLEND);
        queue.startNow().join();
        return queue;
    }

    @Test
    void aLateKernelIsNamedOnceAndTakenIntoUseWhenItIsCompiled() {
        WarmUpQueue queue = warmUp(() -> garbage = compilerIsStuck ? new byte[64] : garbage);
        assertThat(compiled).containsExactly(Kernel.BLEND);
        assertThat(queue.hasLateKernels()).isTrue();
        assertThat(messages).singleElement().asString().startsWith("WARNING").contains("FUSE", "scalar code");

        compilerIsStuck = false;
        Await.until("the log says that it is in use", () -> messages.size() > 1);
        assertThat(compiled).containsExactly(Kernel.BLEND, Kernel.FUSE);
        assertThat(queue.hasLateKernels()).isFalse();
        assertThat(messages).hasSize(2).last().isEqualTo("INFO the vector kernel FUSE is now in use");
    }

    @Test
    void aKernelThatThrowsIsNamedAndStaysScalar() {
        WarmUpQueue queue = warmUp(() -> {
            throw new UnsupportedOperationException("no such shuffle");
        });
        assertThat(compiled).containsExactly(Kernel.BLEND);
        assertThat(queue.hasLateKernels()).isTrue();
        assertThat(messages).singleElement().asString().startsWith("WARNING").contains("FUSE", "no such shuffle");
    }

    @Test
    void kernelsThatAreCompiledInTimeGetNoMessage() {
        assertThat(warmUp(() -> {}).hasLateKernels()).isFalse();
        assertThat(compiled).containsExactly(Kernel.FUSE, Kernel.BLEND);
        assertThat(messages).isEmpty();
    }
}
