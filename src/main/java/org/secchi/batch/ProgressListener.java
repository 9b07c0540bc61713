package org.secchi.batch;

import java.util.OptionalDouble;
import org.secchi.telemetry.Telemetry;

/** Receives the progress of a run. Calls come from several threads, one at a time. */
public interface ProgressListener {
    /** Called before the first frame. {@code total} is the final position, if that is known. */
    void started(String description, OptionalDouble total);

    /** Called after each frame is written. The position is in seconds of video, or for a folder in bytes of input. */
    void advanced(Telemetry frame, double position);
}
