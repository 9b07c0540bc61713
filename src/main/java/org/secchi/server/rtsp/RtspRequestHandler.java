package org.secchi.server.rtsp;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.rtsp.RtspMethods;
import io.netty.handler.codec.rtsp.RtspResponseStatuses;
import io.netty.handler.codec.rtsp.RtspVersions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;
import org.secchi.media.rtp.RtpPacketizer;
import org.secchi.server.access.Access;
import org.secchi.server.access.Limits;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.camera.Streams;
import org.secchi.server.fanout.PacketHub;

/** Answers one connection's requests (RFC 2326), and holds its session, which ends with the connection. */
final class RtspRequestHandler implements AutoCloseable {
    static final String METHODS = "OPTIONS, DESCRIBE, SETUP, PLAY, PAUSE, TEARDOWN, GET_PARAMETER, SET_PARAMETER";

    private final Streams streams;
    private final Limits limits;
    private final boolean encrypted;
    private final Channel channel;
    private final Runnable onProgress;
    private @Nullable RtspSession session;
    private boolean described;

    RtspRequestHandler(Streams streams, Access access, Channel channel, Runnable onProgress) {
        this.streams = streams;
        limits = access.limits();
        encrypted = access.tls() != null;
        this.channel = channel;
        this.onProgress = onProgress;
    }

    static FullHttpResponse response(HttpResponseStatus status) {
        return new DefaultFullHttpResponse(RtspVersions.RTSP_1_0, status);
    }

    static FullHttpResponse response(HttpResponseStatus status, String type, String body) {
        FullHttpResponse response = response(status);
        response.content().writeCharSequence(body, StandardCharsets.UTF_8);
        response.headers()
                .set("Content-Type", type)
                .set("Content-Length", response.content().readableBytes());
        return response;
    }

    /** Throws {@link RtspException} for a request that is refused. */
    FullHttpResponse answer(HttpRequest request) {
        FullHttpResponse response = response(RtspResponseStatuses.OK);
        switch (request.method().name()) {
            case "OPTIONS" -> response.headers().set("Public", METHODS);
            case "DESCRIBE" -> response = describe(pathOf(request));
            case "SETUP" -> response.headers().set("Transport", setUp(request));
            case "PLAY" -> {
                String base = pathOf(request).base();
                // The session's packets queue up behind this answer, since they are written from another thread.
                Map<Integer, Integer> sequences = sessionOf(request).play();
                response.headers()
                        .set("Range", "npt=0.000-")
                        .set(
                                "RTP-Info",
                                sequences.entrySet().stream()
                                        .map(next ->
                                                "url=" + base + "/track=" + next.getKey() + ";seq=" + next.getValue())
                                        .collect(Collectors.joining(",")));
            }
            case "PAUSE" -> sessionOf(request).pause();
            case "TEARDOWN" -> close();
            case "GET_PARAMETER", "SET_PARAMETER" -> {}
            default -> throw new RtspException(RtspResponseStatuses.METHOD_NOT_ALLOWED, "This server only plays.");
        }
        if (session != null) {
            response.headers()
                    .set("Session", session.id() + ";timeout=" + limits.idle().toSeconds());
        }
        return response;
    }

    boolean hasSession() {
        return session != null;
    }

    /** Whether the player has sent an RTCP report over UDP since the last call. */
    boolean receiveReports() {
        return session != null && session.receiveReports();
    }

    /** Whether the request is for a feed that has had no frame yet, as just after the start. */
    boolean awaitsFirstFrame(HttpRequest request) {
        return List.of(RtspMethods.DESCRIBE, RtspMethods.SETUP).contains(request.method())
                && RtspPath.parse(request.uri())
                        .flatMap(path -> streams.named(path.name())
                                .map(stream -> stream.hub(path.feed()).video().isEmpty()))
                        .orElse(false);
    }

    private FullHttpResponse describe(RtspPath path) {
        StringBuilder sdp = new StringBuilder(
                "v=0\r\no=- 0 0 IN IP4 0.0.0.0\r\ns=Secchi\r\nc=IN IP4 0.0.0.0\r\nt=0 0\r\na=control:*\r\na=range:npt=now-\r\n");
        List<Track> tracks = tracksOf(path);
        try (StreamPacket keyframe =
                streamOf(path).hub(path.feed()).cachedKeyframe().orElse(null)) {
            if (keyframe != null && !RtpPacketizer.carries(keyframe)) {
                throw new RtspException(
                        RtspResponseStatuses.UNSUPPORTED_MEDIA_TYPE,
                        "RTP cannot carry this camera's " + keyframe.track().codecName()
                                + ". The enhanced stream plays.");
            }
        }
        for (int number = 0; number < tracks.size(); number++) {
            try (RtpPacketizer packetizer = new RtpPacketizer(tracks.get(number), RtspSession.FIRST_SEQUENCE, false)) {
                sdp.append(packetizer.sdp())
                        .append("a=control:track=")
                        .append(number)
                        .append("\r\n");
            } catch (SecchiException e) {
                if (number == 0) {
                    throw new RtspException(RtspResponseStatuses.UNSUPPORTED_MEDIA_TYPE, e.getMessage() + ".");
                }
            }
        }
        FullHttpResponse response = response(RtspResponseStatuses.OK, "application/sdp", sdp.toString());
        described = true;
        response.headers().set("Content-Base", path.base() + "/");
        return response;
    }

    private String setUp(HttpRequest request) {
        RtspPath path = pathOf(request);
        LiveStream stream = streamOf(path);
        List<Track> tracks = tracksOf(path);
        if (path.track() >= tracks.size()) {
            throw new RtspException(RtspResponseStatuses.NOT_FOUND, "The stream has no sound.");
        }
        Transport transport = Transport.choose(request.headers().get("Transport", ""), path.track(), !encrypted)
                .orElseThrow(() -> new RtspException(
                        RtspResponseStatuses.UNSUPPORTED_TRANSPORT,
                        encrypted
                                ? "Ask for RTP/AVP/TCP, since UDP would not be encrypted."
                                : "Ask for unicast RTP/AVP, over TCP or UDP."));
        // A player that got nothing over UDP starts again on the same connection.
        RtspSession target = request.headers().contains("Session") ? sessionOf(request) : null;
        if (target == null || !target.canAddTrackOf(stream, path.feed())) {
            close();
            Runnable releaseViewer = stream.admitViewer()
                    .orElseThrow(() ->
                            new RtspException(RtspResponseStatuses.NOT_ENOUGH_BANDWIDTH, limits.viewerLimitMessage()));
            target = new RtspSession(stream, path.feed(), releaseViewer, onProgress, () -> {
                var _ = channel.close();
            });
            session = target;
        }
        RtpSender sender = senderFor(transport);
        // Debian's VLC has only a SAT>IP client, which asks for no description and expects MPEG-TS.
        boolean inMpegTs = !described && transport.udp() && !request.uri().contains("/track=");
        target.add(path.track(), tracks.get(path.track()), inMpegTs, sender);
        return sender.transportHeader();
    }

    private RtpSender senderFor(Transport transport) {
        if (!transport.udp()) {
            return new TcpRtpSender(channel.pipeline().context(InterleavedDecoder.class), transport);
        }
        try {
            return UdpRtpSender.open(
                    ((InetSocketAddress) channel.localAddress()).getAddress(),
                    ((InetSocketAddress) channel.remoteAddress()).getAddress(),
                    transport);
        } catch (IOException _) {
            throw new RtspException(RtspResponseStatuses.UNSUPPORTED_TRANSPORT, "No UDP ports are free. Use TCP.");
        }
    }

    private static RtspPath pathOf(HttpRequest request) {
        return RtspPath.parse(request.uri())
                .orElseThrow(() -> new RtspException(RtspResponseStatuses.NOT_FOUND, "Ask for /NAME or /NAME/raw."));
    }

    private LiveStream streamOf(RtspPath path) {
        return streams.named(path.name())
                .orElseThrow(() -> new RtspException(RtspResponseStatuses.NOT_FOUND, "There is no such stream."));
    }

    private List<Track> tracksOf(RtspPath path) {
        PacketHub hub = streamOf(path).hub(path.feed());
        Track video = hub.video()
                .orElseThrow(() -> new RtspException(
                        RtspResponseStatuses.SERVICE_UNAVAILABLE, "The camera has sent no coded video yet."));
        Track sound = hub.sound();
        return sound != null && RtpPacketizer.carries(sound) ? List.of(video, sound) : List.of(video);
    }

    private RtspSession sessionOf(HttpRequest request) {
        if (session == null
                || !request.headers()
                        .get("Session", "")
                        .split(";", 2)[0]
                        .strip()
                        .equals(session.id())) {
            throw new RtspException(
                    RtspResponseStatuses.SESSION_NOT_FOUND, "A session lasts as long as its connection.");
        }
        return session;
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
        session = null;
    }
}
