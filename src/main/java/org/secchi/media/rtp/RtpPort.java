package org.secchi.media.rtp;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.ffmpeg.Platform;

/**
 * A UDP port on which video arrives as RTP. It assembles H.264 and H.265, and of other kinds only tells what they are. One
 * thread at a time uses it.
 */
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
    private @Nullable RtpContent content;
    private long lastHeard;
    private boolean gotRtp;
    private boolean gotPlainTs;
    private final InetSocketAddress address;

    /** A multicast address is joined. */
    public RtpPort(InetSocketAddress address) throws IOException {
        this.address = address;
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
        long now = System.nanoTime();
        // As with a second sender, another kind of packet counts only once the present kind has stopped.
        boolean vacant = content == null || now - lastHeard >= JitterBuffer.SENDER_TIMEOUT.toNanos();
        if (RtpContent.isTransportStream(buffer.limit(datagram.getLength()))) {
            gotPlainTs = vacant;
            content = vacant ? null : content;
        } else if (packet.read(buffer)) {
            gotRtp = true;
            gotPlainTs = false;
            accept(vacant, now);
        }
        return true;
    }

    /** Sound that is sent to the same port must not be taken for the sender to follow. */
    private void accept(boolean vacant, long now) {
        if (vacant || (content != null && !content.isH26x() && content.payloadType() == packet.payloadType())) {
            content = RtpContent.of(packet).orElse(content);
        }
        if (content != null && content.payloadType() == packet.payloadType()) {
            lastHeard = now;
            if (content.isH26x()) {
                jitterBuffer.accept(packet, now);
            }
        } else if (!vacant) {
            Log.warningOnce(
                    "packets of RTP payload type " + packet.payloadType() + " come beside the video, and are left out");
        }
    }

    /** The kind of video that came last, if any has been recognised. */
    public Optional<RtpContent> content() {
        return Optional.ofNullable(content);
    }

    /** Whether video is coming that it cannot assemble. Without a {@link #content}, that is MPEG-TS with no RTP. */
    public boolean hasOtherVideo() {
        return gotPlainTs || (content != null && !content.isH26x());
    }

    public InetSocketAddress address() {
        return address;
    }

    /** Whether any datagram so far was RTP. */
    public boolean gotRtp() {
        return gotRtp;
    }

    private void deliver(AccessUnit picture) {
        pictures.accept(picture);
    }

    @Override
    public void close() {
        socket.close();
    }
}
