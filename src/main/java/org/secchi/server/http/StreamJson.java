package org.secchi.server.http;

import io.micronaut.serde.annotation.Serdeable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Size;
import org.secchi.server.camera.SignalStatus;
import org.secchi.server.camera.StreamStatus;
import org.secchi.server.record.RecordingStatus;

/** A stream as the API shows it. These names are a promise to clients, and openapi.yaml describes them. */
@Serdeable.Serializable
record StreamJson(
        String name,
        String state,
        @Nullable String error,
        double fps,
        long dropped,
        int viewers,
        Map<String, @Nullable Object> settings,
        List<String> autoSettings,
        @Nullable Integer width,
        @Nullable Integer height,
        double latencyMs,
        long frames,
        long faults,
        String eased,
        long stalls,
        double missingSeconds,
        String rtspScheme,
        int rtspPort,
        Recorded recording,
        List<Push> pushes) {

    @Serdeable.Serializable
    record Recorded(
            boolean on, List<String> files, @Nullable String error) {}

    @Serdeable.Serializable
    record Push(String to, boolean connected, @Nullable String error) {}

    static StreamJson of(StreamStatus report, String rtspScheme, int rtspPort) {
        SignalStatus signal = report.signal();
        RecordingStatus recording = report.recording();
        Size size = report.size();
        return new StreamJson(
                report.name(),
                signal.state().name().toLowerCase(Locale.ROOT),
                signal.error(),
                report.fps(),
                report.dropped(),
                report.viewers(),
                SettingsJson.values(report.settings()),
                SettingsJson.leftToMethod(report.settings()),
                size == null ? null : size.width(),
                size == null ? null : size.height(),
                report.latencyMs(),
                report.frames(),
                report.faults(),
                report.eased().name().toLowerCase(Locale.ROOT),
                signal.stalls(),
                signal.missingSeconds(),
                rtspScheme,
                rtspPort,
                new Recorded(recording.on(), recording.files(), recording.error()),
                report.pushes().stream()
                        .map(push -> new Push(push.to(), push.connected(), push.error()))
                        .toList());
    }
}
