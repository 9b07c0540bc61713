package org.secchi.media.live;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.FrameRequirements;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.InputOpener;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.RtpInput;
import org.secchi.media.rtp.RtpPort;

/** A live source to which Secchi reconnects whenever it is lost. One thread uses it. */
public final class Camera implements AutoCloseable {
    /** Is given the camera's own stream, on the thread that receives it. */
    public interface Listener {
        void connected(Track.@Nullable Audio audio);

        /** The listener takes over the packet. */
        void received(StreamPacket packet);
    }

    private final Address address;
    private final boolean udp;
    private final FrameRequirements requirements;
    private final StreamClock clock;
    private final Listener listener;

    /** It stays open between connections, so that the first keyframe of a sender that returns is not missed. */
    private @Nullable RtpPort port;

    /** With {@code udp}, RTSP carries its video over UDP. */
    public Camera(Address address, boolean udp, FrameRequirements requirements, StreamClock clock, Listener listener) {
        this.address = address;
        this.udp = udp;
        this.requirements = requirements;
        this.clock = clock;
        this.listener = listener;
    }

    /** Throws IllegalArgumentException if the address can never be a camera. */
    public static void check(Address address) {
        if (address instanceof Address.Pipe) {
            throw new IllegalArgumentException("standard input cannot be a camera; use a file or an address");
        }
        if (address instanceof Address.Url url && url.isBareRtp()) {
            var _ = RtpInput.hostAndPort(url);
        }
        InputOpener.whyUnsupported(address).ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
    }

    /** Makes one attempt, and throws SecchiException if it fails. The source's frames have the clock's times. */
    public CameraSource connect(BooleanSupplier stopped) {
        return new CameraSource(TappedInput.of(open(stopped), clock, listener), requirements);
    }

    private PacketInput open(BooleanSupplier stopped) {
        if (address instanceof Address.Url url && url.isBareRtp()) {
            port = port == null ? RtpInput.listen(url) : port;
            return new RtpInput(url, port, ConnectOptions.DEFAULT.timeout(), stopped, () -> {});
        }
        // UDP has no connection to open, and SRT retries by itself.
        return address instanceof Address.Url url
                        && !url.listens()
                        && !Set.of("udp", "srt").contains(url.scheme())
                ? CameraConnector.connect(address, udp, stopped)
                : new Demuxer(address, ConnectOptions.DEFAULT, stopped);
    }

    @Override
    public void close() {
        if (port != null) {
            port.close();
        }
    }
}
