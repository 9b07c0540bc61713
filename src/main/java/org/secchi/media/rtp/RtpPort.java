package org.secchi.media.rtp;

import org.secchi.media.ffmpeg.Platform;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A UDP port on which H.264 or H.265 arrives as RTP. One thread at a time uses it. */
public final class RtpPort implements AutoCloseable {
    private static final int SOCKET_BUFFER = 4 << 20;
    private static final int IDLE_MILLIS = 100;
    private static final int WAITING_MILLIS = 5;

    private final DatagramSocket socket;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    private final RtpPacket packet = new RtpPacket();
    private final DatagramPacket datagram = new DatagramPacket(buffer.array(), buffer.capacity());
    private final JitterBuffer jitterBuffer = new JitterBuffer(new Depacketizer(this::deliver));
    private Consumer<AccessUnit> pictures = _ -> {};

    /** A multicast address is joined. */
    public RtpPort(InetSocketAddress address) throws IOException {
        boolean multicast = address.getAddress().isMulticastAddress();
        socket = new DatagramSocket(null);
        try {
            socket.setReceiveBufferSize(SOCKET_BUFFER);
            socket.setReuseAddress(multicast);
            socket.bind(bindAddress(address, Platform.current()));
            if (multicast) {
                socket.joinGroup(address, null);
            }
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /**
     * Windows cannot bind a group's address, and gives a socket only the groups that it has joined. Elsewhere, binding
     * the group is what keeps out the other groups on the same port.
     */
    static InetSocketAddress bindAddress(InetSocketAddress address, Platform platform) {
        return platform == Platform.WINDOWS && address.getAddress().isMulticastAddress()
                ? new InetSocketAddress(address.getPort())
                : address;
    }

    /**
     * Waits up to 0.1 s for a packet, and passes on the pictures that are now complete. Returns whether a packet came.
     */
    public boolean receive(Consumer<AccessUnit> receiver) throws IOException {
        pictures = receiver;
        socket.setSoTimeout(jitterBuffer.isWaiting() ? WAITING_MILLIS : IDLE_MILLIS);
        try {
            socket.receive(datagram);
        } catch (SocketTimeoutException _) {
            jitterBuffer.tick(System.nanoTime());
            return false;
        }
        if (packet.read(buffer.limit(datagram.getLength()))) {
            jitterBuffer.accept(packet, System.nanoTime());
        }
        return true;
    }

    private void deliver(AccessUnit picture) {
        pictures.accept(picture);
    }

    @Override
    public void close() {
        socket.close();
    }
}
