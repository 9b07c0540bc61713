package org.secchi.cli.output;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.ProgressListener;
import org.secchi.kernel.Simd;
import org.secchi.telemetry.Telemetry;

/** Shows the progress of an enhancement. */
public final class Progress implements ProgressListener, AutoCloseable {
    private final Messages messages;
    private final Runnable onFirstFrame;
    private final RunTotals totals = new RunTotals();
    private @Nullable ProgressLine line;

    public Progress(Messages messages, Runnable onFirstFrame) {
        this.messages = messages;
        this.onFirstFrame = onFirstFrame;
    }

    @Override
    public void started(String description, OptionalDouble total) {
        messages.info("Enhancing " + description + ", with " + Simd.describe());
        totals.start(total);
        line = new ProgressLine(messages, totals::status);
    }

    @Override
    public void advanced(Telemetry frame, double position) {
        onFirstFrame.run();
        totals.add(frame, position);
        if (line != null) {
            line.advanced();
        }
    }

    public String summary(String location) {
        return totals.summary(location);
    }

    @Override
    public void close() {
        if (line != null) {
            line.close();
        }
    }
}
