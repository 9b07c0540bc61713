package org.secchi.media.tls;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** Checks a server's certificate during the handshake, and says in plain words why one is refused. */
final class CertificateCheck extends X509ExtendedTrustManager {
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;
    private static final int MAX_QUOTED = 120;

    private final Trust trust;
    private final ServerAddress server;
    private @Nullable X509ExtendedTrustManager validator;

    /** Its message is for the user. */
    static final class Refusal extends CertificateException {
        private static final long serialVersionUID = 1L;

        Refusal(String message, Exception cause) {
            super(message, cause);
        }
    }

    CertificateCheck(Trust trust, ServerAddress server) {
        this.trust = trust;
        this.server = server;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String keyExchange, Socket socket)
            throws CertificateException {
        if (trust.insecure() || trust.pins(chain[0])) {
            return;
        }
        try {
            // Java does not look at the dates of a certificate that is itself in the store.
            chain[0].checkValidity();
            validator().checkServerTrusted(chain, keyExchange, socket);
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            throw new Refusal(
                    "the certificate of " + server + " " + faultOf(chain, keyExchange, e)
                            + ", so nothing was sent; if it is the right one, "
                            + trust.syntax().trusting(Certificates.fingerprint(chain[0])) + " to accept it, or "
                            + trust.syntax().optOut() + " to accept any",
                    e);
        }
    }

    /** Reading the system's store takes a while, and a pinned certificate does not need it. */
    private synchronized X509ExtendedTrustManager validator() throws GeneralSecurityException, IOException {
        if (validator == null) {
            validator = Certificates.validator(trust.certificates());
        }
        return validator;
    }

    private String faultOf(X509Certificate[] chain, String keyExchange, Exception cause) {
        X509Certificate own = chain[0];
        if (!isIssuerKnown(chain)) {
            String pinned = trust.entries().isEmpty() ? "" : "is not among those that you trust, and ";
            return pinned
                    + (own.getIssuerX500Principal().equals(own.getSubjectX500Principal())
                            ? "is self-signed"
                            : "is signed by " + nameOf(chain[chain.length - 1].getIssuerX500Principal())
                                    + ", an authority that this machine does not know");
        }
        Optional<String> dates = Stream.of(chain)
                .flatMap(certificate -> faultInDates(certificate).stream()
                        .map(fault -> (certificate.equals(own) ? "" : "is signed by one that ") + fault))
                .findFirst();
        if (dates.isPresent()) {
            return dates.get() + " (this machine's date is " + day(Instant.now()) + ")";
        }
        try {
            // Without the socket, Java checks all but the name.
            validator().checkServerTrusted(chain, keyExchange);
        } catch (GeneralSecurityException | IOException | RuntimeException e) {
            return "is not valid (" + quoted(rootMessage(e)) + ")";
        }
        String reason = rootMessage(cause);
        return reason.matches("(?i).*\\bnames?\\b.*")
                ? "is for " + namesIn(own) + ", not for " + server.host()
                : "is not valid (" + quoted(reason) + ")";
    }

    private boolean isIssuerKnown(X509Certificate[] chain) {
        try {
            return Stream.of(validator().getAcceptedIssuers())
                    .anyMatch(authority -> Stream.of(chain).anyMatch(link -> isSignedBy(link, authority)));
        } catch (GeneralSecurityException | IOException _) {
            return false;
        }
    }

    private static boolean isSignedBy(X509Certificate certificate, X509Certificate authority) {
        try {
            if (certificate.getIssuerX500Principal().equals(authority.getSubjectX500Principal())) {
                certificate.verify(authority.getPublicKey());
                return true;
            }
            return certificate.equals(authority);
        } catch (GeneralSecurityException _) {
            return false;
        }
    }

    private static Optional<String> faultInDates(X509Certificate certificate) {
        Instant from = certificate.getNotBefore().toInstant();
        Instant to = certificate.getNotAfter().toInstant();
        if (Instant.now().isAfter(to)) {
            return Optional.of("expired on " + day(to));
        }
        return Instant.now().isBefore(from) ? Optional.of("is not valid until " + day(from)) : Optional.empty();
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    private static String namesIn(X509Certificate certificate) {
        try {
            String names = Stream.ofNullable(certificate.getSubjectAlternativeNames())
                    .flatMap(Collection::stream)
                    .filter(name -> List.<Object>of(DNS_NAME, IP_ADDRESS).contains(name.getFirst()))
                    .map(name -> String.valueOf(name.get(1)))
                    .collect(Collectors.joining(" and "));
            return names.isEmpty() ? nameOf(certificate.getSubjectX500Principal()) : quoted(names);
        } catch (CertificateParsingException _) {
            return nameOf(certificate.getSubjectX500Principal());
        }
    }

    private static String nameOf(X500Principal principal) {
        return "'" + quoted(principal.getName()) + "'";
    }

    private static String rootMessage(Throwable failure) {
        return failure.getCause() == null ? String.valueOf(failure.getMessage()) : rootMessage(failure.getCause());
    }

    /** The server chose this text, and it goes to a terminal. */
    private static String quoted(String text) {
        String printable = text.replaceAll("\\p{C}", "?");
        return printable.length() > MAX_QUOTED ? printable.substring(0, MAX_QUOTED) + "..." : printable;
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
        throw notForThis();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String keyExchange, SSLEngine engine)
            throws CertificateException {
        throw notForThis();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
        throw notForThis();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String keyExchange, Socket socket)
            throws CertificateException {
        throw notForThis();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String keyExchange, SSLEngine engine)
            throws CertificateException {
        throw notForThis();
    }

    private static CertificateException notForThis() {
        return new CertificateException("this checks only the server of a socket");
    }
}
