package org.secchi.server.access;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.secchi.SecchiException;

/**
 * The certificates and the private key in a PEM file. A bad file throws IllegalArgumentException. Java 25 has a PEM
 * reader only as a preview, and Netty's needs Bouncy Castle for OpenSSL's traditional keys.
 */
final class PemFile {
    private static final int MAX_BYTES = 1 << 18;
    private static final Pattern BLOCK = Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----");
    private static final int DER_OCTET_STRING = 0x04;
    private static final int DER_SEQUENCE = 0x30;
    private static final byte[] DER_VERSION_0 = {2, 1, 0};

    private final String name;
    private final List<MatchResult> blocks;

    PemFile(String flag, Path path) {
        name = flag + " " + path;
        try (InputStream file = Files.newInputStream(path)) {
            blocks = BLOCK.matcher(new String(file.readNBytes(MAX_BYTES), StandardCharsets.ISO_8859_1))
                    .results()
                    .toList();
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + name + ": " + SecchiException.reason(e), e);
        }
    }

    /** There is at least one. */
    List<X509Certificate> certificates() {
        List<X509Certificate> chain = new ArrayList<>();
        for (MatchResult block : blocks) {
            if (block.group(1).equals("CERTIFICATE")) {
                try {
                    chain.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(bytesOf(block))));
                } catch (CertificateException e) {
                    throw new IllegalArgumentException(name + " holds a damaged certificate", e);
                }
            }
        }
        if (chain.isEmpty()) {
            throw new IllegalArgumentException(
                    name + " holds no certificate in PEM form, from BEGIN CERTIFICATE to END CERTIFICATE");
        }
        return chain;
    }

    /** Returns nothing if the key cannot be read as one of the public key's kind. */
    Optional<PrivateKey> privateKeyLike(PublicKey publicKey) {
        MatchResult block = blocks.stream()
                .filter(candidate -> candidate.group(1).matches("((RSA|EC|ENCRYPTED) )?PRIVATE KEY"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        name + " holds no private key in PEM form, from BEGIN PRIVATE KEY to END PRIVATE KEY"));
        if (block.group(1).startsWith("ENCRYPTED") || block.group(2).contains(",ENCRYPTED")) {
            throw new IllegalArgumentException(
                    name + " needs a passphrase; make a copy without one by: openssl pkey -in KEY -out COPY");
        }
        byte[] pkcs8 = block.group(1).equals("PRIVATE KEY") ? bytesOf(block) : asPkcs8(bytesOf(block), publicKey);
        try {
            return Optional.of(
                    KeyFactory.getInstance(publicKey.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8)));
        } catch (GeneralSecurityException _) {
            return Optional.empty();
        }
    }

    private byte[] bytesOf(MatchResult block) {
        try {
            return Base64.getDecoder().decode(block.group(2).replaceAll("\\s", ""));
        } catch (IllegalArgumentException _) {
            throw new IllegalArgumentException(name + " is damaged after BEGIN " + block.group(1));
        }
    }

    /** PKCS #8 is a PKCS #1 or SEC 1 key after a version and the algorithm, with which a public key also starts. */
    private static byte[] asPkcs8(byte[] traditional, PublicKey publicKey) {
        byte[] info = publicKey.getEncoded();
        int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
        // The identifier of RSA or of a named curve is short enough for a length of one byte.
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
        return der(DER_SEQUENCE, DER_VERSION_0, algorithm, der(DER_OCTET_STRING, traditional));
    }

    private static byte[] der(int tag, byte[]... parts) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(content::writeBytes);
        int length = content.size();
        ByteBuffer element = ByteBuffer.allocate(length + 4).put((byte) tag);
        if (length < 0x80) {
            element.put((byte) length);
        } else if (length <= 0xFF) {
            element.put((byte) 0x81).put((byte) length);
        } else {
            element.put((byte) 0x82).putShort((short) length);
        }
        element.put(content.toByteArray());
        return Arrays.copyOf(element.array(), element.position());
    }
}
