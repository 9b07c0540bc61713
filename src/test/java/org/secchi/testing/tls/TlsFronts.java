package org.secchi.testing.tls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** Makes certificates with OpenSSL, and puts TLS in front of a test's plain servers. */
public final class TlsFronts implements AutoCloseable {
    private static final String PYTHON = "/usr/bin/python3";

    /** Each is NAME.pem in the folder, and "ca" has signed all but the first two. */
    private static final String CERTIFICATES = """
            set -e
            openssl ecparam -genkey -name prime256v1 -out any.key
            openssl ecparam -genkey -name prime256v1 -out ca.key
            openssl req -x509 -key ca.key -subj /CN=Ship -days 2 -out ca.pem
            openssl req -x509 -key any.key -subj /CN=camera -days 2 -out self-signed.pem
            sign() {
              openssl req -new -key any.key -subj /CN=$1 |
                openssl x509 -req -CA ca.pem -CAkey ca.key -days $2 -extfile <(echo subjectAltName=$3) -out $1.pem
            }
            sign good 2 IP:127.0.0.1,DNS:localhost
            sign other 2 IP:192.0.2.1,DNS:other.example
            sign expired -1 IP:127.0.0.1
            """;

    private final Path folder;
    private final List<Program> servers = new ArrayList<>();

    /** A server, and the file of all that it has been sent. */
    public record Front(int port, Path log) {
        public String heard() {
            return new String(Program.read(log), StandardCharsets.ISO_8859_1);
        }
    }

    public TlsFronts(Path folder) {
        Needs.program("OpenSSL (Debian: openssl)", "openssl", "version");
        Needs.program("Python (Debian: python3)", PYTHON, "-c", "import ssl");
        this.folder = folder;
        try (Program openssl = new Program(folder, Map.of(), List.of("bash", "-c", CERTIFICATES))) {
            openssl.succeeded();
        }
    }

    public Front start(String certificate, int plainPort) throws IOException {
        Path log = Files.createTempFile(folder, ".heard", "");
        String script =
                Path.of("src/test/resources/tls-front.py").toAbsolutePath().toString();
        Program server = new Program(
                folder,
                Map.of(),
                List.of(PYTHON, script, certificate + ".pem", "any.key", String.valueOf(plainPort), log.toString()));
        servers.add(server);
        server.await("it listens", () -> server.out().endsWith("\n"));
        return new Front(Integer.parseInt(server.out().strip()), log);
    }

    public String file(String certificate) {
        return folder.resolve(certificate + ".pem").toString();
    }

    @Override
    public void close() {
        servers.forEach(Program::close);
    }
}
