package org.secchi.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.RtpCamera;

@Tag("real-time")
class EnhancedVideoIT extends IntegrationTestBase {
    private static byte[] bytes(Pixels pixels) {
        byte[] bytes = new byte[pixels.data().remaining()];
        pixels.data().get(bytes);
        return bytes;
    }

    @Test
    void aSlowConsumerOfAFileGetsEveryRawAndEnhancedFrameAsTheCommandMakesThem() throws IOException {
        ffmpeg("-i reef.mp4 -frames:v 12 short.mp4").succeeded();
        ByteArrayOutputStream raw = new ByteArrayOutputStream();
        ByteArrayOutputStream enhanced = new ByteArrayOutputStream();
        List<String> records = new ArrayList<>();
        try (EnhancedVideo video =
                EnhancedVideo.open(folder + "/short.mp4", Options.defaults(), PixelFormat.BGR24, 161, 91)) {
            for (EnhancedFrame frame = video.next(); frame != null; frame = video.next()) {
                Await.pause(0.02);
                raw.writeBytes(bytes(frame.raw()));
                enhanced.writeBytes(bytes(frame.enhanced()));
                records.add(frame.telemetry().toJson());
            }
        }
        String command = "enhance short.mp4 - --pixel-format bgr24 --size 161x91 ";
        Program untouched = secchi(command + "--method none");
        assertThat(enhanced.toByteArray())
                .hasSize(12 * 161 * 91 * 3)
                .isEqualTo(secchi(command + "--telemetry eme.jsonl").succeeded().outBytes());
        assertThat(raw.toByteArray()).isEqualTo(untouched.succeeded().outBytes());
        assertThat(records).isEqualTo(lines("eme.jsonl"));
    }

    @Test
    void aSlowConsumerOfACameraGetsTheNewestFrameAndCloseEndsItsWait() throws Exception {
        int port = Ports.free();
        CounterClip clip = CounterClip.h264();
        try (RtpCamera camera = new RtpCamera(clip, 0, 1, port);
                EnhancedVideo video =
                        EnhancedVideo.open("rtp://127.0.0.1:" + port, Options.defaults(), PixelFormat.GRAY)) {
            for (int i = 0; i < 2; i++) {
                long before = video.next().telemetry().frame();
                Await.pause(0.5);
                Instant asked = Instant.now();
                Await.pause(1);
                FrameTelemetry newest = video.next().telemetry();
                assertThat(newest.frame()).isGreaterThan(before + 5);
                assertThat(newest.captured().orElseThrow()).isAfter(asked);
            }
            camera.loss = 1;
            Thread closer = Thread.ofPlatform().start(() -> {
                Await.pause(0.5);
                video.close();
            });
            while (video.next() != null) {
                // Allow for the frames that were already in the pipeline.
            }
            closer.join();
        }
        Await.until(
                "its threads end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().matches("secchi-(capture|receive|encode).*")));
    }

    @Test
    void aFileMayBeLeftUnreadAndABadSourceIsNamedWithoutItsPassword() throws IOException {
        EnhancedVideo video = EnhancedVideo.open(folder + "/reef.mp4", Options.defaults(), PixelFormat.RGB24);
        EnhancedFrame first = video.next();
        video.close();
        assertThat(video.next()).isNull();
        assertThat(first.enhanced().toImage().getWidth()).isEqualTo(960);
        String camera = "rtsp://pilot:sesame@127.0.0.1:" + Ports.free() + "/main";
        assertThatThrownBy(() -> EnhancedVideo.open(camera, Options.defaults(), PixelFormat.GRAY))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("refused")
                .hasMessageNotContaining("sesame");
    }
}
