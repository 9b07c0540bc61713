package org.secchi.pipeline;

import org.jspecify.annotations.Nullable;
import org.secchi.enhance.Job;
import org.secchi.media.Capture;
import org.secchi.media.NativeFrame;
import org.secchi.metric.Sightings;

/** One place in the ring, with all the buffers that a frame needs. */
final class Slot implements AutoCloseable {
    final Capture capture = new Capture();
    final NativeFrame enhanced = new NativeFrame();
    final Job job = new Job();

    @Nullable
    Sightings sightings;

    /** The last slot of a run has no frame, only the last of the side tracks. */
    boolean last;

    /** Whether enhancing this frame has failed, so that it goes out untouched. */
    boolean faulty;

    @Override
    public void close() {
        capture.close();
        enhanced.close();
    }
}
