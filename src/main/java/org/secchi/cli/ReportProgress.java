package org.secchi.cli;

import java.util.OptionalDouble;
import org.secchi.report.Listener;

/** Tells how a measurement or a comparison is going. */
final class ReportProgress implements Listener, AutoCloseable {
    private final Messages messages;
    private final ProgressLine line;
    private volatile ProgressLine.Status status = new ProgressLine.Status(OptionalDouble.empty(), "Measuring");

    ReportProgress(Messages messages) {
        this.messages = messages;
        line = new ProgressLine(messages, () -> status);
    }

    @Override
    public void advanced(OptionalDouble share, String words) {
        status = new ProgressLine.Status(share, words);
        line.advanced();
    }

    @Override
    public void warning(String message) {
        messages.warning(message);
    }

    @Override
    public void close() {
        line.close();
    }
}
