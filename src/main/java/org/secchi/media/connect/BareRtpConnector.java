package org.secchi.media.connect;

import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.OpenOverrides;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.RtpInput;
import org.secchi.media.rtp.RtpPort;

/** Listens for bare RTP. H.264 and H.265 are received by Secchi itself, and other video by FFmpeg. One thread uses it. */
final class BareRtpConnector implements AutoCloseable {
    private final Address.Url address;

    /** It stays open between connections, so that the first keyframe of a sender that returns is not missed. */
    private @Nullable RtpPort port;

    BareRtpConnector(Address.Url address) {
        this.address = address;
    }

    /** @param onClose runs when an input that uses this object's port is closed */
    PacketInput open(ConnectOptions options, BooleanSupplier stopped, Runnable onClose) {
        RtpPort listening = port == null ? RtpInput.listen(address) : port;
        port = listening;
        try {
            return new RtpInput(address, listening, options.timeout(), stopped, onClose);
        } catch (SecchiException e) {
            if (!listening.hasOtherVideo()) {
                throw e;
            }
            OpenOverrides overrides = overridesFor(listening);
            close();
            return new Demuxer(address, options.with(overrides), stopped);
        }
    }

    /** FFmpeg needs a description of the packets, unless they are MPEG-TS with no RTP around it. */
    private static OpenOverrides overridesFor(RtpPort port) {
        InetAddress host = port.address().getAddress();
        String name = host.getHostAddress();
        boolean v6 = name.contains(":");
        int number = port.address().getPort();
        Map<String, String> options = new HashMap<>(Map.of("protocol_whitelist", "data,udp,rtp"));
        if (!host.isMulticastAddress()) {
            options.put("localaddr", name);
        }
        return port.content()
                .map(content -> "v=0\r\nc=IN " + (v6 ? "IP6 " : "IP4 ") + name + "\r\n" + content.describe(number))
                .map(sdp -> Base64.getEncoder().encodeToString(sdp.getBytes(StandardCharsets.US_ASCII)))
                .map(sdp -> new OpenOverrides(new Address.Url("data", "application/sdp;base64," + sdp), "sdp", options))
                .orElseGet(() -> new OpenOverrides(
                        new Address.Url("udp", (v6 ? "[" + name + "]" : name) + ":" + number), "mpegts", options));
    }

    @Override
    public void close() {
        if (port != null) {
            port.close();
        }
        port = null;
    }
}
