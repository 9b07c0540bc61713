package org.secchi.testing.camera;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.secchi.testing.Await;

/** An HTTP camera on loopback that sends one JPEG 25 times a second, framed as a test asks. */
public final class MockMjpegCamera implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    /**
     * @param part each part's text, in which JPEG stands for the picture and LENGTH for its size
     * @param algorithms those of its Digest login, if it has one
     */
    public MockMjpegCamera(byte[] jpeg, String part, String... algorithms) throws IOException {
        byte[] bytes = part.replace("LENGTH", String.valueOf(jpeg.length))
                .replace("JPEG", new String(jpeg, StandardCharsets.ISO_8859_1))
                .getBytes(StandardCharsets.ISO_8859_1);
        MockRtspCamera.spawn(() -> {
            while (true) {
                Socket connection = server.accept();
                MockRtspCamera.spawn(() -> answer(connection, bytes, List.of(algorithms)));
            }
        });
    }

    private void answer(Socket connection, byte[] part, List<String> algorithms) throws IOException {
        try (connection) {
            String request = MockRtspCamera.readRequest(connection.getInputStream());
            boolean loggedIn = algorithms.isEmpty() || DigestChallenge.isMet(request, algorithms, "right");
            String head = loggedIn
                    ? "200 OK\r\nContent-Type: multipart/x-mixed-replace;boundary=next\r\n"
                    : "401 Unauthorized\r\nContent-Length: 0\r\nConnection: close\r\n"
                            + DigestChallenge.headers(algorithms);
            connection.getOutputStream().write(("HTTP/1.1 " + head + "\r\n").getBytes(StandardCharsets.UTF_8));
            while (loggedIn && !server.isClosed()) {
                connection.getOutputStream().write(part);
                Await.pause(0.04);
            }
        }
    }

    public String url(String login) {
        return "http://" + login + "127.0.0.1:" + server.getLocalPort() + "/video?quality=5";
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
