package org.secchi.media;

/** Frames in order, which but for a {@link CameraSource} all have one format. One thread reads it. */
public interface Source extends AutoCloseable {
    SourceInfo info();

    /**
     * Fills the capture with the next frame. At the end it returns false, and the capture holds the last of the sound.
     *
     * @throws SecchiException if the source broke off, after all the frames that could be decoded
     */
    boolean next(Capture into);

    /** Makes {@link #next} return soon. Any thread may call it. */
    void abort();

    /** In how many places the input was found damaged. */
    int faults();

    @Override
    void close();
}
