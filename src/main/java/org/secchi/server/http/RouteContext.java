package org.secchi.server.http;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.stream.Collectors;
import org.secchi.server.access.Limits;
import org.secchi.server.camera.FramePair;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.camera.Streams;

/** What the routes share. Its methods throw exceptions that become HTTP errors. */
record RouteContext(Streams streams, Limits limits, String rtspScheme, int rtspPort) {
    LiveStream stream(String name) {
        return streams.named(name)
                .orElseThrow(() -> new HttpStatusException(
                        HttpStatus.NOT_FOUND,
                        "there is no such stream; there are "
                                + streams.all().stream().map(LiveStream::name).collect(Collectors.joining(", "))));
    }

    /** Running the result gives back the viewer's share of the limit. */
    Runnable admitViewer(LiveStream stream) {
        return stream.admitViewer()
                .orElseThrow(
                        () -> new HttpStatusException(HttpStatus.SERVICE_UNAVAILABLE, limits.viewerLimitMessage()));
    }

    /** The caller closes the result. */
    FramePair latestFrames(String name) {
        return stream(name)
                .latestFrames()
                .orElseThrow(
                        () -> new HttpStatusException(HttpStatus.SERVICE_UNAVAILABLE, "the stream has no frame yet"));
    }

    StreamJson describe(LiveStream stream) {
        return StreamJson.of(stream.status(), rtspScheme, rtspPort);
    }
}
