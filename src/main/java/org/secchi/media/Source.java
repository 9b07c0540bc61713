package org.secchi.media;

import java.util.Optional;
import org.secchi.media.live.CameraSource;

/** Frames in order, which but for a {@link CameraSource} all have one format. One thread reads it. */
public interface Source extends AutoCloseable {
    SourceInfo info();

    /**
     * Fills the capture with the next frame. At the end it returns false, and the capture holds the last of the side tracks.
     *
     * @throws SecchiException if the source broke off, after all the frames that could be decoded
     */
    boolean next(DecodedFrame into);

    /** Makes {@link #next} return soon. Any thread may call it. */
    void abort();

    /** Where the input was found damaged or cut short so far, as a warning. */
    default Optional<String> damage() {
        return Optional.empty();
    }

    @Override
    void close();
}
