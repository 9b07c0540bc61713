package org.secchi;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rtsp://admin:hunter2@cam/main",
                "rtsp://admin:a@hunter2/#?:x@cam:554/main",
                "rtsp://admin:two hunter2@cam/main",
                "admin:hunter2@cam/main",
                "rtsp:/admin:hunter2@cam/main",
                "srt://cam:9000?mode=caller&passphrase=hunter2&latency=1",
                "http://cam/video.cgi?user=admin&pwd=hunter2",
                "rtsp://cam/user=admin_password=hunter2_channel=1"
            })
    void hidesThePasswordAndKeepsTheHost(String address) {
        assertThat(Secrets.hideInAddress(address)).doesNotContain("hunter2").contains("***", "cam");
    }

    @Test
    void leavesAMessageWithNoPasswordAlone() {
        String message = "cannot read rtsp://cam:554/main: Connection refused";
        assertThat(Secrets.hide(message)).isEqualTo(message);
    }
}
