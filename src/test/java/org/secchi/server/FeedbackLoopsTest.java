package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.cli.InProcessRun;
import org.secchi.cli.command.ServeArguments;

/** Only the settings are read, so no address here is ever called. */
class FeedbackLoopsTest {
    private static ServiceSettings read(String arguments) {
        return ServeArguments.ofServe(Map.of(), arguments.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a=rtp://0.0.0.0:5600 --push rtp://127.0.0.1:5600",
                "a=rtp://:5600 --push udp://localhost:5600?pkt_size=1316",
                "a=rtp://@:5600 --push rtp://127.0.0.9:5600",
                "a=rtp://0.0.0.0:5600 --push rtp://[::1]:5600",
                "a=rtp://127.0.0.1:5600 --push rtp://0.0.0.0:5600",
                "a=rtp://0.0.0.0:5600 --push udp://255.255.255.255:5600?broadcast=1",
                "a=rtp://0.0.0.0:5601 --push rtp://127.0.0.1:5600",
                "a=rtp://239.1.1.1:5600 --push rtp://239.1.1.1:5600",
                "a=udp://192.0.2.1:9000 --push udp://127.0.0.1:9000",
                "a=udp://127.0.0.1:1?localport=9000 --push udp://127.0.0.1:9000",
                "a=rtsp://127.0.0.1:8554/b b=rtp://0.0.0.0:5600 --push a=rtp://127.0.0.1:5600",
                "a=srt://:9000?mode=listener --push srt://127.0.0.1:9000",
                "a=srt://:9000?mode=listener --push srt://:9000?mode=listener",
                "a=srt://127.0.0.1:9000 --push srt://:9000?mode=listener",
                "a=tcp://0.0.0.0:9000?listen --push tcp://127.0.0.1:9000",
                "a=rtsp://me:hunter2@192.0.2.1/cam --push rtsp://192.0.2.1:554/cam/",
                "a=rtmp://localhost/live/a --push rtmp://127.0.0.1:1935/live/a",
                "a=srt://192.0.2.1:8890?streamid=read:cam --push srt://192.0.2.1:8890?streamid=publish:cam:me:hunter2",
                "a=x --push rtsp://127.0.0.1:8554/a",
                "a=rtsp://localhost:8554/A/raw",
                "bøye=rtsp://127.0.0.1:8554/b%C3%B8ye",
                "a=http://127.0.0.1:8080/api/streams/a/snapshot.jpg",
                "a=rtsp://127.0.0.1:8554/b b=rtsp://127.0.0.1:8554/c c=rtsp://127.0.0.1:8554/a",
                "a=rtsp://192.0.2.1/x b=rtsp://127.0.0.1:8554/a --push b=rtsp://192.0.2.1/x"
            })
    void aLoopIsRefused(String arguments) {
        assertThatThrownBy(() -> read(arguments))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("would loop back")
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a=rtp://0.0.0.0:5600 --push rtp://203.0.113.7:5600",
                "a=rtp://0.0.0.0:5600 --push rtp://127.0.0.1:5601",
                "a=rtp://127.0.0.1:5600 --push rtp://127.0.0.2:5600",
                "a=rtp://0.0.0.0:5600 --push tcp://127.0.0.1:5600",
                "a=udp://239.1.1.1:5600 --push udp://239.1.1.2:5600",
                "a=rtsp://127.0.0.1:8555/cam --push rtsp://127.0.0.1:8555/clear",
                "a=srt://203.0.113.7:9000 --push srt://:9000?mode=listener",
                "a=rtsp://127.0.0.1:8554/a --rtsp-port 8555",
                "a=x b=rtp://0.0.0.0:5600 --push a=rtp://127.0.0.1:5600",
                "a=x b=rtsp://127.0.0.1:8554/a/raw"
            })
    void whatMakesNoLoopIsAllowed(String arguments) {
        assertThat(read(arguments).cameras()).isNotEmpty();
    }

    @Test
    void checkAndEnhanceRefuseThePortOfAnSdpFileToo(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("rov.sdp"), "v=0\r\nc=IN IP4 127.0.0.1\r\nm=video 5600 RTP/AVP 96\r\n");
        String sdp = folder.resolve("rov.sdp").toString();

        assertThatThrownBy(() -> read("--check a=" + sdp + " --push rtp://127.0.0.1:5600"))
                .hasMessageContaining("would loop back");
        assertThat(InProcessRun.secchi(folder, "enhance rov.sdp rtp://127.0.0.1:5600")
                        .err())
                .contains("would loop back");
    }
}
