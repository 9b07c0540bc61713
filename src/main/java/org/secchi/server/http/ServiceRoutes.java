package org.secchi.server.http;

import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.serde.annotation.Serdeable;
import java.util.List;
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

    ServiceRoutes(RouteContext api) {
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

    @Get("/api/methods")
    List<String> methods() {
        return Stream.of(Method.values()).map(Method::label).toList();
    }
}
