package org.secchi.server.stream;

import org.secchi.media.NativeFrame;
import org.secchi.media.SourceInfo;
import org.secchi.telemetry.Telemetry;

/** One output frame with its untouched twin, which stay as they are until it is closed. */
public record Shot(NativeFrame raw, NativeFrame enhanced, SourceInfo source, long time, Telemetry telemetry)
        implements AutoCloseable {
    /** The same pixels, not copied, for a holder of its own. */
    Shot share() {
        Shot shared = new Shot(new NativeFrame(), new NativeFrame(), source, time, telemetry);
        shared.raw.share(raw);
        shared.enhanced.share(enhanced);
        return shared;
    }

    @Override
    public void close() {
        raw.close();
        enhanced.close();
    }
}
