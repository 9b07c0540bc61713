package org.secchi.media.tls;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.secchi.SecchiException;

/** Connects to one server and verifies it. Later connections resume the first one's session. */
public final class TlsClient {
    /** How long one of a host's addresses may take before the next is tried. */
    private static final Duration FALLBACK_DELAY = Duration.ofSeconds(2);

    private final ServerAddress server;
    private final Trust trust;
    private final SSLContext context;

    TlsClient(ServerAddress server, Trust trust) {
        this.server = server;
        this.trust = trust;
        try {
            context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {new CertificateCheck(trust, server)}, null);
        } catch (GeneralSecurityException e) {
            throw new SecchiException("this Java cannot do TLS: " + e.getMessage());
        }
    }

    /** Does the handshake on a socket that is connected to that server. It throws as {@link #connect} does. */
    public static Socket secure(Socket connected, String scheme, String host, Trust trust) {
        ServerAddress server = new ServerAddress(scheme, host.replaceAll("[\\[\\]]", ""), connected.getPort());
        return new TlsClient(server, trust).handshake(connected);
    }

    /**
     * Waits without a limit. The caller supplies the sockets, and ends the wait by closing them.
     *
     * @throws SecchiException with the cause, which is permanent if the certificate was refused
     */
    Socket connect(Supplier<Socket> sockets) {
        Optional<HttpProxy> proxy = HttpProxy.before(server, System.getenv());
        ServerAddress first = proxy.map(found -> found.address().server()).orElse(server);
        Socket socket;
        try {
            socket = dial(first, sockets);
            socket.setTcpNoDelay(true);
            if (proxy.isPresent()) {
                proxy.get().connect(socket, server);
            }
        } catch (UnknownHostException _) {
            throw new SecchiException("the host name is unknown: " + first.host());
        } catch (IOException e) {
            throw new SecchiException(
                    e.getMessage() + "; check that " + first + " is running, and the address and port");
        }
        return server.isEncrypted() ? handshake(socket) : socket;
    }

    private static Socket dial(ServerAddress to, Supplier<Socket> sockets) throws IOException {
        InetAddress[] addresses = InetAddress.getAllByName(to.host());
        for (int i = 0; ; i++) {
            boolean last = i == addresses.length - 1;
            try {
                Socket socket = sockets.get();
                socket.connect(
                        new InetSocketAddress(addresses[i], to.port()), last ? 0 : (int) FALLBACK_DELAY.toMillis());
                return socket;
            } catch (IOException e) {
                if (last) {
                    throw e;
                }
            }
        }
    }

    private Socket handshake(Socket connected) {
        try {
            SSLSocket socket =
                    (SSLSocket) context.getSocketFactory().createSocket(connected, server.name(), server.port(), true);
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
            socket.startHandshake();
            return socket;
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private SecchiException explain(IOException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateCheck.Refusal) {
                return SecchiException.permanent(String.valueOf(cause.getMessage()));
            }
        }
        String reason = String.valueOf(failure.getMessage());
        if (reason.matches("(?i).*unrecognized SSL message.*")) {
            return new SecchiException(server + " does not speak TLS; check the port, or try " + server.plainScheme()
                    + "://, which is not encrypted");
        }
        // A camera that restarts hangs up too, which is no reason to switch off the check.
        boolean hungUp = failure instanceof SocketException || failure.getCause() instanceof EOFException;
        String fault = hungUp
                ? server + " hung up during the TLS handshake, as a restarting device does; if it always does, "
                : "the TLS handshake with " + server + " failed (" + reason + "); ";
        return new SecchiException(fault + "check that this is its TLS port. An old device may need "
                + trust.syntax().optOut() + ", which allows more ciphers and checks no certificate");
    }
}
