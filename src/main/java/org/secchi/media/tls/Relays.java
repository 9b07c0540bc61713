package org.secchi.media.tls;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;

/**
 * Does TLS for one input or output. FFmpeg speaks the plain protocol to a {@link Relay} for each server.
 *
 * <p>FFmpeg 8.0's own check will not do. At an IP address it accepts a certificate for any name, HLS does not pass its
 * options on to the segments, and it cannot pin a certificate that is expired or has an unknown issuer.
 */
public final class Relays implements AutoCloseable {
    /** A playlist may name ever new hosts. */
    private static final int MAX_SERVERS = 32;

    private static final Duration POLL_INTERVAL = Duration.ofMillis(5);

    /** Time for the last request, such as RTSP's TEARDOWN, to get out. */
    private static final Duration CLOSING_TIME = Duration.ofMillis(200);

    private final Trust trust;
    private final SequencedMap<ServerAddress, Relay> relays = new LinkedHashMap<>();
    private volatile @Nullable SecchiException failure;
    private boolean closed;

    public Relays(Trust trust) {
        this.trust = trust;
    }

    /** What FFmpeg should open for this address. One that needs no check stays as it is. */
    public String route(String url) {
        if (url.matches("(?is)tls:.*[?&]listen\\b.*")) {
            throw SecchiException.permanent("a tls address cannot listen; let the other side do that");
        }
        if (trust.insecure() || !isTls(url)) {
            return url;
        }
        return relayed(UrlParts.parse(url)
                .orElseThrow(() -> SecchiException.permanent("a TLS address needs a host and a valid port")));
    }

    static boolean isTls(String url) {
        return url.matches("(?is)(crypto[+:])?(https|rtsps|rtmps|tls):.*");
    }

    /** Also relays plain HTTP, so that a redirect from there to HTTPS is seen. */
    String routeHttp(String url) {
        return UrlParts.parse(url)
                .filter(parts -> parts.server().isHttp())
                .map(this::relayed)
                .orElse(url);
    }

    private synchronized String relayed(UrlParts url) {
        if (closed) {
            throw new SecchiException("the connection is closed");
        }
        Relay relay = relays.get(url.server());
        if (relay == null) {
            relay = new Relay(url.server(), trust, this::routeHttp, this::fail);
        }
        relays.putLast(url.server(), relay);
        if (relays.size() > MAX_SERVERS) {
            relays.pollFirstEntry().getValue().close();
        }
        return url.at(relay.entrance());
    }

    /** The address for which this one stands, if it is a relay's. */
    synchronized Optional<String> original(String url) {
        return UrlParts.parse(url)
                .flatMap(parts -> relays.values().stream()
                        .filter(relay -> relay.entrance().equals(parts.server()))
                        .findFirst()
                        .map(relay -> parts.at(relay.server())));
    }

    /** The options with which FFmpeg should open what {@link #route} makes of this address. */
    public Map<String, String> options(String url) {
        UrlParts parts = UrlParts.parse(url).orElse(null);
        return switch (parts == null ? "" : parts.server().scheme()) {
            // Over UDP, the video would leave TLS.
            case "rtsps" -> Map.of("rtsp_transport", "tcp");
            case "rtmps" -> parts == null || trust.insecure() ? Map.of() : Map.of("rtmp_tcurl", applicationOf(parts));
            default -> Map.of();
        };
    }

    /** An RTMP server finds its virtual host in this address, whose path is one or two parts of the stream's. */
    private static String applicationOf(UrlParts url) {
        return "rtmps://" + url.server() + url.path().replaceFirst("(?s)^(/[^/]*(?:/[^/:]*(?=/))?).*", "$1");
    }

    private synchronized void fail(SecchiException cause) {
        failure = isRefused() ? failure : cause;
    }

    /** Why a server could not be reached. FFmpeg knows only that the relay hung up. */
    public Optional<SecchiException> failure() {
        return Optional.ofNullable(failure);
    }

    /** A plain server may take the handshake for the start of a request, and wait in silence for its end. */
    Optional<SecchiException> unansweredHandshake() {
        return all().stream()
                .filter(Relay::awaitsHandshake)
                .findFirst()
                .map(
                        relay -> new SecchiException(
                                relay.server()
                                        + " takes the connection but does not answer the TLS handshake; check that this is its TLS port"));
    }

    /** Whether a certificate was refused, which ends the whole input, although HLS would skip the segment. */
    boolean isRefused() {
        SecchiException cause = failure;
        return cause != null && cause.isPermanent();
    }

    synchronized void forgetTransientFailure() {
        failure = isRefused() ? failure : null;
    }

    /** Waits until the servers are verified, and returns whether they are. FFmpeg's own connection is made at once. */
    public boolean awaitConnected(BooleanSupplier aborted) {
        return await(Relay::hasConnected, () -> failure != null || aborted.getAsBoolean());
    }

    /** Waits until all that FFmpeg wrote before it closed its connections has been sent, and returns whether it has. */
    public boolean awaitSent(BooleanSupplier aborted) {
        return await(relay -> !relay.isBusy(), aborted);
    }

    private boolean await(Predicate<Relay> done, BooleanSupplier aborted) {
        while (!all().stream().allMatch(done)) {
            if (aborted.getAsBoolean()) {
                return false;
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        return true;
    }

    private synchronized List<Relay> all() {
        return List.copyOf(relays.values());
    }

    @Override
    public void close() {
        long deadline = System.nanoTime() + CLOSING_TIME.toNanos();
        boolean _ = awaitSent(() -> System.nanoTime() - deadline > 0);
        synchronized (this) {
            closed = true;
            relays.values().forEach(Relay::close);
            relays.clear();
        }
    }
}
