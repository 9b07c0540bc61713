package org.secchi.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.secchi.media.tls.Trust;
import picocli.CommandLine.Option;

/** The flags that say which TLS servers a source or a destination may be. */
public final class TrustFlags {
    @Option(
            names = "--trust",
            paramLabel = "CERT",
            description =
                    "Accept a camera's or server's own certificate, or its authority's: a file, or sha256: and a fingerprint.")
    private List<String> trusted = new ArrayList<>();

    @Option(names = "--insecure", description = "Do not check the certificates of cameras and servers.")
    private boolean insecure;

    public Trust trust() {
        Trust trust = insecure ? Trust.SYSTEM.withoutChecks() : Trust.SYSTEM;
        for (String certificate : trusted) {
            trust = trust.with(certificate);
        }
        return trust;
    }
}
