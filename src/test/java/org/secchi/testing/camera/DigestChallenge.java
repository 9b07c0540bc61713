package org.secchi.testing.camera;

import static org.secchi.testing.camera.MockRtspCamera.find;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** The camera's side of a Digest login (RFC 7616), for the user "admin". */
final class DigestChallenge {
    private DigestChallenge() {}

    static String headers(List<String> algorithms) {
        return algorithms.stream()
                .map(algorithm ->
                        "WWW-Authenticate: Digest realm=\"mock, camera\", nonce=\"n1\", qop=\"auth\", algorithm="
                                + algorithm + "\r\n")
                .collect(Collectors.joining());
    }

    static boolean isMet(String request, List<String> algorithms, String password) {
        String algorithm = field("algorithm", request);
        String[] line = request.split(" ", 3);
        return algorithms.contains(algorithm)
                && field("uri", request).equals(line[1])
                && field("response", request)
                        .equals(hash(
                                algorithm,
                                hash(algorithm, "admin", "mock, camera", password),
                                "n1",
                                field("nc", request),
                                field("cnonce", request),
                                "auth",
                                hash(algorithm, line[0], line[1])));
    }

    private static String field(String name, String request) {
        return find("Authorization: .*\\b" + name + "=\"?([^\",\r]*)", request);
    }

    private static String hash(String algorithm, String... parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance(algorithm.replace("512-256", "512/256"))
                            .digest(String.join(":", parts).getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
