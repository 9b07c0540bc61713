package org.secchi.media.tracks;

import org.secchi.media.ffmpeg.Packet;

/** Takes one side track of the source into the output. */
interface TrackHandler extends AutoCloseable {
    /** The packet's times are in its track's time base. */
    void write(Packet packet);

    /** Writes what is still held. */
    default void finish() {}

    @Override
    default void close() {}
}
