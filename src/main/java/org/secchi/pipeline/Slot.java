package org.secchi.pipeline;

import org.jspecify.annotations.Nullable;
import org.secchi.detect.FrameTargets;
import org.secchi.enhance.Job;
import org.secchi.media.DecodedFrame;
import org.secchi.media.ffmpeg.NativeFrame;

/** One place in the ring, with all the buffers that a frame needs. */
final class Slot implements AutoCloseable {
    final DecodedFrame decoded = new DecodedFrame();
    final NativeFrame enhanced = new NativeFrame();
    final Job job = new Job();

    @Nullable
    FrameTargets targets;

    /** The last slot of a run has no frame, only the last of the side tracks. */
    boolean last;

    /** Whether enhancing this frame has failed, so that it goes out untouched. */
    boolean faulty;

    @Override
    public void close() {
        decoded.close();
        enhanced.close();
    }
}
