package org.secchi.cli.output;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress: as a bar on a terminal, and as a line every few seconds elsewhere. */
final class ProgressLine implements AutoCloseable {
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);
    private static final int BAR_INTERVAL_MILLIS = 200;
    private static final int BAR_WIDTH = 24;

    private final Messages messages;
    private final Supplier<Status> status;
    private final long started = System.nanoTime();
    private final @Nullable ProgressBar bar;
    private long nextLine = started + LINE_INTERVAL.toNanos();

    /** The share is from 0 to 1, where the end is known. */
    record Status(OptionalDouble share, String text) {}

    /** The supplier is called on another thread. */
    ProgressLine(Messages messages, Supplier<Status> status) {
        this.messages = messages;
        this.status = status;
        StandardError error = messages.standardError();
        bar = error.columns() == 0
                ? null
                : new ProgressBarBuilder()
                        .setUpdateIntervalMillis(BAR_INTERVAL_MILLIS)
                        .continuousUpdate()
                        .clearDisplayOnFinish()
                        .setRenderer((_, _) -> render(error.columns() - 1))
                        .setConsumer(new ConsoleProgressBarConsumer(error.stream(), error.columns() - 1))
                        .build();
    }

    /** Call when the status has changed. */
    void advanced() {
        if (bar == null && System.nanoTime() - nextLine > 0) {
            messages.info(describe(status.get()));
            nextLine = System.nanoTime() + LINE_INTERVAL.toNanos();
        }
    }

    private String render(int columns) {
        Status now = status.get();
        String line = describe(now);
        if (now.share().isPresent()) {
            int filled = (int) (now.share().getAsDouble() * BAR_WIDTH);
            line = "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + line;
        }
        return (line + " ".repeat(columns)).substring(0, columns);
    }

    private String describe(Status now) {
        double share = now.share().orElse(0);
        if (share == 0) {
            return now.text();
        }
        long left = Math.round((System.nanoTime() - started) / 1e9 * (1 - share) / share);
        return String.format(Locale.ROOT, "%.0f%%, %s, %d:%02d left", 100 * share, now.text(), left / 60, left % 60);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
