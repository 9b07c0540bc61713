package org.secchi.cli.options;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.secchi.server.ServiceSettings;
import org.secchi.server.access.Access;
import org.secchi.server.access.Limits;
import org.secchi.server.access.Password;
import org.secchi.server.access.TlsIdentity;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.record.StorageSettings;
import picocli.CommandLine.Option;

/** The flags that concern the service as a whole. */
public final class ServiceFlags {
    private static final int MAX_VIEWERS = 1000;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description =
                    "Where to listen. Default: 127.0.0.1. Beyond this machine, as with 0.0.0.0, set SECCHI_PASSWORD.")
    private String bind = "127.0.0.1";

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.ToPort.class,
            description = "For the page and the API. Default: 8080. 0 is any free port.")
    private int httpPort = 8080;

    @Option(
            names = "--rtsp-port",
            paramLabel = "PORT",
            converter = Converters.ToPort.class,
            description = "For players. Default: 8554.")
    private int rtspPort = 8554;

    @Option(names = "--no-auth", description = "Listen beyond this machine without a password.")
    private boolean noAuth;

    @Option(
            names = "--host",
            paramLabel = "NAME",
            description = "A domain name under which a service without a password is reached.")
    private List<String> hosts = new ArrayList<>();

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "A PEM certificate, followed by its chain. Both ports then speak only HTTPS and RTSPS.")
    private @Nullable Path tlsCertificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "That certificate's private key, in PEM.")
    private @Nullable Path tlsKey;

    @Option(
            names = "--max-viewers",
            paramLabel = "N",
            converter = Converters.ToInteger.class,
            description = "Over all streams. Default: 64.")
    private int maxViewers = 64;

    @Option(
            names = "--idle-timeout",
            paramLabel = "SECONDS",
            converter = Converters.ToDecimal.class,
            description = "How long a client may neither ask nor read. Default: 60.")
    private double idleTimeout = 60;

    @Option(
            names = "--record",
            paramLabel = "DIR",
            description =
                    "Record every camera here. Without it, the page's button records to a folder named recordings.")
    private @Nullable Path folder;

    @Option(names = "--record-on-request", description = "With --record, wait for the page's button or the API.")
    private boolean onRequest;

    @Option(
            names = "--record-limit",
            paramLabel = "SIZE",
            converter = Converters.ToBytes.class,
            description = "Delete the oldest recordings beyond this size, such as 500GB. Default: never.")
    private @Nullable Long limit;

    /** An empty password means that there is none. */
    public ServiceSettings settings(String password, List<StreamSettings> cameras) {
        InetAddress address = address();
        if (!address.isLoopbackAddress() && password.isEmpty() && !noAuth) {
            throw new IllegalArgumentException(
                    "--bind " + bind + " lets other machines in; set SECCHI_PASSWORD, or give --no-auth");
        }
        if (maxViewers < 1 || maxViewers > MAX_VIEWERS) {
            throw new IllegalArgumentException(
                    "--max-viewers must be from 1 to " + MAX_VIEWERS + ", not " + maxViewers);
        }
        Access access = new Access(
                password.isEmpty() ? null : new Password(password),
                hosts.stream().map(host -> host.toLowerCase(Locale.ROOT)).collect(Collectors.toSet()),
                new Limits(maxViewers, CameraFlags.seconds("--idle-timeout", idleTimeout, 2)),
                tls());
        StorageSettings storage = new StorageSettings(
                Objects.requireNonNullElse(folder, Path.of("recordings")),
                folder != null && !onRequest,
                limit == null ? OptionalLong.empty() : OptionalLong.of(limit));
        return new ServiceSettings(address, httpPort, rtspPort, access, storage, cameras);
    }

    private @Nullable TlsIdentity tls() {
        if (tlsCertificate == null && tlsKey == null) {
            return null;
        }
        if (tlsCertificate == null || tlsKey == null) {
            throw new IllegalArgumentException("--tls-cert and --tls-key go together; they may name the same file");
        }
        return new TlsIdentity(tlsCertificate, tlsKey);
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(bind);
        } catch (UnknownHostException _) {
            throw new IllegalArgumentException(
                    "--bind must be an address of this machine, such as 127.0.0.1 or 0.0.0.0, not '" + bind + "'");
        }
    }
}
