package org.secchi.media.connect;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to log in that a camera offers: Basic, or Digest as in RFC 7616. FFmpeg answers only the last Digest challenge,
 * and only with MD5.
 *
 * @param scheme in lower case, as are the parameters' names
 */
record LoginChallenge(String scheme, Map<String, String> parameters) {
    /** A parameter, or else the name of a scheme. One header may hold several challenges. */
    private static final Pattern ITEM =
            Pattern.compile("([\\w-]++)(?:\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,]*+)))?");

    private static final Map<String, String> HASHES =
            Map.of("MD5", "MD5", "SHA-256", "SHA-256", "SHA-512-256", "SHA-512/256");

    static List<LoginChallenge> in(ControlMessage reply) {
        List<LoginChallenge> found = new ArrayList<>();
        for (String header : reply.header("WWW-Authenticate")) {
            for (Matcher item = ITEM.matcher(header); item.find(); ) {
                String name = item.group(1).toLowerCase(Locale.ROOT);
                String value =
                        item.group(2) == null ? item.group(3) : item.group(2).replaceAll("\\\\(.)", "$1");
                if (value == null) {
                    found.add(new LoginChallenge(name, new HashMap<>()));
                } else if (!found.isEmpty()) {
                    found.getLast().parameters.put(name, value);
                }
            }
        }
        return found;
    }

    /** The first Digest challenge that can be answered here, or else a Basic one. */
    static Optional<LoginChallenge> best(List<LoginChallenge> offered) {
        return Stream.concat(
                        offered.stream().filter(each -> each.isDigest() && each.hashName() != null),
                        offered.stream().filter(each -> each.scheme.equals("basic")))
                .findFirst();
    }

    /** Whether FFmpeg has tried the password on these, and not merely failed to answer. */
    static boolean ffmpegAnswers(List<LoginChallenge> offered) {
        return offered.reversed().stream()
                .filter(LoginChallenge::isDigest)
                .findFirst()
                .map(last -> last.algorithm().matches("MD5(-sess)?"))
                .orElseGet(() -> offered.isEmpty() || best(offered).isPresent());
    }

    /** Its name for a message. The camera chose the text. */
    String describe() {
        return (isDigest() ? algorithm() + " Digest" : scheme).replaceAll("[^\\w -]", "?");
    }

    boolean isStale() {
        return "true".equalsIgnoreCase(parameters.get("stale"));
    }

    /**
     * The value of the Authorization header.
     *
     * @param count how many requests have answered this challenge, with this one
     */
    String answer(String user, String password, String method, String uri, int count, String clientNonce) {
        if (!isDigest()) {
            return "Basic "
                    + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
        }
        String realm = parameters.getOrDefault("realm", "");
        String nonce = parameters.getOrDefault("nonce", "");
        String number = "%08x".formatted(count);
        boolean counts = parameters.containsKey("qop");
        String secret = hash(asBytes(user), realm, asBytes(password));
        if (algorithm().toLowerCase(Locale.ROOT).endsWith("-sess")) {
            secret = hash(secret, nonce, clientNonce);
        }
        String response = counts
                ? hash(secret, nonce, number, clientNonce, "auth", hash(method, uri))
                : hash(secret, nonce, hash(method, uri));
        return "Digest username=" + quoted(asBytes(user)) + ", realm=" + quoted(realm) + ", nonce=" + quoted(nonce)
                + ", uri=" + quoted(uri) + ", response=" + quoted(response)
                + (parameters.containsKey("algorithm") ? ", algorithm=" + algorithm() : "")
                + (parameters.containsKey("opaque") ? ", opaque=" + quoted(parameters.get("opaque")) : "")
                + (counts ? ", qop=auth, nc=" + number + ", cnonce=" + quoted(clientNonce) : "");
    }

    private boolean isDigest() {
        return scheme.equals("digest");
    }

    private String algorithm() {
        return parameters.getOrDefault("algorithm", "MD5");
    }

    private @Nullable String hashName() {
        return HASHES.get(algorithm().toUpperCase(Locale.ROOT).replace("-SESS", ""));
    }

    private String hash(String... parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(hashName())
                            .digest(String.join(":", parts).getBytes(StandardCharsets.ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The text's UTF-8 with a character for each byte, as a {@link ControlMessage} has its own. */
    static String asBytes(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    private static String quoted(String text) {
        return '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    }
}
