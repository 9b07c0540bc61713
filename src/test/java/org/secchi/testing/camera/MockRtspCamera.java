package org.secchi.testing.camera;

import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.testing.CounterClip;
import org.secchi.testing.RtpWriter;

/** An RTSP camera on loopback that describes, refuses and sends whatever a test asks, 30 times a second. It also takes a push. */
public final class MockRtspCamera implements AutoCloseable {
    public static final String H264 = "m=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\n";

    /** What {@link #refusal} returns to accept a SETUP and then send nothing, or to hang up. */
    public static final String STAY_SILENT = "silent";

    public static final String HANG_UP = "hang up";

    /** One media section of the SDP, and a maker of each connection's RTP packets by the number of the tick. */
    public record Media(String description, Supplier<IntFunction<List<byte[]>>> packets) {}

    /** Gives the status with which a request is refused, or "". */
    public volatile UnaryOperator<String> refusal = _ -> "";

    /** The Digest algorithms that it offers, in this order. With none, it asks for no login. */
    public volatile List<String> algorithms = List.of();

    public volatile String password = "right";
    public final AtomicInteger wrongPasswords = new AtomicInteger();
    public final List<String> requests = new CopyOnWriteArrayList<>();

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> connections = new CopyOnWriteArrayList<>();
    private final List<Media> media;

    public MockRtspCamera(Media... media) throws IOException {
        this.media = List.of(media);
        spawn(() -> {
            while (true) {
                Socket connection = server.accept();
                connections.add(connection);
                spawn(() -> answer(connection));
            }
        });
    }

    /** The clip under that description, with each frame's timestamp taken from its number. */
    public static Media video(String description, CounterClip clip, IntUnaryOperator timestamp) {
        return new Media(description, () -> {
            RtpWriter writer = new RtpWriter(1, 0, 1200);
            return tick -> writer.packets(
                    clip.frames().get(tick % clip.frames().size()), clip.h265(), timestamp.applyAsInt(tick));
        });
    }

    public static Media video() {
        return video(H264, CounterClip.h264(), tick -> 1000 + 3000 * tick);
    }

    /** A track of payload type 97 that sends the same payload at every tick, or nothing if that is empty. */
    public static Media track(String kind, String encoding, byte[] payload, IntUnaryOperator timestamp) {
        IntFunction<List<byte[]>> packets = tick -> payload.length == 0
                ? List.of()
                : List.of(ByteBuffer.allocate(12 + payload.length)
                        .putShort((short) 0x80E1)
                        .putShort((short) tick)
                        .putInt(timestamp.applyAsInt(tick))
                        .putInt(2)
                        .put(payload)
                        .array());
        return new Media("m=" + kind + " 0 RTP/AVP 97\r\na=rtpmap:97 " + encoding + "\r\n", () -> packets);
    }

    public String url(String login) {
        return "rtsp://" + login + "127.0.0.1:" + server.getLocalPort() + "/cam";
    }

    public String url() {
        return url("");
    }

    private void answer(Socket connection) throws IOException {
        Map<Integer, String> transports = new TreeMap<>();
        try (connection) {
            for (String request = readRequest(connection.getInputStream());
                    !request.isEmpty();
                    request = readRequest(connection.getInputStream())) {
                requests.add(request);
                String refused =
                        request.startsWith("OPTIONS") || isLoggedIn(request) ? refusal.apply(request) : "401 No";
                if (refused.equals(HANG_UP)) {
                    return;
                }
                if (request.startsWith("SETUP") && request.contains("/track") && refused.isEmpty()) {
                    transports.put(Integer.valueOf(find("track(\\d)", request)), find("Transport: (.*)", request));
                }
                send(
                        connection,
                        reply(request, refused.matches("\\d.*") ? refused : "200 OK")
                                .getBytes(StandardCharsets.UTF_8));
                if (request.startsWith("PLAY") && refused.isEmpty()) {
                    spawn(() -> play(connection, transports));
                }
            }
        }
    }

    private String reply(String request, String status) {
        StringBuilder body = new StringBuilder();
        if (request.startsWith("DESCRIBE") && status.startsWith("200")) {
            body.append("v=0\r\ns=mock\r\n");
            for (int i = 0; i < media.size(); i++) {
                body.append(media.get(i).description())
                        .append("a=control:track")
                        .append(i)
                        .append("\r\n");
            }
        }
        return "RTSP/1.0 " + status + "\r\nCSeq: " + find("CSeq: (.*)", request) + "\r\nSession: 1\r\n"
                + (status.startsWith("401") ? DigestChallenge.headers(algorithms) : "")
                + find("(Transport: .*\r\n)", request) + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    private boolean isLoggedIn(String request) {
        boolean right = algorithms.isEmpty() || DigestChallenge.isMet(request, algorithms, password);
        if (!right && request.contains("Authorization")) {
            wrongPasswords.incrementAndGet();
        }
        return right;
    }

    private void play(Socket connection, Map<Integer, String> transports) throws IOException {
        List<IntFunction<List<byte[]>>> tracks =
                media.stream().map(each -> each.packets().get()).toList();
        long start = System.nanoTime();
        try (DatagramSocket udp = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int tick = 0; !connection.isClosed(); tick++) {
                LockSupport.parkNanos(start + tick * 1_000_000_000L / 30 - System.nanoTime());
                for (Map.Entry<Integer, String> track : transports.entrySet()) {
                    int number = Integer.parseInt(find("(?:client_port|interleaved)=(\\d+)", track.getValue()));
                    for (byte[] packet : tracks.get(track.getKey()).apply(tick)) {
                        if (track.getValue().contains("TCP")) {
                            send(
                                    connection,
                                    ByteBuffer.allocate(4 + packet.length)
                                            .put((byte) '$')
                                            .put((byte) number)
                                            .putShort((short) packet.length)
                                            .put(packet)
                                            .array());
                        } else {
                            udp.send(new DatagramPacket(
                                    packet, packet.length, InetAddress.getLoopbackAddress(), number));
                        }
                    }
                }
            }
        }
    }

    private synchronized void send(Socket connection, byte[] bytes) throws IOException {
        connection.setTcpNoDelay(true);
        connection.getOutputStream().write(bytes);
    }

    /** The next request, or "" at the end. Interleaved RTCP is skipped. */
    static String readRequest(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!text.toString().endsWith("\r\n\r\n")) {
            int next = in.read();
            if (next < 0) {
                return "";
            } else if (next == '$' && text.isEmpty()) {
                in.skipNBytes(ByteBuffer.wrap(in.readNBytes(3)).getChar(1));
            } else {
                text.append((char) next);
            }
        }
        String length = find("Content-Length: (\\d+)", text.toString());
        return text + new String(in.readNBytes(Integer.parseInt("0" + length)), StandardCharsets.UTF_8);
    }

    static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        return found.find() ? found.group(1) : "";
    }

    interface Job {
        void run() throws IOException;
    }

    static void spawn(Job job) {
        Thread.ofPlatform().daemon().start(() -> {
            try {
                job.run();
            } catch (IOException _) {
                // The other side has left, or the camera was closed.
            }
        });
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket connection : connections) {
            connection.close();
        }
    }
}
