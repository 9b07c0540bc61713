package org.secchi.server.rtsp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.secchi.media.rtp.RtpPacketizer;

/** Sends RTP and RTCP from a separate pair of sockets for each player, so that a player which cannot be reached holds up no other. */
final class UdpRtpSender implements RtpSender {
    /** A keyframe sent all at once overflows a player's socket. These pauses keep it to about 200 Mbit/s. */
    private static final int PACKETS_PER_BURST = 16;

    private static final long PAUSE_NANOS = Duration.ofMillis(1).toNanos() * 3 / 4;

    private static final int MAX_REPORTS_AT_ONCE = 256;
    private static final int RTCP_HEADER_BYTES = 4;

    private final DatagramChannel rtp;
    private final DatagramChannel rtcp;
    private final InetSocketAddress rtpTarget;
    private final InetSocketAddress rtcpTarget;
    private int inBurst;

    private UdpRtpSender(DatagramChannel rtp, DatagramChannel rtcp, InetAddress player, Transport transport)
            throws IOException {
        rtcp.configureBlocking(false);
        this.rtp = rtp;
        this.rtcp = rtcp;
        rtpTarget = new InetSocketAddress(player, transport.rtp());
        rtcpTarget = new InetSocketAddress(player, transport.rtcp());
    }

    /** RTP needs an even port, and RTCP the next one. */
    static UdpRtpSender open(InetAddress local, InetAddress player, Transport transport) throws IOException {
        for (int attempt = 0; ; attempt++) {
            DatagramChannel first = bind(local, 0);
            int port = first.socket().getLocalPort();
            try {
                DatagramChannel second = bind(local, port ^ 1);
                return port % 2 == 0
                        ? new UdpRtpSender(first, second, player, transport)
                        : new UdpRtpSender(second, first, player, transport);
            } catch (IOException e) {
                first.close();
                if (attempt == 10) {
                    throw e;
                }
            }
        }
    }

    private static DatagramChannel bind(InetAddress local, int port) throws IOException {
        DatagramChannel channel = DatagramChannel.open();
        try {
            return channel.bind(new InetSocketAddress(local, port));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    public String transportHeader() {
        int port = rtp.socket().getLocalPort();
        return "RTP/AVP;unicast;client_port=" + rtpTarget.getPort() + "-" + rtcpTarget.getPort() + ";server_port="
                + port + "-" + (port + 1);
    }

    @Override
    public void add(ByteBuffer packet) {
        if (++inBurst % PACKETS_PER_BURST == 0) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        try {
            boolean report = RtpPacketizer.isRtcp(packet);
            (report ? rtcp : rtp).send(packet, report ? rtcpTarget : rtpTarget);
        } catch (IOException _) {
            // The packet is lost, as it might have been on the way. A player that stays away times out.
        }
    }

    @Override
    public boolean flush() {
        inBurst = 0;
        return false;
    }

    /**
     * Takes what has arrived on the RTCP port, without waiting, and returns whether the player sent a report. Any of the
     * player's ports will do, since NAT changes them. The connection's thread calls this.
     */
    boolean receiveReports() {
        boolean received = false;
        ByteBuffer header = ByteBuffer.allocate(RTCP_HEADER_BYTES);
        try {
            for (int i = 0;
                    i < MAX_REPORTS_AT_ONCE && rtcp.receive(header.clear()) instanceof InetSocketAddress from;
                    i++) {
                received |= from.getAddress().equals(rtcpTarget.getAddress())
                        && !header.hasRemaining()
                        && RtpPacketizer.isRtcp(header);
            }
        } catch (IOException _) {
            // The session has ended.
        }
        return received;
    }

    @Override
    public void close() {
        rtp.socket().close();
        rtcp.socket().close();
    }
}
