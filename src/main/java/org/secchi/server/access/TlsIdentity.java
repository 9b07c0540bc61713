package org.secchi.server.access;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;

/** The certificate and the key with which the service speaks HTTPS and RTSPS. */
public final class TlsIdentity {
    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

    private final Path certificateFile;
    private final Path keyFile;
    private final X509Certificate certificate;
    private final SSLContext context;

    /** Throws IllegalArgumentException, with a message for the user, unless the two files make a usable pair. */
    public TlsIdentity(Path certificateFile, Path keyFile) {
        this.certificateFile = certificateFile;
        this.keyFile = keyFile;
        List<X509Certificate> chain = new PemFile("--tls-cert", certificateFile).certificates();
        certificate = chain.getFirst();
        PublicKey publicKey = certificate.getPublicKey();
        try {
            Signature signature = Signature.getInstance(SIGNATURES.getOrDefault(publicKey.getAlgorithm(), "none"));
            Optional<PrivateKey> key = new PemFile("--tls-key", keyFile).privateKeyLike(publicKey);
            if (key.isEmpty() || !isPair(signature, key.get(), publicKey)) {
                throw new IllegalArgumentException(
                        "--tls-key " + keyFile + " is not the key of the first certificate in " + certificateFile);
            }
            context = contextFor(key.get(), chain);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException(
                    "--tls-cert " + certificateFile
                            + " has a kind of key that cannot be used; use RSA, Ed25519, or EC on P-256, P-384 or P-521",
                    e);
        }
    }

    private static boolean isPair(Signature signature, PrivateKey key, PublicKey publicKey)
            throws GeneralSecurityException {
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        try {
            return signature.verify(signed);
        } catch (SignatureException _) {
            // A key of another length gives a signature that cannot even be read.
            return false;
        }
    }

    private static SSLContext contextFor(PrivateKey key, List<X509Certificate> chain)
            throws GeneralSecurityException, IOException {
        // The store stays in memory. Unlike PKCS12, this kind takes intermediate certificates in any order.
        KeyStore store = KeyStore.getInstance("JKS");
        char[] noPassword = {};
        store.load(null, noPassword);
        store.setKeyEntry("secchi", key, noPassword, chain.toArray(X509Certificate[]::new));
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, noPassword);
        SSLContext context = SSLContext.getInstance("TLS");
        // Clients show no certificates, so there is nothing to trust.
        context.init(keys.getKeyManagers(), new TrustManager[0], null);
        return context;
    }

    SSLEngine newEngine() {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        return engine;
    }

    /** It is no reason not to start, since this machine's clock may be what is wrong. */
    public Optional<String> validityWarning(Instant now) {
        Instant from = certificate.getNotBefore().toInstant();
        Instant until = certificate.getNotAfter().toInstant();
        return now.isBefore(from) || now.isAfter(until)
                ? Optional.of("the certificate " + certificateFile
                        + (now.isBefore(from) ? " is not valid until " + from : " expired on " + until)
                        + ", so clients will refuse it")
                : Optional.empty();
    }

    public Path certificateFile() {
        return certificateFile;
    }

    public Path keyFile() {
        return keyFile;
    }
}
