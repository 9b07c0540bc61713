package org.secchi.testing.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.openqa.selenium.json.Json;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;

/** Debian's Firefox. Debian has no geckodriver, so this speaks WebDriver BiDi to the browser itself. */
public final class Firefox implements ScriptedBrowser {
    private static final String PREFERENCES = """
            user_pref("network.dns.disabled", true);
            user_pref("network.trr.mode", 5);
            user_pref("network.captive-portal-service.enabled", false);
            user_pref("network.connectivity-service.enabled", false);
            user_pref("network.proxy.type", 1);
            user_pref("network.proxy.allow_bypass", false);
            user_pref("network.proxy.failover_direct", false);
            user_pref("network.proxy.http", "127.0.0.1");
            user_pref("network.proxy.http_port", PORT);
            user_pref("network.proxy.ssl", "127.0.0.1");
            user_pref("network.proxy.ssl_port", PORT);
            """;

    private final NoInternet proxy;
    private final Program program;
    private final HttpClient client = HttpClient.newHttpClient();
    private final ConcurrentLinkedQueue<String> answers = new ConcurrentLinkedQueue<>();
    private final WebSocket socket;
    private final Object tab;

    public Firefox(Path folder) throws IOException {
        Needs.program("Firefox (Debian: firefox-esr)", "sh", "-c", "command -v firefox-esr");
        proxy = new NoInternet();
        Path profile = Files.createDirectory(folder.resolve(".firefox"));
        Files.writeString(profile.resolve("user.js"), PREFERENCES.replace("PORT", "" + proxy.port()));
        int port = Ports.free();
        program = new Program(
                folder,
                Map.of("HOME", profile.toString()),
                List.of(
                        "firefox-esr",
                        "--headless",
                        "--profile",
                        profile.toString(),
                        "--remote-debugging-port",
                        "" + port));
        program.await("Firefox listens", () -> program.err().contains("WebDriver BiDi listening"));
        socket = client.newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + port + "/session"), new Receiver())
                .join();
        ask("session.new", Map.of("capabilities", Map.of()), "result");
        tab = ask("browsingContext.create", Map.of("type", "tab"), "result.context");
    }

    private Object ask(String method, Map<String, Object> parameters, String field) {
        socket.sendText(new Json().toJson(Map.of("id", 1, "method", method, "params", parameters)), true)
                .join();
        Await.until("Firefox answers " + method, () -> !answers.isEmpty());
        String answer = answers.remove();
        assertThat(answer).doesNotContain("\"type\":\"error\"", "\"type\":\"exception\"");
        return ApiClient.at(answer.getBytes(StandardCharsets.UTF_8), field);
    }

    @Override
    public void open(String url) {
        ask("browsingContext.navigate", Map.of("context", tab, "url", url, "wait", "complete"), "result");
    }

    @Override
    public String evaluate(String expression) {
        return (String) ask(
                "script.evaluate",
                Map.of(
                        "expression",
                        "String(" + expression + ")",
                        "target",
                        Map.of("context", tab),
                        "awaitPromise",
                        false),
                "result.result.value");
    }

    @Override
    public void close() {
        client.shutdownNow();
        program.close();
        program.exitCode();
        proxy.close();
    }

    private final class Receiver implements WebSocket.Listener {
        private final StringBuilder message = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
                answers.add(message.toString());
                message.setLength(0);
            }
            return WebSocket.Listener.super.onText(from, part, last);
        }
    }
}
