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
                "http://cam:81/video.cgi?psw=a@hunter2",
                "http://cam/video.cgi?PW=two hunter2&user=admin",
                "http://cam/video.cgi?u=admin&p=a&hunter2",
                "http://cam/video.cgi?loginuse=admin&loginpas=hunter2",
                "http://cam/video.cgi?auth=hunter2",
                "http://cam/live.m3u8?api_key=hunter2;X-Amz-Signature=hunter2",
                "http://cam/relay?src=rtsp%3A%2F%2Fadmin%3Ahunter2%40other",
                "srt://cam:8890?streamid=read:main:admin:hunter2",
                "rtsp://cam:hunter2",
                "rtsp://cam/user=admin_password=hunter2_channel=1"
            })
    void hidesThePasswordAndKeepsTheHost(String address) {
        assertThat(Secrets.hideInAddress(address)).doesNotContain("hunter2").contains("***", "cam");
    }

    @Test
    void leavesAMessageWithNoPasswordAlone() {
        String message = "cannot read rtsp://cam:554/main?channel=1&keyframe=2: Connection refused";
        assertThat(Secrets.hide(message)).isEqualTo(message);
    }

    @Test
    void hidesOnlyTheValueInAMessage() {
        assertThat(Secrets.hide(
                        "cannot read 'http://cam/a?psw=hunter2&channel=1' or http://cam/a?key=hunter2: refused"))
                .isEqualTo("cannot read 'http://cam/a?psw=***&channel=1' or http://cam/a?key=***: refused");
    }
}
