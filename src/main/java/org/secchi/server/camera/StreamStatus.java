package org.secchi.server.camera;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Size;
import org.secchi.pipeline.Governor;
import org.secchi.server.fanout.PushStatus;
import org.secchi.server.record.RecordingStatus;

/**
 * A stream's status at one moment.
 *
 * @param size the size of the camera's picture, once it has sent one
 * @param frames how many of the camera's frames have gone out
 * @param faults how many frames went out untouched because their enhancement failed
 * @param eased which work is saved at present to keep up with the camera
 */
public record StreamStatus(
        String name,
        SignalStatus signal,
        @Nullable Size size,
        double fps,
        double latencyMs,
        long frames,
        long dropped,
        long faults,
        Governor.Economy eased,
        int viewers,
        Settings settings,
        RecordingStatus recording,
        List<PushStatus> pushes) {}
