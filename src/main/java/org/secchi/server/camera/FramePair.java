package org.secchi.server.camera;

import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** One output frame with its untouched twin, which stay as they are until it is closed. */
public record FramePair(NativeFrame raw, NativeFrame enhanced, SourceInfo source, long time, Telemetry telemetry)
        implements AutoCloseable {
    /** The same pixels, not copied, for a holder of its own. */
    FramePair share() {
        FramePair shared = new FramePair(new NativeFrame(), new NativeFrame(), source, time, telemetry);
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
