package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bare connection for RTSP or HTTP, for requests that no client would send and for a client that stops reading. */
public final class RawConnection implements AutoCloseable {
    private final Socket socket = new Socket();
    private int sequence;

    public RawConnection(int port) throws IOException {
        this(port, InetAddress.getLoopbackAddress());
    }

    /** Linux gives loopback all of 127.0.0.0/8, so a test can stand for several machines. */
    public RawConnection(int port, InetAddress from) throws IOException {
        socket.bind(new InetSocketAddress(from, 0));
        socket.setReceiveBufferSize(4096);
        socket.setSoTimeout(30_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    /** Sets up and plays the address over TCP, and then reads no more. */
    public RawConnection play(String address) throws IOException {
        String session = header(
                        rtsp("SETUP " + address + "/track=0", "Transport: RTP/AVP/TCP;interleaved=0-1"), "Session")
                .split(";")[0];
        assertThat(rtsp("PLAY " + address, "Session: " + session)).startsWith("RTSP/1.0 200");
        return this;
    }

    public String rtsp(String request, String... headers) throws IOException {
        sequence++;
        return ask(request + " RTSP/1.0\r\nCSeq: " + sequence + "\r\n"
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n");
    }

    public void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the answer's head, and its body if that has a length. */
    public String ask(String request) throws IOException {
        send(request);
        InputStream in = socket.getInputStream();
        StringBuilder answer = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (answer.append((char) next).toString().endsWith("\r\n\r\n")) {
                break;
            }
        }
        String length = header(answer.toString(), "Content-Length");
        return answer
                + new String(in.readNBytes(length.isEmpty() ? 0 : Integer.parseInt(length)), StandardCharsets.UTF_8);
    }

    public static String header(String answer, String name) {
        return Pattern.compile("(?im)^" + name + ": *(.*)$")
                .matcher(answer)
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse("");
    }

    /** Reads until the other side closes, and fails if it does not. */
    public long drain() throws IOException {
        return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
