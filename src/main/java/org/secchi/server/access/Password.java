package org.secchi.server.access;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The one login of the service. It compares in constant time, and never reveals the secret. */
public final class Password {
    public static final String USER = "secchi";
    public static final String REALM = "Secchi";

    private static final Pattern DIGEST_FIELD = Pattern.compile("\\b(\\w++) *+= *(?:\"([^\"]*)\"|([^, ]*))");
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String secret;

    public Password(String secret) {
        this.secret = secret;
    }

    /** 128 random bits, in hexadecimal. */
    public static String randomToken() {
        byte[] bytes = new byte[16];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public static boolean constantTimeEquals(String expected, String given) {
        return MessageDigest.isEqual(given.getBytes(StandardCharsets.UTF_8), expected.getBytes(StandardCharsets.UTF_8));
    }

    public static boolean isBasic(String header) {
        return header.regionMatches(true, 0, "Basic ", 0, 6);
    }

    /** Checks an Authorization header of the Basic scheme. */
    public boolean matchesBasic(String header) {
        String expected = Base64.getEncoder().encodeToString((USER + ":" + secret).getBytes(StandardCharsets.UTF_8));
        return isBasic(header)
                && constantTimeEquals(expected, header.substring(6).strip());
    }

    /** A player that reconnects may first answer its old challenge, which is no guess at the password. */
    public static boolean isDigestFor(String header, String nonce) {
        return header.regionMatches(true, 0, "Digest ", 0, 7)
                && nonce.equals(digestFields(header).get("nonce"));
    }

    /** Checks an Authorization header that answers a challenge with this nonce and no qop (RFC 2069, as RTSP players do). */
    public boolean matchesDigest(String header, String method, String nonce) {
        Map<String, String> fields = digestFields(header);
        String expected =
                md5(md5(USER + ":" + REALM + ":" + secret) + ":" + nonce + ":" + md5(method + ":" + fields.get("uri")));
        return isDigestFor(header, nonce)
                && constantTimeEquals(
                        expected, fields.getOrDefault("response", "").toLowerCase(Locale.ROOT));
    }

    private static Map<String, String> digestFields(String header) {
        Map<String, String> fields = new HashMap<>();
        DIGEST_FIELD
                .matcher(header)
                .results()
                .forEach(field -> fields.put(
                        field.group(1).toLowerCase(Locale.ROOT),
                        Objects.requireNonNullElse(field.group(2), field.group(3))));
        return fields;
    }

    private static String md5(String text) {
        return digest("MD5", text);
    }

    static String digest(String algorithm, String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm).digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
