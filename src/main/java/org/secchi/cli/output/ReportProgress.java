package org.secchi.cli.output;

import java.util.OptionalDouble;
import org.secchi.report.ReportListener;

/** Shows the progress of a measurement or a comparison. */
public final class ReportProgress implements ReportListener, AutoCloseable {

    private final ProgressLine line;
    private volatile ProgressLine.Status status = new ProgressLine.Status(OptionalDouble.empty(), "Measuring");

    public ReportProgress(Messages messages) {

        line = new ProgressLine(messages, () -> status);
    }

    @Override
    public void advanced(OptionalDouble share, String text) {
        status = new ProgressLine.Status(share, text);
        line.advanced();
    }

    @Override
    public void close() {
        line.close();
    }
}
