package org.secchi.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.secchi.batch.Observer;
import org.secchi.kernel.Simd;
import org.secchi.telemetry.Telemetry;

/** Tells how an enhancement is going. */
final class Progress implements Observer, AutoCloseable {
    private final Messages messages;
    private final Runnable onFirstFrame;
    private final Tally tally = new Tally();
    private @Nullable ProgressLine line;

    Progress(Messages messages, Runnable onFirstFrame) {
        this.messages = messages;
        this.onFirstFrame = onFirstFrame;
    }

    @Override
    public void started(String description, OptionalDouble total) {
        messages.say("Enhancing " + description + ", with " + Simd.describe());
        tally.start(total);
        line = new ProgressLine(messages, tally::status);
    }

    @Override
    public void advanced(Telemetry frame, double position) {
        onFirstFrame.run();
        tally.add(frame, position);
        if (line != null) {
            line.advanced();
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
        if (line != null) {
            line.close();
        }
    }
}
