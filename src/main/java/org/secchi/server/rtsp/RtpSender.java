package org.secchi.server.rtsp;

import java.nio.ByteBuffer;

/** Carries one track's packets to one player. Only the session's thread sends, and it may block. */
sealed interface RtpSender extends AutoCloseable permits TcpRtpSender, UdpRtpSender {
    /** The Transport header of the answer to SETUP. */
    String transportHeader();

    /** Queues or sends a packet, which is valid only during the call. It does not throw. */
    void add(ByteBuffer packet);

    /** Sends what was added. Returns whether the player is known to have received it. */
    boolean flush();

    @Override
    void close();
}
