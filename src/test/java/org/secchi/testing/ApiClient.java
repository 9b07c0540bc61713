package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.micronaut.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** A program's view of a running service. An empty password is none. */
public record ApiClient(int port, String password) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = JsonMapper.createDefault();

    /** Waits until the launcher has printed the page's address. */
    public static ApiClient of(Program service) {
        service.await("it prints its address", () -> service.out().endsWith("/\n"));
        return new ApiClient(URI.create(service.out().strip()).getPort(), "");
    }

    public HttpResponse<byte[]> send(String method, String path, String body, String... headers) {
        return send(method, path, body, HttpResponse.BodyHandlers.ofByteArray(), headers);
    }

    public <T> HttpResponse<T> send(
            String method, String path, String body, HttpResponse.BodyHandler<T> reader, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofSeconds(30))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        if (!password.isEmpty()) {
            request.header("Authorization", login());
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return HTTP.send(request.build(), reader);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public String login() {
        return "Basic " + Base64.getEncoder().encodeToString(("secchi:" + password).getBytes(StandardCharsets.UTF_8));
    }

    public String text(String path) {
        return new String(bytes(path), StandardCharsets.UTF_8);
    }

    public byte[] bytes(String path) {
        HttpResponse<byte[]> response = send("GET", path, "");
        assertThat(response.statusCode()).as(path).isEqualTo(200);
        return response.body();
    }

    /** A value of a stream's status, by its path with dots. */
    public Object status(String stream, String path) {
        return at(bytes("/api/streams/" + stream), path);
    }

    public static Object at(byte[] json, String path) {
        try {
            Object value = JSON.readValue(json, Object.class);
            for (String key : path.isEmpty() ? new String[0] : path.split("\\.")) {
                value = value instanceof List<?> list ? list.get(Integer.parseInt(key)) : ((Map<?, ?>) value).get(key);
            }
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public double number(String stream, String path) {
        return ((Number) status(stream, path)).doubleValue();
    }

    /** Returns the seconds that it took. */
    public double await(String stream, String path, Object value) {
        return Await.until(
                stream + "'s " + path + " is " + value,
                () -> String.valueOf(status(stream, path)).equals(String.valueOf(value)));
    }

    public double awaitState(String stream, String state) {
        return await(stream, "state", state);
    }

    public void awaitFrames(String stream, int more) {
        double goal = number(stream, "frames") + more;
        Await.until(stream + " sends " + more + " frames", () -> number(stream, "frames") >= goal);
    }

    public int rtspPort() {
        return (Integer) at(bytes("/api/streams"), "0.rtspPort");
    }

    public String rtsp(String path) {
        return "rtsp://127.0.0.1:" + rtspPort() + "/" + path;
    }
}
