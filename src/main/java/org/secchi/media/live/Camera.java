package org.secchi.media.live;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.FrameRequirements;
import org.secchi.media.connect.Connector;
import org.secchi.media.connect.RtspTransport;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.InputOpener;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.RtpInput;

/** A live source to which Secchi reconnects whenever it is lost. One thread uses it. */
public final class Camera implements AutoCloseable {
    /** Is given the camera's own stream, on the thread that receives it. */
    public interface Listener {
        void connected(Track.@Nullable Audio audio);

        /** The listener takes over the packet. */
        void received(StreamPacket packet);
    }

    private final Address address;
    private final Connector connector;
    private final FrameRequirements requirements;
    private final StreamClock clock;
    private final Listener listener;

    /** Whether a login in the address has been accepted, and not refused since. */
    private boolean loggedIn;

    public Camera(
            Address address,
            RtspTransport transport,
            FrameRequirements requirements,
            StreamClock clock,
            Listener listener) {
        this.address = address;
        connector = new Connector(address, transport);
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
        // UDP has no connection to open, and SRT retries by itself. A second connection would try a wrong password
        // twice.
        boolean redials = address instanceof Address.Url url
                && !url.listens()
                && !Set.of("rtp", "udp", "srt").contains(url.scheme())
                && (loggedIn || url.user().isEmpty());
        try {
            PacketInput input = redials
                    ? CameraConnector.connect(connector, stopped)
                    : connector.open(ConnectOptions.DEFAULT, stopped);
            loggedIn = true;
            return input;
        } catch (SecchiException e) {
            loggedIn &= !e.isRefusedLogin();
            throw e;
        }
    }

    @Override
    public void close() {
        connector.close();
    }
}
