package org.secchi.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A TCP link to a port on loopback, which can be broken in the ways that a real one breaks. */
public final class FaultyTcpProxy implements AutoCloseable {
    private final ServerSocket listener;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final Set<Socket> dead = ConcurrentHashMap.newKeySet();
    private volatile boolean silent;

    public FaultyTcpProxy(int target) throws IOException {
        this.target = target;
        listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
        Thread.ofVirtual().start(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Closes all connections. New ones work. */
    public void drop() {
        List.copyOf(sockets).forEach(this::close);
    }

    /** Like a power cut: open connections, and any made before {@link #restore}, stay open but never carry data again. */
    public void silence() {
        silent = true;
        dead.addAll(sockets);
    }

    public void restore() {
        silent = false;
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException _) {
                // It was closed, or its target is away.
            }
        }
    }

    private void connect(Socket near) throws IOException {
        Socket far = new Socket();
        sockets.addAll(List.of(near, far));
        if (silent) {
            dead.add(near);
        }
        try {
            far.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
            far.setTcpNoDelay(true);
            near.setTcpNoDelay(true);
        } finally {
            Thread.ofVirtual().start(() -> copy(near, far));
            Thread.ofVirtual().start(() -> copy(far, near));
        }
    }

    private void copy(Socket from, Socket to) {
        byte[] buffer = new byte[1 << 16];
        try {
            for (int size = from.getInputStream().read(buffer);
                    size > 0;
                    size = from.getInputStream().read(buffer)) {
                if (!dead.contains(from) && !dead.contains(to)) {
                    to.getOutputStream().write(buffer, 0, size);
                }
            }
        } catch (IOException _) {
            // One side has gone.
        }
        if (!dead.contains(to)) {
            close(to);
        }
        close(from);
    }

    private void close(Socket socket) {
        sockets.remove(socket);
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        drop();
    }
}
