package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A running program, with its output kept in files of its working folder. Closing it kills it. */
public final class Program implements AutoCloseable {
    /** Only a hang takes this long. */
    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 120));

    private final Process process;
    private final Path out;
    private final Path err;

    public Program(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, ".out", "");
            err = Files.createTempFile(folder, ".err", "");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            process = builder.start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the end. */
    public int exitCode() {
        await("the program ends", () -> !process.isAlive());
        return process.exitValue();
    }

    public Program succeeded() {
        assertThat(exitCode()).as(this::err).isZero();
        return this;
    }

    public String out() {
        return new String(outBytes(), StandardCharsets.UTF_8);
    }

    public byte[] outBytes() {
        return read(out);
    }

    public String err() {
        return new String(read(err), StandardCharsets.UTF_8);
    }

    public long pid() {
        return process.pid();
    }

    public void signal(String name) {
        try (Program kill =
                new Program(out.getParent(), Map.of(), List.of("bash", "-c", "kill -" + name + " " + process.pid()))) {
            kill.succeeded();
        }
    }

    /** Waits for something that this program should bring about, and fails at once if it ends first. */
    public void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean hopeless = !process.isAlive() || System.nanoTime() - deadline > 0;
            if (condition.getAsBoolean()) {
                return;
            }
            if (hopeless) {
                close();
                fail("Waited in vain until " + what + ". Standard error:\n" + err());
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
