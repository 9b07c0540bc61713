package org.secchi.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Ports on loopback for a test's own servers. */
public final class Ports {
    private Ports() {}

    /** An even port that is free for both TCP and UDP, as RTP wants. */
    public static int free() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        while (true) {
            try (DatagramSocket udp = new DatagramSocket(0, loopback);
                    ServerSocket tcp = new ServerSocket(udp.getLocalPort(), 1, loopback)) {
                if (tcp.getLocalPort() % 2 == 0) {
                    return tcp.getLocalPort();
                }
            } catch (BindException _) {
                // Taken for TCP, so try another.
            }
        }
    }
}
