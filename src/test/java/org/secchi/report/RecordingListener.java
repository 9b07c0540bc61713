package org.secchi.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.decode.ReadOptions;
import org.secchi.testing.CapturedLog;

/** Records the progress and the warnings of a measurement or a comparison. */
final class RecordingListener implements ReportListener, AutoCloseable {
    private final CapturedLog log = new CapturedLog();
    final List<String> warnings = log.lines();
    final List<Double> shares = new ArrayList<>();

    static ReadOptions readOptions(Size size, double seconds) {
        return new ReadOptions(FrameRequirements.forAnalysis(size), 0, seconds, () -> false);
    }

    @Override
    public void advanced(OptionalDouble share, String status) {
        share.ifPresent(shares::add);
    }

    @Override
    public void close() {
        log.close();
    }
}
