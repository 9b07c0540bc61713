package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.secchi.media.Size;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.live.Track;
import org.secchi.server.FakeClock;
import org.secchi.telemetry.Telemetry;

class EnhancedFeedTest {
    private final SignalMonitor signal = new SignalMonitor(new FakeClock());
    private final List<Telemetry> records = new ArrayList<>();

    @AutoClose
    private final EnhancedFeed feed =
            new EnhancedFeed(new EncoderSettings("h264", null, null, null, new Size(64, 48), 8, Hardware.OFF), signal);

    @Test
    void slatesAreNumberedAndTheirTimesRiseFromZeroWhateverTheClockSays() {
        var _ = feed.addTelemetryListener(records::add);
        for (long time : List.of(90_000L, 99_000L, 50_000L)) {
            feed.sendSlate(() -> time);
        }

        assertThat(records).extracting(Telemetry::frame).containsExactly(0L, 1L, 2L);
        assertThat(records)
                .extracting(record -> Math.round(record.time() * 1000))
                .containsExactly(0L, 100L, 101L);
        assertThat(records).allMatch(record -> record.live().noSignal());
    }

    @Test
    void theStreamIsDescribedBeforeAnyoneSubscribes() {
        feed.sendSlate(() -> 0);
        assertThat(feed.hub().video().map(Track.Video::size)).contains(new Size(64, 48));
    }

    @Test
    void noSlateIsSentWhileTheCameraIsLive() {
        var _ = feed.addTelemetryListener(records::add);
        signal.frameSent(new Size(64, 48));
        feed.sendSlate(() -> 0);
        assertThat(records).isEmpty();
    }
}
