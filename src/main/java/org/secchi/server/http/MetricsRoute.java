package org.secchi.server.http;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.secchi.server.camera.LiveStream;
import org.secchi.server.camera.SignalState;
import org.secchi.server.camera.StreamStatus;

/** Prometheus metrics. */
@Controller("/metrics")
final class MetricsRoute {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    MetricsRoute(RouteContext context) {
        Stream.of(
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new FileDescriptorMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(metrics -> metrics.bindTo(registry));
        context.streams().all().forEach(this::register);
    }

    private void register(LiveStream stream) {
        gauge(
                stream,
                "live",
                "1 while the camera's video is coming",
                status -> status.signal().state() == SignalState.LIVE ? 1 : 0);
        gauge(stream, "fps", "Frames a second", StreamStatus::fps);
        gauge(stream, "latency.seconds", "From a frame's arrival to the encoder", status -> status.latencyMs() / 1e3);
        gauge(
                stream,
                "eased",
                "To keep up, 1 while it analyses less often, and 2 while it also encodes with less effort",
                status -> status.eased().number());
        gauge(stream, "viewers", "Viewers of its video", StreamStatus::viewers);
        gauge(
                stream,
                "recording",
                "1 while a file is being written",
                status -> status.recording().files().isEmpty() ? 0 : 1);
        gauge(
                stream,
                "recording.failed",
                "1 while the recording has an error",
                status -> status.recording().error() == null ? 0 : 1);
        gauge(
                stream,
                "pushes.down",
                "Pushes that are not connected",
                status -> status.pushes().stream()
                        .filter(push -> !push.connected())
                        .count());
        counter(stream, "frames", "The camera's frames that went out", StreamStatus::frames);
        counter(stream, "dropped.frames", "Stale frames that were dropped", StreamStatus::dropped);
        counter(
                stream,
                "faults",
                "Frames that went out untouched because their enhancement failed",
                StreamStatus::faults);
        counter(
                stream,
                "stalls",
                "How often the camera was lost",
                status -> status.signal().stalls());
    }

    private void gauge(LiveStream stream, String name, String description, ToDoubleFunction<StreamStatus> value) {
        Gauge.builder("secchi." + name, stream, measured -> value.applyAsDouble(measured.status()))
                .description(description)
                .tag("stream", stream.name())
                .register(registry);
    }

    private void counter(LiveStream stream, String name, String description, ToDoubleFunction<StreamStatus> value) {
        FunctionCounter.builder("secchi." + name, stream, measured -> value.applyAsDouble(measured.status()))
                .description(description)
                .tag("stream", stream.name())
                .register(registry);
    }

    @Get(produces = "text/plain; version=0.0.4; charset=utf-8")
    @ExecuteOn(TaskExecutors.IO)
    String metrics() {
        return registry.scrape();
    }
}
