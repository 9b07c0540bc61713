package org.secchi.server.camera;

import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.telemetry.Telemetry;

/** An enhanced frame with the raw frame that it was made from. Their pixels do not change until it is closed. */
public record FramePair(NativeFrame raw, NativeFrame enhanced, SourceInfo source, long time, Telemetry telemetry)
        implements AutoCloseable {
    /** Another reference to the same pixels, which is closed separately. */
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
