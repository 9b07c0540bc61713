package org.secchi.media.tls;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.secchi.SecchiException;

/**
 * Which TLS servers are accepted beside those that the system's store vouches for.
 *
 * @param entries what the user named
 * @param insecure whether any server is accepted
 * @param syntax how the user would add to this
 */
public record Trust(List<Entry> entries, boolean insecure, Syntax syntax) {
    public static final Trust SYSTEM = new Trust(List.of(), false, Syntax.FLAG);

    static final String FINGERPRINT_PREFIX = "sha256:";

    /** A fingerprint, which has no certificates, or a file of them. */
    public record Entry(String name, List<X509Certificate> certificates) {}

    /** The ways to give the two settings, so that an error can quote the one that the user needs. */
    public enum Syntax {
        FLAG("add --trust ", "", "--insecure"),
        SETTINGS_FILE("give the camera the key 'trust: ", "'", "'insecure: true'"),
        JAVA("use Options.trust(\"", "\")", "Options.insecure()");

        private final String before;
        private final String after;
        private final String optOut;

        Syntax(String before, String after, String optOut) {
            this.before = before;
            this.after = after;
            this.optOut = optOut;
        }

        String trusting(String fingerprint) {
            return before + fingerprint + after;
        }

        String optOut() {
            return optOut;
        }
    }

    /**
     * Also accepts the server that has this very certificate, whatever its names and dates, and any server for which an
     * authority in the file vouches.
     *
     * @param certificate a PEM or DER file, or {@code sha256:} and a fingerprint
     * @throws IllegalArgumentException if it is neither
     */
    public Trust with(String certificate) {
        Entry entry = certificate.toLowerCase(Locale.ROOT).startsWith(FINGERPRINT_PREFIX)
                ? fingerprint(certificate)
                : file(certificate);
        return new Trust(Stream.concat(entries.stream(), Stream.of(entry)).toList(), insecure, syntax);
    }

    /** Browsers and OpenSSL show a fingerprint in capitals, with colons or spaces. */
    private static Entry fingerprint(String text) {
        String digits = text.substring(FINGERPRINT_PREFIX.length()).replaceAll("[: ]", "");
        if (!digits.matches("\\p{XDigit}{64}")) {
            throw new IllegalArgumentException("a fingerprint to trust is sha256: and 64 hexadecimal digits");
        }
        return new Entry(FINGERPRINT_PREFIX + digits.toLowerCase(Locale.ROOT), List.of());
    }

    private static Entry file(String name) {
        try {
            List<X509Certificate> certificates = Certificates.read(Path.of(name));
            if (certificates.isEmpty()) {
                throw new IllegalArgumentException("cannot trust " + name + ": it holds no certificate in PEM or DER");
            }
            return new Entry(name, certificates);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot trust " + name + ": " + SecchiException.reason(e), e);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("cannot trust " + name + ": it is no file's name", e);
        }
    }

    public Trust withoutChecks() {
        return new Trust(entries, true, syntax);
    }

    public Trust givenAs(Syntax other) {
        return new Trust(entries, insecure, other);
    }

    List<X509Certificate> certificates() {
        return entries.stream().flatMap(entry -> entry.certificates.stream()).toList();
    }

    boolean pins(X509Certificate certificate) {
        String fingerprint = Certificates.fingerprint(certificate);
        return entries.stream()
                .anyMatch(entry -> entry.name.equals(fingerprint) || entry.certificates.contains(certificate));
    }
}
