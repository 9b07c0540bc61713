package org.secchi.media.tls;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.ffmpeg.Platform;

/** Reads certificates from files and from the system's store. */
final class Certificates {
    /** Ten times a system's whole bundle. */
    private static final int MAX_FILE_SIZE = 4 << 20;

    private static final Pattern PEM = Pattern.compile("-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----");

    /** Debian, Alpine and Arch; Red Hat; SUSE. */
    private static final List<String> LINUX_BUNDLES =
            List.of("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/ca-bundle.pem");

    private static @Nullable List<X509Certificate> system;

    private Certificates() {}

    /** A PEM file may also hold keys and comments, and one bad certificate does not spoil the others. */
    static List<X509Certificate> read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String content = new String(in.readNBytes(MAX_FILE_SIZE), StandardCharsets.ISO_8859_1);
            Stream<String> each = content.contains("-----BEGIN CERTIFICATE")
                    ? PEM.matcher(content).results().map(found -> found.group())
                    : Stream.of(content);
            return each.flatMap(Certificates::parse).toList();
        }
    }

    private static Stream<X509Certificate> parse(String encoded) {
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(encoded.getBytes(StandardCharsets.ISO_8859_1)))
                    .stream()
                    .map(X509Certificate.class::cast);
        } catch (CertificateException _) {
            return Stream.empty();
        }
    }

    static String fingerprint(X509Certificate certificate) {
        try {
            return Trust.FINGERPRINT_PREFIX
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Java's own check of a chain and its names, with the system's authorities and these. */
    static X509ExtendedTrustManager validator(List<X509Certificate> more) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (X509Certificate authority :
                Stream.concat(ofSystem().stream(), more.stream()).toList()) {
            store.setCertificateEntry(String.valueOf(store.size()), authority);
        }
        return validator(store);
    }

    private static X509ExtendedTrustManager validator(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    private static synchronized List<X509Certificate> ofSystem() {
        if (system == null) {
            system = loadSystem();
        }
        return system;
    }

    /** OpenSSL's variables replace the store, as they do for curl, and so does Java's own property. */
    private static List<X509Certificate> loadSystem() {
        String file = Objects.requireNonNullElse(System.getenv("SSL_CERT_FILE"), "");
        String folders = Objects.requireNonNullElse(System.getenv("SSL_CERT_DIR"), "");
        if (!file.isEmpty() || !folders.isEmpty()) {
            Stream<File> inFolders = Stream.of(folders.split(File.pathSeparator, -1))
                    .filter(folder -> !folder.isEmpty())
                    .flatMap(folder -> Stream.ofNullable(new File(folder).listFiles(File::isFile)))
                    .flatMap(Stream::of);
            return inFiles(Stream.concat(file.isEmpty() ? Stream.of() : Stream.of(new File(file)), inFolders));
        }
        List<X509Certificate> found = System.getProperty("javax.net.ssl.trustStore") != null
                ? List.of()
                : switch (Platform.current()) {
                    case LINUX ->
                        inFiles(LINUX_BUNDLES.stream()
                                .map(File::new)
                                .filter(File::exists)
                                .limit(1));
                    case MACOS -> inStores("KeychainStore-ROOT", "KeychainStore");
                    case WINDOWS -> inStores("Windows-ROOT");
                };
        // A minimal container has no store, but Java brings one.
        return found.isEmpty() ? inStore(null).toList() : found;
    }

    private static List<X509Certificate> inFiles(Stream<File> files) {
        return files.flatMap(file -> {
                    try {
                        return read(file.toPath()).stream();
                    } catch (IOException e) {
                        Log.warning("cannot read the certificates in " + file + ": " + SecchiException.reason(e));
                        return Stream.empty();
                    }
                })
                .distinct()
                .toList();
    }

    private static List<X509Certificate> inStores(String... types) {
        return Stream.of(types).flatMap(Certificates::inStore).toList();
    }

    /** Without a type, it is Java's own store. */
    private static Stream<X509Certificate> inStore(@Nullable String type) {
        try {
            KeyStore store = type == null ? null : KeyStore.getInstance(type);
            if (store != null) {
                store.load(null, null);
            }
            return Stream.of(validator(store).getAcceptedIssuers());
        } catch (GeneralSecurityException | IOException e) {
            Log.debug("cannot read the certificate store " + type + ": " + e);
            return Stream.empty();
        }
    }
}
