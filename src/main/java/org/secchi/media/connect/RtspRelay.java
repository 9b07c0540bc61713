package org.secchi.media.connect;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.rtp.RtpContent;

/**
 * Carries one RTSP connection between FFmpeg and a camera that FFmpeg cannot handle alone. It logs in on FFmpeg's
 * behalf, can correct the codec in the SDP, and looks at what the camera really sends.
 */
final class RtspRelay implements AutoCloseable {
    private static final int INTERLEAVED = '$';

    /** Time for FFmpeg's last request, TEARDOWN, to get out. */
    private static final Duration CLOSING_TIME = Duration.ofMillis(200);

    private final CameraEndpoint camera;
    private final @Nullable RtpContent correction;
    private final ServerSocket listener;
    private final Socket remote = new Socket();
    private final Thread requests;

    /** Its path is a secret, so that no other program on this machine can borrow the login. */
    private final String url;

    private volatile @Nullable String failure;
    private volatile @Nullable RtpContent declared;
    private volatile @Nullable RtpContent received;
    private volatile boolean gotRtp;

    // These are guarded by this object's lock.
    private OutputStream toCamera = OutputStream.nullOutputStream();
    private @Nullable LoginChallenge challenge;
    private @Nullable ControlMessage repeatable;
    private boolean loggedIn;
    private int answers;

    /** @param correction what the SDP should say of the video, or null to leave it */
    RtspRelay(CameraEndpoint camera, @Nullable RtpContent correction) {
        this.camera = camera;
        this.correction = correction;
        try {
            listener = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"));
        } catch (IOException e) {
            throw new SecchiException("cannot open a port on 127.0.0.1", e);
        }
        url = "rtsp://127.0.0.1:" + listener.getLocalPort() + "/" + UUID.randomUUID();
        requests = Thread.ofPlatform().name("secchi-rtsp-requests").daemon().start(this::forwardRequests);
    }

    /** What FFmpeg opens in the camera's place. */
    String url() {
        return url;
    }

    /** Why the camera could not be reached. FFmpeg knows only that the relay hung up. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** The video as the camera's SDP names it. */
    Optional<RtpContent> declared() {
        return Optional.ofNullable(declared);
    }

    /** The video as its packets show it, if they come over TCP. */
    Optional<RtpContent> received() {
        return Optional.ofNullable(received);
    }

    boolean gotRtp() {
        return gotRtp;
    }

    private void forwardRequests() {
        try (remote;
                Socket local = listener.accept()) {
            listener.close();
            local.setTcpNoDelay(true);
            DataInputStream in = new DataInputStream(new BufferedInputStream(local.getInputStream()));
            ControlMessage first = ControlMessage.read(in.read(), in);
            InputStream fromCamera = first.word(1).equals(url) ? connect() : null;
            if (fromCamera == null) {
                return;
            }
            Thread.ofPlatform().name("secchi-rtsp-replies").daemon().start(() -> forwardReplies(fromCamera, local));
            send(first);
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == INTERLEAVED) {
                    send(readInterleaved(in));
                } else {
                    send(ControlMessage.read(next, in));
                }
            }
        } catch (IOException e) {
            Log.debug("the relayed connection ended: " + e.getMessage());
        }
    }

    /** FFmpeg's own timeout ends the wait, since the relay is then closed. */
    private @Nullable InputStream connect() {
        try {
            Socket talking = camera.connect(remote, Duration.ZERO);
            synchronized (this) {
                toCamera = talking.getOutputStream();
            }
            return talking.getInputStream();
        } catch (SecchiException e) {
            failure = e.getMessage();
            return null;
        } catch (IOException e) {
            failure = e instanceof UnknownHostException
                    ? "the host name is unknown"
                    : e.getMessage() + "; check that the other side is running, and the address and port";
            return null;
        }
    }

    private synchronized void send(ControlMessage message) throws IOException {
        ControlMessage request =
                new ControlMessage(message.firstLine().replace(url, camera.url()), message.headers(), message.body());
        repeatable = request;
        if (challenge != null) {
            request = request.with(
                    "Authorization", camera.authorization(challenge, request.word(0), request.word(1), ++answers));
        }
        send(request.bytes());
    }

    private synchronized void send(byte[] bytes) throws IOException {
        toCamera.write(bytes);
    }

    private void forwardReplies(InputStream fromCamera, Socket local) {
        try (local) {
            DataInputStream in = new DataInputStream(new BufferedInputStream(fromCamera));
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == INTERLEAVED) {
                    byte[] frame = readInterleaved(in);
                    inspect(frame);
                    local.getOutputStream().write(frame);
                } else if (Character.isUpperCase(next)) {
                    ControlMessage reply = ControlMessage.read(next, in);
                    if (!repeatsWithLogin(reply)) {
                        local.getOutputStream().write(corrected(reply).bytes());
                    }
                }
            }
        } catch (IOException e) {
            Log.debug("the relayed connection ended: " + e.getMessage());
        }
    }

    /** A packet with the four bytes before it, of which the first has been read (RFC 2326, 10.12). */
    private static byte[] readInterleaved(DataInputStream in) throws IOException {
        byte channel = in.readByte();
        char length = in.readChar();
        byte[] frame = ByteBuffer.allocate(4 + length)
                .put((byte) INTERLEAVED)
                .put(channel)
                .putChar(length)
                .array();
        in.readFully(frame, 4, length);
        return frame;
    }

    private void inspect(byte[] frame) {
        if (received == null && frame[1] % 2 == 0) {
            gotRtp = true;
            received = RtpContent.of(ByteBuffer.wrap(frame, 4, frame.length - 4).slice())
                    .orElse(null);
        }
    }

    /** A password that was refused is not sent again, unless only the camera's nonce has run out. */
    private synchronized boolean repeatsWithLogin(ControlMessage reply) throws IOException {
        if (!reply.word(1).equals("401")) {
            loggedIn |= challenge != null;
            return false;
        }
        LoginChallenge offered = LoginChallenge.best(LoginChallenge.in(reply)).orElse(null);
        if (offered == null || repeatable == null || (challenge != null && !loggedIn && !offered.isStale())) {
            return false;
        }
        challenge = offered;
        answers = 0;
        send(repeatable);
        repeatable = null;
        return true;
    }

    private ControlMessage corrected(ControlMessage reply) {
        ControlMessage result = reply.without("WWW-Authenticate");
        for (String transport : reply.header("Transport")) {
            // Over UDP, FFmpeg would send its reports to the relay's address.
            if (transport.contains("server_port") && !transport.contains("source=")) {
                result = result.with(
                        "Transport",
                        transport + ";source=" + remote.getInetAddress().getHostAddress());
            }
        }
        declared = Sdp.videoIn(reply.body()).orElse(declared);
        return correction == null || reply.body().isEmpty()
                ? result
                : result.withBody(Sdp.withVideo(reply.body(), correction));
    }

    @Override
    public void close() {
        try (remote) {
            listener.close();
            requests.join(CLOSING_TIME);
        } catch (IOException e) {
            Log.debug("cannot close a socket: " + e.getMessage());
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
