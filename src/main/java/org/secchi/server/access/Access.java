package org.secchi.server.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the service.
 *
 * @param password null if none is required
 * @param hosts the host names, besides its addresses, under which a service without a password answers a browser
 * @param tls null if nothing is encrypted
 * @param logins shared by both ports, since they have one password
 */
public record Access(
        @Nullable Password password,
        Set<String> hosts,
        Limits limits,
        @Nullable TlsIdentity tls,
        LoginThrottle logins) {
    public Access(@Nullable Password password, Set<String> hosts, Limits limits, @Nullable TlsIdentity tls) {
        this(password, hosts, limits, tls, new LoginThrottle(System::nanoTime));
    }

    /** The scheme of the service's addresses for {@code http} or {@code rtsp}. */
    public String scheme(String protocol) {
        return tls == null ? protocol : protocol + "s";
    }
}
