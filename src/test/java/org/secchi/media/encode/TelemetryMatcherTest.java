package org.secchi.media.encode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.Telemetry;

class TelemetryMatcherTest {
    private final TelemetryMatcher matcher = new TelemetryMatcher();

    @BeforeEach
    void sendFourFrames() {
        Ffmpeg.load();
        for (int frame = 0; frame < 4; frame++) {
            Telemetry telemetry = new Telemetry(frame, 0, "none", null, 0, 0, 0, 0, false, null, null, null);
            matcher.expect(frame, new FrameSei(List.of(), telemetry));
        }
    }

    private Optional<Long> frameOfPacket(long pts, long dts) {
        try (Packet packet = new Packet()) {
            packet.raw().pts(pts).dts(dts);
            return Optional.ofNullable(matcher.take(packet))
                    .map(sei -> sei.telemetry().frame());
        }
    }

    @Test
    void reorderedPacketsGetTheirOwnRecords() {
        assertThat(frameOfPacket(0, -1)).contains(0L);
        assertThat(frameOfPacket(3, 0)).contains(3L);
        assertThat(frameOfPacket(1, 1)).contains(1L);
        assertThat(frameOfPacket(2, 2)).contains(2L);
    }

    @Test
    void theRecordsOfSkippedFramesAreDiscarded() {
        assertThat(frameOfPacket(2, 2)).contains(2L);
        assertThat(frameOfPacket(1, 1)).isEmpty();
        assertThat(frameOfPacket(3, 3)).contains(3L);
    }
}
