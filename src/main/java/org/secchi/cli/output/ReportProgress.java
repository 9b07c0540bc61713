package org.secchi.cli.output;

import java.util.OptionalDouble;
import org.secchi.report.ReportListener;

/** Tells how a measurement or a comparison is going. */
public final class ReportProgress implements ReportListener, AutoCloseable {

    private final ProgressLine line;
    private volatile ProgressLine.Status status = new ProgressLine.Status(OptionalDouble.empty(), "Measuring");

    public ReportProgress(Messages messages) {

        line = new ProgressLine(messages, () -> status);
    }

    @Override
    public void advanced(OptionalDouble share, String words) {
        status = new ProgressLine.Status(share, words);
        line.advanced();
    }

    @Override
    public void close() {
        line.close();
    }
}
