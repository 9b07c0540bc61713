package org.secchi.server.http;

import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.json.JsonMapper;
import io.micronaut.serde.annotation.Serdeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.camera.SignalState;

/** What concerns the service as a whole. */
@Controller
final class ServiceRoutes {
    /** It needs no password, so it names no camera. */
    @Serdeable.Serializable
    record Health(String status, int streams, long live) {}

    private final RouteContext api;
    private final JsonMapper json;

    ServiceRoutes(RouteContext api, JsonMapper json) {
        this.json = json;
        this.api = api;
    }

    /** A camera that is away is no reason to restart the service, so the status does not depend on them. */
    @Get("/health")
    Health health() {
        List<LiveStream> streams = api.streams().all();
        return new Health(
                "UP",
                streams.size(),
                streams.stream()
                        .filter(stream -> stream.status().signal().state() == SignalState.LIVE)
                        .count());
    }

    @Get("/api/settings")
    Map<String, Object> settingsSchema() {
        return SettingsJson.schema();
    }

    /** The document ends with its schemas, and JSON is YAML too, so that of the settings is appended. */
    @Get(value = "/openapi.yaml", produces = MediaType.TEXT_PLAIN)
    String openApi() throws IOException {
        try (InputStream document = Objects.requireNonNull(getClass().getResourceAsStream("/api/openapi.yaml"))) {
            return new String(document.readAllBytes(), StandardCharsets.UTF_8) + "    Settings: "
                    + json.writeValueAsString(SettingsJson.schema()) + "\n";
        }
    }

    @Get("/api/methods")
    List<String> methods() {
        return Stream.of(Method.values()).map(Method::label).toList();
    }
}
