package org.secchi.server.http;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Patch;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.annotation.QueryValue;
import io.micronaut.http.exceptions.HttpStatusException;
import io.micronaut.http.sse.Event;
import io.micronaut.json.JsonMapper;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;
import org.secchi.media.encode.JpegEncoder;
import org.secchi.server.camera.FramePair;
import org.secchi.server.camera.LiveStream;
import org.secchi.telemetry.Telemetry;
import org.secchi.telemetry.TelemetryJson;
import reactor.core.publisher.Flux;

/** The API. No route takes a source or a path: a stream is only ever looked up by its name. */
@Controller("/api/streams")
final class StreamRoutes {
    /** A reader of telemetry that is further behind than so many frames is cut off, so that it knows it missed some. */
    private static final int TELEMETRY_BACKLOG = 1024;

    private final RouteContext api;
    private final JsonMapper json;

    StreamRoutes(RouteContext api, JsonMapper json) {
        this.api = api;
        this.json = json;
    }

    @Get
    List<StreamJson> all() {
        return api.streams().all().stream().map(api::describe).toList();
    }

    @Get("/{name}")
    StreamJson one(String name) {
        return api.describe(api.stream(name));
    }

    /** Any content type will do, as curl's default should. The guard keeps other sites' forms out. */
    @Patch(value = "/{name}/settings", consumes = MediaType.ALL)
    StreamJson change(String name, @Body @Nullable String body) {
        LiveStream stream = api.stream(name);
        try {
            SettingsPatch patch = new SettingsPatch(objectIn(body));
            Size size = stream.status().size();
            stream.adjust(now -> patch.applyTo(now, stream.settings().picture(), size));
        } catch (IllegalArgumentException e) {
            throw new HttpStatusException(HttpStatus.BAD_REQUEST, e.getMessage());
        }
        return api.describe(stream);
    }

    @Put(value = "/{name}/recording", consumes = MediaType.ALL)
    @ExecuteOn(TaskExecutors.IO)
    StreamJson record(String name, @Body @Nullable String body) {
        LiveStream stream = api.stream(name);
        Map<?, ?> fields = objectIn(body);
        if (fields.size() != 1 || !(fields.get("on") instanceof Boolean on)) {
            throw new HttpStatusException(HttpStatus.BAD_REQUEST, "send {\"on\": true} or {\"on\": false}");
        }
        stream.recording().set(on);
        return api.describe(stream);
    }

    @Post(value = "/{name}/reconnect", consumes = MediaType.ALL)
    StreamJson reconnect(String name) {
        LiveStream stream = api.stream(name);
        stream.tryAgain();
        return api.describe(stream);
    }

    private Map<?, ?> objectIn(@Nullable String body) {
        try {
            if (body != null && json.readValue(body, Object.class) instanceof Map<?, ?> fields) {
                return fields;
            }
        } catch (IOException _) {
            // It is refused below, like any other body that is no object.
        }
        throw new HttpStatusException(HttpStatus.BAD_REQUEST, "the body must be a JSON object");
    }

    @Get(value = "/{name}/telemetry", produces = MediaType.TEXT_EVENT_STREAM)
    Flux<Event<String>> telemetry(String name) {
        LiveStream stream = api.stream(name);
        return Flux.<Telemetry>create(events -> {
                    Runnable releaseViewer = api.admitViewer(stream);
                    Runnable listening = stream.addTelemetryListener(events::next);
                    events.onDispose(() -> {
                        listening.run();
                        releaseViewer.run();
                    });
                })
                .onBackpressureBuffer(TELEMETRY_BACKLOG)
                .map(record -> Event.of(TelemetryJson.of(record)));
    }

    @Get(value = "/{name}/snapshot.jpg", produces = MediaType.IMAGE_JPEG)
    @ExecuteOn(HttpServer.SNAPSHOTS)
    byte[] snapshot(String name, @QueryValue(defaultValue = "false") String raw) {
        // Micronaut would take any word that it does not know for false.
        if (!raw.matches("(?i)true|false")) {
            throw new HttpStatusException(HttpStatus.BAD_REQUEST, "raw must be true or false");
        }
        try (FramePair frames = api.latestFrames(name)) {
            return JpegEncoder.jpeg(Boolean.parseBoolean(raw) ? frames.raw() : frames.enhanced());
        }
    }

    @Get("/{name}/levels")
    LevelsJson levels(String name) {
        try (FramePair frames = api.latestFrames(name)) {
            return LevelsJson.of(frames);
        }
    }
}
