package org.secchi.media.tls;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.secchi.Log;
import org.secchi.SecchiException;

/**
 * A port on loopback whose connections are carried on to one server. Nothing that FFmpeg writes to it is read until
 * that server has been verified.
 */
final class Relay implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    /** A backlog should collect in Secchi's queues, where it is counted. */
    private static final int SOCKET_BUFFER = 1 << 17;

    /** Closing a socket while the server still sends would discard what it has yet to receive. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final ServerAddress server;
    private final TlsClient client;
    private final UnaryOperator<String> redirects;
    private final Consumer<SecchiException> failures;
    private final ServerSocket listener;
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private volatile boolean hasConnected;

    /** @param redirects gives the address that FFmpeg should open for one to which an HTTP server redirects */
    Relay(ServerAddress server, Trust trust, UnaryOperator<String> redirects, Consumer<SecchiException> failures) {
        this.server = server;
        this.redirects = redirects;
        this.failures = failures;
        client = new TlsClient(server, trust);
        try {
            listener = new ServerSocket();
            listener.setReceiveBufferSize(SOCKET_BUFFER);
            listener.bind(new InetSocketAddress(InetAddress.ofLiteral(LOOPBACK), 0));
        } catch (IOException e) {
            throw new SecchiException("cannot open a port on " + LOOPBACK + " for TLS", e);
        }
        start(this::accept);
    }

    ServerAddress server() {
        return server;
    }

    /** What FFmpeg connects to in the server's place. */
    ServerAddress entrance() {
        return new ServerAddress(server.plainScheme(), LOOPBACK, listener.getLocalPort());
    }

    boolean hasConnected() {
        return hasConnected;
    }

    /** Whether a connection to the server is still open. */
    boolean isBusy() {
        return connections.stream().anyMatch(connection -> connection.established);
    }

    /** Whether the server has taken a connection and has yet to complete its handshake. */
    boolean awaitsHandshake() {
        return server.isEncrypted()
                && connections.stream()
                        .filter(connection -> !connection.established)
                        .flatMap(connection -> connection.remotes.stream())
                        .anyMatch(Socket::isConnected);
    }

    private void accept() {
        try {
            while (true) {
                Connection connection = new Connection(listener.accept());
                connections.add(connection);
                start(connection::run);
            }
        } catch (IOException e) {
            report(new SecchiException("cannot accept a connection on " + LOOPBACK, e));
        } finally {
            close();
        }
    }

    private void report(SecchiException failure) {
        if (!listener.isClosed()) {
            failures.accept(failure);
        }
    }

    private static Thread start(Runnable work) {
        return Thread.ofPlatform().name("secchi-tls").daemon().start(work);
    }

    /** Each request has a connection of its own, so that its head is the first thing on it. */
    private String requestLine(String line) {
        if (HeaderLines.isField(line, "Host")) {
            return "Host: " + server.hostHeader();
        }
        return HeaderLines.isField(line, "Connection") ? "Connection: close" : line;
    }

    private String responseLine(String line) {
        if (HeaderLines.isField(line, "Location")) {
            String target = line.substring(line.indexOf(':') + 1).strip();
            return "Location: " + redirects.apply(target.startsWith("//") ? server.scheme() + ":" + target : target);
        }
        // FFmpeg would keep a cookie for the server's domain from the relay's address.
        return HeaderLines.isField(line, "Set-Cookie") ? line.replaceAll("(?i);\\s*domain=[^;]*", "") : line;
    }

    @Override
    public void close() {
        closeQuietly(listener);
        connections.forEach(Connection::close);
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            Log.debug("cannot close a socket: " + e.getMessage());
        }
    }

    private final class Connection {
        private final Socket local;

        /** The TCP sockets. Closing a TLS socket itself would wait for a write that is blocked. */
        private final List<Socket> remotes = new CopyOnWriteArrayList<>();

        private volatile boolean established;

        Connection(Socket local) {
            this.local = local;
        }

        private Socket newSocket() {
            Socket socket = new Socket();
            remotes.add(socket);
            if (listener.isClosed()) {
                closeQuietly(socket);
            }
            return socket;
        }

        void run() {
            try {
                Socket remote = client.connect(this::newSocket);
                established = true;
                hasConnected = true;
                local.setTcpNoDelay(true);
                local.setSendBufferSize(SOCKET_BUFFER);
                Thread receiver = start(() -> receive(remote));
                copy(local, remote, Relay.this::requestLine);
                if (!server.isHttp()) {
                    remote.shutdownOutput();
                    receiver.join(LINGER);
                }
            } catch (SecchiException e) {
                report(e);
            } catch (IOException | InterruptedException e) {
                Log.debug("the connection to " + server + " ended: " + e.getMessage());
            } finally {
                close();
                connections.remove(this);
            }
        }

        private void receive(Socket remote) {
            try {
                copy(remote, local, Relay.this::responseLine);
                local.shutdownOutput();
            } catch (IOException e) {
                reset(e);
            }
        }

        /** FFmpeg would take an orderly close for the stream's end. */
        private void reset(IOException cause) {
            try (local) {
                local.setSoLinger(true, 0);
                Log.debug("the connection to " + server + " was lost: " + cause.getMessage());
            } catch (IOException _) {
                // It was closed from this side.
            }
        }

        private void copy(Socket from, Socket to, UnaryOperator<String> edit) throws IOException {
            InputStream in = from.getInputStream();
            if (server.isHttp()) {
                in = new BufferedInputStream(in);
                HeaderLines.copy(in, to.getOutputStream(), edit);
            }
            in.transferTo(to.getOutputStream());
        }

        void close() {
            closeQuietly(local);
            remotes.forEach(Relay::closeQuietly);
        }
    }
}
