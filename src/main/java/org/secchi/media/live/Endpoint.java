package org.secchi.media.live;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.media.Address;

/**
 * A port that a source or an output listens on or calls, for finding an output that leads back into a source. Host names
 * are looked up only where the ports agree, since a ship may have no name server.
 *
 * @param host empty for every address of this machine
 * @param resource the path and the stream id, by which a server tells its streams apart
 */
public record Endpoint(boolean udp, boolean listens, String host, int port, String resource) {
    private static final Pattern PARTS =
            Pattern.compile("(?s)(\\[[^]]*]|[^:/?]*)(?::(\\d{1,5}))?(/[^?]*)?(?:\\?(.*))?");
    private static final Pattern SDP_PORT = Pattern.compile("(?m)^m=\\w+ +(\\d{1,5})\\b");
    private static final Pattern SDP_HOST = Pattern.compile("(?m)^c=IN +IP[46] +([\\p{XDigit}.:]+)(?:[/\\s]|$)");
    private static final Pattern MULTICAST = Pattern.compile("(?i)2(2[4-9]|3\\d)(\\.\\d+){3}|\\[?ff\\p{XDigit}{2}:.*");
    private static final int MAX_SDP_BYTES = 1 << 16;
    private static final Set<String> OVER_UDP = Set.of("rtp", "udp", "srt");
    private static final Map<String, Integer> DEFAULT_PORTS =
            Map.of("rtsp", 554, "rtsps", 322, "rtmp", 1935, "rtmps", 443, "http", 80, "https", 443);

    public static Endpoint tcpListener(InetSocketAddress address) {
        return new Endpoint(false, true, address.getAddress().getHostAddress(), address.getPort(), "");
    }

    /** A device, or a file other than an SDP, has none. */
    public static List<Endpoint> ofSource(Address source) {
        return switch (source) {
            case Address.Url url -> of(url, true).stream().toList();
            case Address.Local file when file.extension().equals("sdp") -> ofSdp(file);
            default -> List.of();
        };
    }

    public static List<Endpoint> ofOutput(Address output) {
        if (!(output instanceof Address.Url url)) {
            return List.of();
        }
        return of(url, false)
                .map(endpoint -> url.isBareRtp() ? endpoint.withRtcp() : List.of(endpoint))
                .orElse(List.of());
    }

    private static Optional<Endpoint> of(Address.Url url, boolean isSource) {
        Matcher parts = PARTS.matcher(url.afterLogin());
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = url.scheme();
        String host = parts.group(1);
        int port = parts.group(2) == null ? DEFAULT_PORTS.getOrDefault(scheme, 0) : Integer.parseInt(parts.group(2));
        String query = "&" + Objects.requireNonNullElse(parts.group(4), "");
        if (isSource && scheme.equals("udp") && !MULTICAST.matcher(host).matches()) {
            // FFmpeg takes the host for the sender's, and listens on every address unless it is told otherwise.
            host = option(query, "localaddr", "[^&]+").orElse("");
            port = option(query, "localport", "\\d{1,5}").map(Integer::parseInt).orElse(port);
        }
        // MediaMTX has the direction before the stream's name, and a login after it.
        String streamId =
                option(query, "streamid", "[^&]+").orElse("").replaceFirst("^(?:publish|read):([^:]*).*", "$1");
        String path = Objects.requireNonNullElse(parts.group(3), "").replaceFirst("/$", "");
        boolean listens = url.listens() || (isSource && (url.isBareRtp() || scheme.equals("udp")));
        return Optional.of(new Endpoint(OVER_UDP.contains(scheme), listens, host, port, path + streamId));
    }

    private static Optional<String> option(String query, String key, String value) {
        return Pattern.compile("&" + key + "=(" + value + ")")
                .matcher(query)
                .results()
                .map(found -> found.group(1))
                .findFirst();
    }

    private static List<Endpoint> ofSdp(Address.Local file) {
        String text;
        try (InputStream in =
                Files.isRegularFile(file.path()) ? Files.newInputStream(file.path()) : InputStream.nullInputStream()) {
            text = new String(in.readNBytes(MAX_SDP_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException _) {
            // Opening the source reports that.
            return List.of();
        }
        List<String> groups = SDP_HOST.matcher(text)
                .results()
                .map(found -> found.group(1))
                .filter(host -> MULTICAST.matcher(host).matches())
                .toList();
        List<Endpoint> endpoints = new ArrayList<>();
        for (String host : groups.isEmpty() ? List.of("") : groups) {
            SDP_PORT.matcher(text)
                    .results()
                    .forEach(found -> endpoints.addAll(
                            new Endpoint(true, true, host, Integer.parseInt(found.group(1)), "").withRtcp()));
        }
        return endpoints;
    }

    private List<Endpoint> withRtcp() {
        return List.of(this, new Endpoint(udp, listens, host, port + 1, resource));
    }

    /** Whether one reaches the other, both want one port, or both call one stream of one server. */
    public boolean meets(Endpoint other) {
        if (udp != other.udp || port != other.port || port == 0) {
            return false;
        }
        if (!listens && !other.listens) {
            return resource.equals(other.resource)
                    && (host.equalsIgnoreCase(other.host)
                            || addresses().stream().anyMatch(other::isCalledAt));
        }
        return (listens && other.addresses().stream().anyMatch(this::receivesAt))
                || (other.listens && addresses().stream().anyMatch(other::receivesAt));
    }

    /** A server on this machine usually answers at all of its addresses. */
    private boolean isCalledAt(InetAddress address) {
        return addresses().stream().anyMatch(own -> own.equals(address) || (isLocal(own) && isLocal(address)));
    }

    /** A socket on every address also gets broadcasts, and any multicast group that a program here has joined. */
    private boolean receivesAt(InetAddress target) {
        return addresses().stream()
                .anyMatch(own -> own.isAnyLocalAddress()
                        ? isLocal(target) || target.isMulticastAddress() || isBroadcast(target)
                        : own.equals(target) || (target.isAnyLocalAddress() && own.isLoopbackAddress()));
    }

    private List<InetAddress> addresses() {
        try {
            return List.of(InetAddress.getAllByName(host.isEmpty() ? "0.0.0.0" : host));
        } catch (UnknownHostException _) {
            return List.of();
        }
    }

    private static boolean isLocal(InetAddress address) {
        return address.isAnyLocalAddress()
                || address.isLoopbackAddress()
                || interfaceAddresses().stream().anyMatch(own -> address.equals(own.getAddress()));
    }

    private static boolean isBroadcast(InetAddress address) {
        return address.getHostAddress().equals("255.255.255.255")
                || interfaceAddresses().stream().anyMatch(own -> address.equals(own.getBroadcast()));
    }

    private static List<InterfaceAddress> interfaceAddresses() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(card -> card.getInterfaceAddresses().stream())
                    .toList();
        } catch (SocketException _) {
            return List.of();
        }
    }
}
