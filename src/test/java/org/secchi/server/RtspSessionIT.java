package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.secchi.testing.Await;
import org.secchi.testing.RawConnection;

/** A session over UDP, as recorders that are built on live555 use it. */
class RtspSessionIT extends ServiceTestBase {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] RECEIVER_REPORT = {(byte) 0x80, (byte) 201, 0, 1, 0, 0, 0, 7};

    private RawConnection player;
    private DatagramSocket rtp;
    private DatagramSocket rtcp;
    private String address;
    private String session;
    private int serverRtcpPort;

    private void setUp(String flags) throws IOException {
        serveCounter(flags);
        address = api.rtsp("rov");
        player = keep(new RawConnection(api.rtspPort()));
        rtp = keep(new DatagramSocket(0, LOOPBACK));
        rtcp = keep(new DatagramSocket(0, LOOPBACK));
        String answer = player.rtsp(
                "SETUP " + address + "/track=0",
                "Transport: RTP/AVP;unicast;client_port=" + rtp.getLocalPort() + "-" + rtcp.getLocalPort());
        session = "Session: " + RawConnection.header(answer, "Session").split(";")[0];
        serverRtcpPort =
                Integer.parseInt(RawConnection.header(answer, "Transport").replaceFirst(".*-", ""));
    }

    /** Returns the sequence number that is announced. */
    private int play() throws IOException {
        return Integer.parseInt(RawConnection.header(player.rtsp("PLAY " + address, session), "RTP-Info")
                .replaceFirst(".*;seq=", ""));
    }

    private int nextSequence(int timeoutMillis) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        rtp.setSoTimeout(timeoutMillis);
        rtp.receive(packet);
        return ByteBuffer.wrap(packet.getData()).getChar(2);
    }

    @Test
    void receiverReportsKeepItAliveAndOtherDatagramsDoNot() throws IOException {
        setUp("--idle-timeout 2");
        play();
        for (int i = 0; i < 16; i++) {
            rtcp.send(new DatagramPacket(RECEIVER_REPORT, RECEIVER_REPORT.length, LOOPBACK, serverRtcpPort));
            Await.pause(0.25);
        }
        assertThat(api.number("rov", "viewers")).isEqualTo(1);

        for (int i = 0; i < 120 && api.number("rov", "viewers") > 0; i++) {
            rtcp.send(new DatagramPacket(new byte[8], 8, LOOPBACK, serverRtcpPort));
            Await.pause(0.25);
        }
        assertThat(api.number("rov", "viewers")).isZero();
    }

    @Test
    void playAfterPauseAnnouncesTheNumberOfTheNextPacket() throws IOException {
        setUp("");
        int announced = play();
        for (int round = 0; round < 2; round++) {
            int last = nextSequence(30_000);
            assertThat(last).isEqualTo(announced);
            player.rtsp("PAUSE " + address, session);
            try {
                while (true) {
                    last = nextSequence(100);
                }
            } catch (SocketTimeoutException _) {
                announced = play();
            }
            assertThat(announced).isEqualTo(last + 1);
        }
    }
}
