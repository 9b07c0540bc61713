package org.secchi.server.rtsp;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a player wants one track delivered. A destination that it names is ignored, since video goes only to the address that asked for it.
 *
 * @param rtp the interleaved channel, or for UDP the player's port
 */
record Transport(boolean udp, int rtp, int rtcp) {
    private static final Pattern NUMBERS =
            Pattern.compile(";(interleaved|client_port)=(\\d{1,5})(?:-(\\d{1,5}))?(?=;|$)");

    /** The first of a Transport header's offers that can be served. */
    static Optional<Transport> choose(String header, int track, boolean allowsUdp) {
        return Stream.of(header.toLowerCase(Locale.ROOT).replace(" ", "").split(","))
                .flatMap(offer -> parse(offer, track).stream())
                .filter(transport -> allowsUdp || !transport.udp())
                .findFirst();
    }

    private static Optional<Transport> parse(String offer, int track) {
        if (!offer.matches("rtp/avp(/udp|/tcp)?(;.*)?") || offer.contains(";multicast") || offer.contains("record")) {
            return Optional.empty();
        }
        boolean udp = !offer.startsWith("rtp/avp/tcp");
        Transport transport = NUMBERS.matcher(offer)
                .results()
                .filter(found -> found.group(1).equals(udp ? "client_port" : "interleaved"))
                .findFirst()
                .map(found -> {
                    int rtp = Integer.parseInt(found.group(2));
                    return new Transport(udp, rtp, found.group(3) == null ? rtp + 1 : Integer.parseInt(found.group(3)));
                })
                .orElse(udp ? new Transport(true, 0, 0) : new Transport(false, 2 * track, 2 * track + 1));
        boolean valid = Math.min(transport.rtp, transport.rtcp) >= (udp ? 1 : 0)
                && Math.max(transport.rtp, transport.rtcp) <= (udp ? 0xFFFF : 0xFF);
        return valid ? Optional.of(transport) : Optional.empty();
    }
}
