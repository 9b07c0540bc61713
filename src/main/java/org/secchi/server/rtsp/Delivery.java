package org.secchi.server.rtsp;

import java.nio.ByteBuffer;

/** Carries one track's packets to one player. Only the session's thread sends, and it may wait. */
sealed interface Delivery extends AutoCloseable permits TcpDelivery, UdpDelivery {
    /** The Transport header of the answer. */
    String describe();

    /** Does not throw. The packet holds only during the call. */
    void add(ByteBuffer packet);

    /** Sends what was added. Returns whether the player is known to have taken it. */
    boolean flush();

    @Override
    void close();
}
