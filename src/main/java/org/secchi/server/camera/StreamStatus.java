package org.secchi.server.camera;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Size;
import org.secchi.pipeline.Governor;
import org.secchi.server.fanout.Pusher;
import org.secchi.server.record.Recording;

/**
 * How a stream is doing.
 *
 * @param size the camera's own, once it has sent a picture
 * @param frames how many of the camera's have gone out
 * @param faults how many frames went out untouched because their enhancement failed
 * @param eased what is given up at present to keep up with the camera
 */
public record StreamStatus(
        String name,
        SignalMonitor.Report signal,
        @Nullable Size size,
        double fps,
        double latencyMs,
        long frames,
        long dropped,
        long faults,
        Governor.Step eased,
        int viewers,
        Settings settings,
        Recording.Report recording,
        List<Pusher.Report> pushes) {}
