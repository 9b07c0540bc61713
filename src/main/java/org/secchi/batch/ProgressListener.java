package org.secchi.batch;

import java.util.OptionalDouble;
import org.secchi.telemetry.Telemetry;

/** Hears how a run is going. Calls come from several threads, one at a time. */
public interface ProgressListener {
    /** Frames are about to flow. {@code total} is where the positions will end, if that is known. */
    void started(String description, OptionalDouble total);

    /** A frame is out. The position is in seconds of video, or for a folder in bytes of its files. */
    void advanced(Telemetry frame, double position);
}
