package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.testing.Await;
import org.secchi.testing.CounterClip;
import org.secchi.testing.Ports;
import org.secchi.testing.Program;
import org.secchi.testing.camera.MockRtspCamera;

/** No sound or data track costs the video, in any output. */
class CameraSoundIT extends ServiceTestBase {
    private static final byte[] NOISE = new byte[160];

    static {
        new Random(1).nextBytes(NOISE);
    }

    private String cameraWith(String kind, String encoding, byte[] payload, int ticks) throws IOException {
        return keep(new MockRtspCamera(
                        MockRtspCamera.video(),
                        MockRtspCamera.track(kind, encoding, payload, tick -> 500 + tick * ticks)))
                .url();
    }

    @Test
    void everyKindOfTrackIsRecordedAndServedOrLeftOutAndThatIsSaidOnce() throws IOException {
        Map<String, String> cameras = Map.of(
                "g726", cameraWith("audio", "G726-32/8000", Arrays.copyOf(NOISE, 133), 266),
                "unknown", cameraWith("audio", "NOVEL/8000", NOISE, 266),
                "absent", cameraWith("audio", "AC3/48000/2", new byte[0], 0),
                "garbage", cameraWith("audio", "speex/16000", NOISE, 533),
                "onvif", cameraWith("application", "vnd.onvif.metadata/90000", NOISE, 3000));
        serve(cameras.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "))
                + " --method none --record HERE/dives --record-streams both --segment 2 --stall-timeout 5");
        cameras.keySet().stream()
                .map(name -> ffmpeg("-rtsp_transport tcp -analyzeduration 500000 -i " + liveAt(name)
                        + " -frames:v 45 -c:v copy -c:a pcm_s16le " + name + ".mkv"))
                .toList()
                .forEach(Program::succeeded);
        cameras.keySet().forEach(name -> api.awaitFrames(name, 5));
        stop();

        for (String name : cameras.keySet()) {
            assertThat(frameTimes(name + ".mkv")).as(name).hasSizeGreaterThan(20);
            List<String> raw = recordings("-raw\\.m[pk].").stream()
                    .filter(file -> file.contains(name))
                    .toList();
            assertThat(numbersIn(raw.getFirst()))
                    .as(name)
                    .hasSizeGreaterThan(50)
                    .doesNotContain(CounterClip.GARBLED);
            if (name.equals("g726")) {
                assertThat(probe(raw.getFirst(), "a", "packet=pts")).hasSizeBetween(10, 30);
                assertThat(probe("g726.mkv", "a", "packet=pts")).hasSizeGreaterThan(5);
            }
        }
        assertThat(log)
                .noneMatch(line -> line.contains("recording stopped"))
                .containsOnlyOnce(
                        "g726: the adpcm_g726le sound is converted to aac for the recording",
                        "g726: the adpcm_g726le sound is converted to aac for RTSP viewers",
                        "unknown: an unnamed sound track is left out, since its codec is unknown",
                        "onvif: an unnamed data track is left out, since its codec is unknown");
    }

    private String liveAt(String name) {
        api.awaitState(name, "live");
        return api.rtsp(name);
    }

    @ParameterizedTest
    @CsvSource({
        "ac3, rtsp://127.0.0.1:PORT/in, -rtsp_flags listen",
        "pcm_mulaw -ar 16000, rtmp://127.0.0.1:PORT/live/key, -listen 1"
    })
    void soundThatAPushCannotHoldArrivesAsAac(String codec, String address, String listen) throws IOException {
        ffmpeg("-i reef.mp4 -f lavfi -i sine -t 3 -s 160x90 -preset ultrafast -c:a " + codec + " in.mkv")
                .succeeded();
        int port = Ports.free();
        String url = address.replace("PORT", String.valueOf(port));
        Program server = ffmpeg(listen + " -analyzeduration 500000 -i " + url + " -t 1 -c copy pushed.mkv");
        awaitListener(server, port);
        serve("cam=HERE/in.mkv --method none --push " + url);
        ffmpeg("-analyzeduration 500000 -rtsp_transport tcp -i " + liveAt("cam") + " -t 1 -c copy viewed.mkv")
                .succeeded();
        server.succeeded();

        assertThat(probe("pushed.mkv", "a", "stream=codec_name")).containsExactly("aac");
        assertThat(List.of("pushed.mkv", "viewed.mkv")).allSatisfy(file -> {
            assertThat(playableFrames(file)).isGreaterThan(5);
            assertThat(probe(file, "a", "packet=pts")).hasSizeGreaterThan(5);
        });
        assertThat(log).noneMatch(line -> line.contains("live/key"));
    }

    @Test
    void aPushGoesOnWithoutSoundThatIsRefusedOrMalformed() throws IOException {
        MockRtspCamera refusing = keep(new MockRtspCamera());
        refusing.refusal = request -> request.contains("m=audio") ? "415 Unsupported Media Type" : "";
        MockRtspCamera taking = keep(new MockRtspCamera());
        // An Opus packet cannot be split over RTP packets, and this one is too long for one.
        serve("cam=" + cameraWith("audio", "opus/48000/2", Arrays.copyOf(NOISE, 3000), 1600)
                + " --method none --stall-timeout 5 --push " + refusing.url() + " --push " + taking.url());
        List.of("refuses the sound, so that is left out", "are malformed, and are left out")
                .forEach(text -> Await.until(text, () -> log.stream().anyMatch(line -> line.contains(text))));
        api.awaitFrames("cam", 45);

        assertThat(api.status("cam", "pushes").toString()).contains("true").doesNotContain("false");
        assertThat(log).noneMatch(line -> line.contains("cannot write"));
    }

    @Test
    void aLiveEnhanceKeepsItsVideoToo() throws IOException {
        String g726 = cameraWith("audio", "G726-32/8000", Arrays.copyOf(NOISE, 133), 266);
        Map<String, String> runs = Map.of(
                "g726.mkv", g726, "g726.ts", g726, "absent.mp4", cameraWith("audio", "AC3/48000/2", new byte[0], 0));
        runs.entrySet().stream()
                .map(run -> secchi("enhance " + run.getValue() + " " + run.getKey() + " --method none --duration 1.5"))
                .toList()
                .forEach(run -> assertThat(run.succeeded().err()).containsOnlyOnce("sound is converted to"));

        assertThat(runs.keySet())
                .allSatisfy(file -> assertThat(frameTimes(file)).hasSizeGreaterThan(10));
        assertThat(List.of("g726.mkv", "g726.ts"))
                .allSatisfy(file -> assertThat(probe(file, "a", "packet=pts")).isNotEmpty());
    }
}
