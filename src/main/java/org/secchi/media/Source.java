package org.secchi.media;

import java.util.Optional;

/** Delivers frames in order. All have one format, except that a served camera's may change. One thread reads it. */
public interface Source extends AutoCloseable {
    SourceInfo info();

    /**
     * Fills {@code into} with the next frame. At the end it returns false, and leaves the last side packets there.
     *
     * @throws SecchiException if the source broke off, after all the frames that could be decoded
     */
    boolean next(DecodedFrame into);

    /** Makes {@link #next} return soon. Any thread may call it. */
    void abort();

    /** A warning that says where the input has so far been found damaged or truncated. */
    default Optional<String> damage() {
        return Optional.empty();
    }

    @Override
    void close();
}
