package org.secchi.server.access;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.secchi.Log;

/**
 * Limits how fast each address may try passwords. While an address has to wait, its logins are not checked at all,
 * since letting the right one in would tell a guesser that it is right.
 */
public final class LoginThrottle {
    private static final int FREE_FAILURES = 10;
    private static final long NANOS_PER_FAILURE = Duration.ofSeconds(3).toNanos();
    private static final int MAX_ADDRESSES = 4096;
    private static final int MAX_WRONG_LOGINS_KEPT = 16;

    /** What became of a login. */
    public sealed interface Result {
        record Accepted() implements Result {}

        record Refused() implements Result {}

        record Throttled(long retryAfterSeconds) implements Result {
            public String message() {
                return "too many wrong passwords from this address; try again in " + retryAfterSeconds + " s";
            }
        }
    }

    /** A leaky bucket of failures. */
    private final class Failures {
        private long emptyAt = nanoTime.getAsLong();

        long nanosUntilEmpty() {
            return Math.max(0, emptyAt - nanoTime.getAsLong());
        }

        long nanosToWait() {
            return Math.max(0, nanosUntilEmpty() - (FREE_FAILURES - 1) * NANOS_PER_FAILURE);
        }

        void add() {
            emptyAt = nanoTime.getAsLong() + nanosUntilEmpty() + NANOS_PER_FAILURE;
        }
    }

    private final class Client {
        final Failures guesses = new Failures();

        /** A wrong login that is repeated is no new guess. It slows only itself, not the others behind the same proxy. */
        final SequencedMap<String, Failures> repeats = new LinkedHashMap<>();

        boolean logged;
    }

    private final LongSupplier nanoTime;
    private final SequencedMap<String, Client> clients = new LinkedHashMap<>();

    LoginThrottle(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /**
     * Checks a login, unless its address has to wait.
     *
     * @param login all that decides whether the login is right
     */
    public synchronized Result attempt(InetAddress address, String login, BooleanSupplier isRight) {
        Client client = touch(clients, network(address), Client::new, MAX_ADDRESSES);
        String fingerprint = Password.digest("SHA-256", login);
        Failures repeats = client.repeats.get(fingerprint);
        long wait = Math.max(client.guesses.nanosToWait(), repeats == null ? 0 : repeats.nanosToWait());
        if (wait > 0) {
            if (!client.logged) {
                Log.info("too many wrong passwords from " + address.getHostAddress() + ", so its logins are slowed");
            }
            client.logged = true;
            return new Result.Throttled(Math.ceilDiv(wait, Duration.ofSeconds(1).toNanos()));
        }
        if (isRight.getAsBoolean()) {
            return new Result.Accepted();
        }
        if (repeats == null) {
            client.logged &= client.guesses.nanosUntilEmpty() > 0;
            client.guesses.add();
        }
        touch(client.repeats, fingerprint, Failures::new, MAX_WRONG_LOGINS_KEPT).add();
        return new Result.Refused();
    }

    /** One IPv6 machine can use any address of its /64 network. */
    private static String network(InetAddress address) {
        return HexFormat.of().formatHex(address.getAddress(), 0, address instanceof Inet6Address ? 8 : 4);
    }

    /** Gets or makes an entry, and forgets the one that was used longest ago if there are too many. */
    private static <V> V touch(SequencedMap<String, V> entries, String key, Supplier<V> factory, int most) {
        V value = entries.computeIfAbsent(key, _ -> factory.get());
        entries.putLast(key, value);
        if (entries.size() > most) {
            Map.Entry<String, V> _ = entries.pollFirstEntry();
        }
        return value;
    }
}
