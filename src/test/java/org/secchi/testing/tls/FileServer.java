package org.secchi.testing.tls;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;

/** Serves a folder over plain HTTP, with ranges. {@code /go?ADDRESS} redirects, and {@code /private/} needs a login. */
public final class FileServer implements AutoCloseable {
    private final Path folder;
    private final HttpServer server;

    public FileServer(Path folder) throws IOException {
        this.folder = folder;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::answer);
        server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            Path file = folder.resolve(path.replaceFirst(".*/", ""));
            if (path.equals("/go")) {
                exchange.getResponseHeaders()
                        .add("Location", exchange.getRequestURI().getRawQuery());
                exchange.sendResponseHeaders(302, -1);
            } else if (path.startsWith("/private/")
                    && !exchange.getRequestHeaders().containsKey("Authorization")) {
                exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"camera\"");
                exchange.sendResponseHeaders(401, -1);
            } else if (Files.isRegularFile(file)) {
                send(exchange, Files.readAllBytes(file));
            } else {
                exchange.sendResponseHeaders(404, -1);
            }
        }
    }

    private static void send(HttpExchange exchange, byte[] content) throws IOException {
        String[] range = exchange.getRequestHeaders()
                .getOrDefault("Range", List.of("bytes=0-"))
                .getFirst()
                .split("[=-]", -1);
        int from = Integer.parseInt(range[1]);
        int end = range[2].isEmpty() ? content.length : Integer.parseInt(range[2]) + 1;
        exchange.getResponseHeaders().add("Content-Range", "bytes " + from + "-" + (end - 1) + "/" + content.length);
        exchange.sendResponseHeaders(206, end - from);
        exchange.getResponseBody().write(content, from, end - from);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
