package org.secchi.server.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.Address;

class CameraSupervisorTest {
    @ParameterizedTest
    @CsvSource({
        "rtsp://camera/1, false, 0, 400",
        "rtsp://camera/1, false, 150, 250",
        "rtsp://camera/1, false, 60000, 0",
        "rtsp://camera/1, true, 100, 9900",
        "missing.mp4, true, 0, 400"
    })
    void attemptsAreSpacedAndOnlyARefusedLoginWaitsLong(
            String source, boolean permanent, long attemptMs, long delayMs) {
        assertThat(CameraSupervisor.reconnectDelay(Address.parse(source), permanent, Duration.ofMillis(attemptMs)))
                .hasMillis(delayMs);
    }
}
