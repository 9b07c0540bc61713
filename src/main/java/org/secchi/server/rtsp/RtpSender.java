package org.secchi.server.rtsp;

import java.nio.ByteBuffer;

/** Carries one track's packets to one player. Only the session's thread sends, and it may wait. */
sealed interface RtpSender extends AutoCloseable permits TcpRtpSender, UdpRtpSender {
    /** The Transport header of the answer. */
    String describe();

    /** Does not throw. The packet holds only during the call. */
    void add(ByteBuffer packet);

    /** Sends what was added. Returns whether the player is known to have taken it. */
    boolean flush();

    @Override
    void close();
}
