package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.secchi.cli.command.ServeArguments;
import org.secchi.cli.options.SettingsText;
import org.secchi.server.access.TlsIdentity;
import org.secchi.testing.Await;
import org.secchi.testing.Browser;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;
import org.secchi.testing.RawConnection;

/** HTTPS and RTSPS, with certificates that OpenSSL makes here and with clients that verify them. */
class TlsIT extends ServiceTestBase {
    private static final String P256 = "ecparam -genkey -name prime256v1";

    @BeforeEach
    void needOpenSsl() {
        Needs.program("OpenSSL (Debian: openssl)", "openssl", "version");
    }

    /** Writes NAME.key by that command of OpenSSL's, and NAME.crt. */
    private void certify(String name, String keyCommand, String... more) {
        run("openssl", keyCommand + " -out " + name + ".key").succeeded();
        run(
                        "openssl",
                        "req -x509 -days 2 -subj /CN=" + name + " -addext subjectAltName=IP:127.0.0.1 -key " + name
                                + ".key -out " + name + ".crt",
                        more)
                .succeeded();
    }

    private Program https(int port, String authority, String path) {
        return run(
                "bash",
                "-c",
                "printf 'GET " + path + " HTTP/1.0\\r\\n\\r\\n' | openssl s_client -quiet -verify_return_error -CAfile "
                        + authority + " -connect 127.0.0.1:" + port);
    }

    @Test
    void thePageItsVideoAndRtspAreEncryptedAndPlainClientsAreToldSo() throws IOException {
        certify("root", P256);
        certify("middle", P256, "-CA", "root.crt", "-CAkey", "root.key");
        certify("ship", P256, "-CA", "middle.crt", "-CAkey", "middle.key");
        run("bash", "-c", "cat ship.crt middle.crt > chain.crt").succeeded();
        Files.writeString(folder.resolve("secchi.yml"), "tls-cert: chain.crt\ntls-key: ship.key\n");
        Program service = run(
                Map.of("SECCHI_PASSWORD", "sesame"),
                LAUNCHER,
                "serve --config secchi.yml --http-port 0 --rtsp-port 0 --size 320x180 rov=reef.mp4");
        service.await("it has started", () -> service.err().contains("/rov\n"));
        assertThat(service.out()).startsWith("https://127.0.0.1:");
        int port = URI.create(service.out().strip()).getPort();
        URI rtsps = URI.create(service.err().replaceFirst("(?s).* at (\\S+/rov).*", "$1"));

        assertThat(rtsps).hasScheme("rtsps");
        Program health = https(port, "root.crt", "/health");
        health.await("it is answered", () -> health.out().contains("\"UP\""));
        ffmpeg("-i rtsps://secchi:sesame@127.0.0.1:" + rtsps.getPort() + "/rov -frames:v 10 -c copy got.mkv")
                .succeeded();
        assertThat(playableFrames("got.mkv")).isEqualTo(10);

        assertThat(keep(new RawConnection(port)).ask("GET /health HTTP/1.1\r\n\r\n"))
                .startsWith("HTTP/1.1 400")
                .contains("speaks HTTPS");
        assertThat(keep(new RawConnection(rtsps.getPort())).rtsp("OPTIONS *")).contains("400", "speaks RTSPS");
        Program udp = run(
                "bash",
                "-c",
                "printf 'SETUP /rov RTSP/1.0\\r\\nTransport: RTP/AVP;client_port=9\\r\\nAuthorization: Basic c2VjY2hpOnNlc2FtZQ==\\r\\n\\r\\n'"
                        + " | openssl s_client -quiet -verify_return_error -CAfile root.crt -connect 127.0.0.1:"
                        + rtsps.getPort());
        udp.await("UDP is refused", () -> udp.out().contains("UDP would not be encrypted"));

        Browser browser = keep(new Browser(folder, 1200, 800));
        browser.driver.executeCdpCommand("Security.setIgnoreCertificateErrors", Map.of("ignore", true));
        browser.driver.get("https://secchi:sesame@ship:" + port + "/");
        browser.awaitLive();
        Await.until(
                "the page offers RTSPS",
                () -> ("rtsps://ship:" + rtsps.getPort() + "/rov")
                        .equals(browser.find("#rtsp").getDomProperty("value")));
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void everyUsualKindOfKeyServes() throws IOException {
        for (String keyCommand : List.of(
                "genpkey -algorithm rsa",
                "genrsa -traditional",
                P256,
                "ecparam -genkey -noout -name secp384r1",
                "genpkey -algorithm ec -pkeyopt ec_paramgen_curve:P-521",
                "genpkey -algorithm ed25519")) {
            certify("ship", keyCommand);
            // Both in one file, as it is after a trip through Windows.
            String both = Files.readString(folder.resolve("ship.key")) + Files.readString(folder.resolve("ship.crt"));
            Files.writeString(folder.resolve("both.pem"), "\uFEFF" + both.replace("\n", "\r\n"));
            serve("rov=HERE/absent.mp4 --tls-cert HERE/both.pem --tls-key HERE/both.pem");

            Program client = https(api.port(), "ship.crt", "/");
            client.await(keyCommand + " serves the page", () -> client.out().contains("</html>"));
            stop();
        }
    }

    @Test
    void aMistakeInTheFilesIsNamedAndCheckShowsThem() throws IOException {
        certify("a", P256);
        certify("b", P256);
        certify("rsa", "genrsa -traditional");
        certify("koblitz", "ecparam -genkey -name secp256k1");
        run("openssl", "pkey -in a.key -aes128 -passout pass:word -out locked.key")
                .succeeded();
        run("openssl", "ec -in a.key -aes128 -passout pass:word -out old-locked.key")
                .succeeded();
        run("openssl", "x509 -in a.crt -outform der -out a.der").succeeded();
        Files.writeString(
                folder.resolve("cut.crt"),
                Files.readString(folder.resolve("a.crt")).replaceFirst("\n.*\n", "\n"));

        Map.of(
                        "a.crt b.key", "b.key is not the key of the first certificate",
                        "a.crt rsa.key", "rsa.key is not the key of",
                        "a.key a.crt", "a.key holds no certificate",
                        "a.crt a.crt", "a.crt holds no private key",
                        "a.der a.key", "PEM",
                        "cut.crt a.key", "damaged certificate",
                        "a.crt locked.key", "needs a passphrase",
                        "a.crt old-locked.key", "needs a passphrase",
                        "a.crt absent.key", "no such file",
                        "koblitz.crt koblitz.key", "a kind of key that cannot be used")
                .forEach((files, message) -> assertThatThrownBy(() -> settings(files.split(" ")))
                        .as(files)
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining(message));
        assertThatThrownBy(() -> ServeArguments.ofServe(Map.of(), "a=x", "--tls-key", "a.key"))
                .hasMessageContaining("go together");

        ServiceSettings good = settings("a.crt", "a.key");
        assertThat(SettingsText.of(good)).containsPattern("tls-cert: .*a.crt\ntls-key: .*a.key\n");
        TlsIdentity identity = good.access().tls();
        assertThat(identity.validityWarning(Instant.now())).isEmpty();
        assertThat(identity.validityWarning(Instant.now().plus(Duration.ofDays(3)))
                        .orElseThrow())
                .contains("expired on");
    }

    private ServiceSettings settings(String... files) {
        return ServeArguments.ofServe(
                Map.of(), "a=x", "--tls-cert=" + folder.resolve(files[0]), "--tls-key=" + folder.resolve(files[1]));
    }
}
