package org.secchi.cli;

import java.time.Duration;
import java.util.OptionalDouble;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Observer;
import org.secchi.kernel.Simd;
import org.secchi.telemetry.Telemetry;

/** Shows how a run is going: as a bar on a terminal, and as a line every few seconds elsewhere. */
final class Progress implements Observer, AutoCloseable {
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);
    private static final int BAR_INTERVAL_MILLIS = 200;
    private static final int BAR_WIDTH = 24;

    private final Messages messages;
    private final Runnable onFirstFrame;
    private final Tally tally = new Tally();
    private @Nullable ProgressBar bar;
    private long nextLine;

    Progress(Messages messages, Runnable onFirstFrame) {
        this.messages = messages;
        this.onFirstFrame = onFirstFrame;
    }

    @Override
    public void started(String description, OptionalDouble total) {
        messages.say("Enhancing " + description + ", with " + Simd.describe());
        tally.start(total);
        nextLine = System.nanoTime() + LINE_INTERVAL.toNanos();
        StandardError error = messages.standardError();
        if (error.columns() > 0) {
            bar = new ProgressBarBuilder()
                    .setUpdateIntervalMillis(BAR_INTERVAL_MILLIS)
                    .continuousUpdate()
                    .clearDisplayOnFinish()
                    .setRenderer((_, _) -> render(error.columns() - 1))
                    .setConsumer(new ConsoleProgressBarConsumer(error.stream(), error.columns() - 1))
                    .build();
        }
    }

    private String render(int columns) {
        String line = tally.status();
        if (tally.share().isPresent()) {
            int filled = (int) (tally.share().getAsDouble() * BAR_WIDTH);
            line = "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + line;
        }
        return (line + " ".repeat(columns)).substring(0, columns);
    }

    @Override
    public void advanced(Telemetry frame, double position) {
        onFirstFrame.run();
        tally.add(frame, position);
        if (bar == null && System.nanoTime() - nextLine > 0) {
            messages.say(tally.status());
            nextLine = System.nanoTime() + LINE_INTERVAL.toNanos();
        }
    }

    @Override
    public void warning(String message) {
        messages.warning(message);
    }

    String summary(String location) {
        return tally.summary(location);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
