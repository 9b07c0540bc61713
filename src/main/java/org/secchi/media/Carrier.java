package org.secchi.media;

/** Takes one side track of the source into the output. */
interface Carrier extends AutoCloseable {
    /** The packet's times are in its track's time base. */
    void write(Packet packet);

    /** Writes what is still held. */
    default void finish() {}

    @Override
    default void close() {}
}
