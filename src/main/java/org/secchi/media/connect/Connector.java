package org.secchi.media.connect;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.input.ConnectOptions;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.PacketInput;

/** Opens one address, as often as it is asked. It keeps what it has learnt of the camera, and any port it listens on. */
public final class Connector implements AutoCloseable {
    private final Address address;
    private final @Nullable RtspConnector rtsp;
    private final @Nullable BareRtpConnector rtp;

    public Connector(Address address, RtspTransport transport) {
        this.address = address;
        rtsp = address instanceof Address.Url url && url.scheme().startsWith("rtsp") && !url.listens()
                ? new RtspConnector(url, transport)
                : null;
        rtp = address instanceof Address.Url url && url.isBareRtp() ? new BareRtpConnector(url) : null;
    }

    /** Opens an address for a single run. Closing the input releases everything. */
    public static PacketInput openOnce(Address address, ConnectOptions options, BooleanSupplier stopped) {
        Connector connector = new Connector(address, RtspTransport.AUTO);
        try {
            return connector.open(options, stopped, connector::close);
        } catch (RuntimeException e) {
            connector.close();
            throw e;
        }
    }

    /** Makes one attempt. Two threads may do so at once, except for bare RTP. */
    public PacketInput open(ConnectOptions options, BooleanSupplier stopped) {
        return open(options, stopped, () -> {});
    }

    private PacketInput open(ConnectOptions options, BooleanSupplier stopped, Runnable onClose) {
        if (rtsp != null) {
            return rtsp.open(options, stopped);
        }
        if (rtp != null) {
            return rtp.open(options, stopped, onClose);
        }
        return address instanceof Address.Url url && url.scheme().startsWith("http") && !url.listens()
                ? new HttpConnector(url, options, stopped).open()
                : new Demuxer(address, options, stopped);
    }

    @Override
    public void close() {
        if (rtp != null) {
            rtp.close();
        }
    }
}
