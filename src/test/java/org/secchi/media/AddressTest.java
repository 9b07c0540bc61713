package org.secchi.media;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rtsp://u:p@ss/#?+%@cam:554/a | rtsp://u:p%40ss%2F%23%3F%2B%25@cam:554/a",
                "rtsp://u:p%40ss@cam/a | rtsp://u:p%40ss@cam/a",
                "RTSP://cam:554/live@2 | rtsp://cam:554/live@2",
                "udp://@:5600 | udp://@:5600",
                "dive:1.mp4 | file:dive:1.mp4",
                "- | pipe:0"
            })
    void becomesWhatFfmpegReadsAsTheUserMeantIt(String typed, String opened) {
        assertThat(Address.parse(typed).forFfmpeg(false)).isEqualTo(opened);
    }
}
