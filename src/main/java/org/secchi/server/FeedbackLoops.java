package org.secchi.server;

import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.secchi.media.Address;
import org.secchi.media.live.Endpoint;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.camera.Streams;

/**
 * Refuses settings in which an output comes back as a source. NO SIGNAL would pass for a live picture, and would hold a
 * port against the real camera. One camera may still be fed by another's output, as long as that makes no circle.
 */
public final class FeedbackLoops {
    private record Source(String camera, Endpoint endpoint) {}

    private final List<Source> sources = new ArrayList<>();
    private final Endpoint rtsp;
    private final Endpoint http;

    /** The cameras that read each camera's output, by the keys of their names. */
    private final Map<String, Set<String>> readers = new HashMap<>();

    private FeedbackLoops(ServiceSettings settings) {
        rtsp = Endpoint.tcpListener(new InetSocketAddress(settings.bind(), settings.rtspPort()));
        http = Endpoint.tcpListener(new InetSocketAddress(settings.bind(), settings.httpPort()));
        for (StreamSettings camera : settings.cameras()) {
            Endpoint.ofSource(camera.source()).forEach(endpoint -> sources.add(new Source(camera.name(), endpoint)));
        }
    }

    /** Throws IllegalArgumentException with a message for the user. */
    public static void refuse(ServiceSettings settings) {
        FeedbackLoops loops = new FeedbackLoops(settings);
        loops.sources.forEach(loops::followToOwnServer);
        for (StreamSettings camera : settings.cameras()) {
            camera.pushes().forEach(push -> loops.followPush(camera.name(), push));
        }
    }

    private void followToOwnServer(Source source) {
        Endpoint endpoint = source.endpoint();
        if (!endpoint.listens() && (endpoint.meets(rtsp) || endpoint.meets(http))) {
            String name = endpoint.resource().replaceFirst("^/(?:api/streams/)?([^/]*).*", "$1");
            link(
                    URLDecoder.decode(name.replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8),
                    source.camera(),
                    "the source of " + source.camera() + " is this service's own port " + endpoint.port());
        }
    }

    private void followPush(String camera, Address.Url push) {
        String what = "the push of " + camera + " to " + push.origin();
        for (Endpoint output : Endpoint.ofOutput(push)) {
            if (output.meets(rtsp) || output.meets(http)) {
                throw new IllegalArgumentException(what
                        + " would loop back to this service's own port, which takes no video; choose another address");
            }
            for (Source source : sources) {
                if (!output.meets(source.endpoint())) {
                    continue;
                }
                if (source.endpoint().listens() && source.camera().equals(camera)) {
                    throw new IllegalArgumentException(what + " would loop back to port " + output.port()
                            + ", on which the camera " + source.camera() + " is received; choose another port");
                }
                link(camera, source.camera(), what + " is the source of " + source.camera());
            }
        }
    }

    private void link(String from, String to, String cause) {
        readers.computeIfAbsent(Streams.key(from), _ -> new HashSet<>()).add(Streams.key(to));
        Set<String> reached = new HashSet<>();
        Deque<String> next = new ArrayDeque<>(List.of(Streams.key(to)));
        while (!next.isEmpty()) {
            if (reached.add(next.getFirst())) {
                next.addAll(readers.getOrDefault(next.getFirst(), Set.of()));
            }
            next.removeFirst();
        }
        if (reached.contains(Streams.key(from))) {
            throw new IllegalArgumentException(
                    cause + ", so the output of " + to + " would loop back into it; choose another address");
        }
    }
}
