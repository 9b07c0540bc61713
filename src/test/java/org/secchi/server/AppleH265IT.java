package org.secchi.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.secchi.testing.CounterClip;
import org.secchi.testing.RtpCamera;

/** The service's H.265 recordings. */
class AppleH265IT extends ServiceTestBase {
    @Test
    void bothAreTaggedHvc1AndKeepParameterSetsThatChange() throws IOException {
        CounterClip first = CounterClip.of(320, 180, "libx265");
        CounterClip second = CounterClip.of(320, 180, "libx265 -preset superfast -pix_fmt yuv420p10le");
        List<List<byte[]>> frames = new ArrayList<>();
        IntStream.range(0, CounterClip.FRAMES)
                .forEach(n ->
                        frames.add((n / 30 % 2 == 0 ? first : second).frames().get(n)));
        int port = serveRtp("--codec h265 --record HERE/dives --record-streams both");
        keep(new RtpCamera(new CounterClip(true, frames), 0, 1, port));
        api.awaitState("rov", "live");
        api.awaitFrames("rov", 70);
        stop();

        assertThat(recordings(".*\\.mp4")).hasSizeGreaterThanOrEqualTo(2).allSatisfy(file -> {
            assertThat(probe(file, "v", "stream=codec_tag_string")).containsExactly("hvc1");
            assertThat(numbersIn(file)).doesNotContain(CounterClip.GARBLED);
        });
        List<Integer> raw = numbersIn(
                        Objects.requireNonNull(recordings(".*raw\\.mp4").getLast()))
                .stream()
                .filter(number -> number >= 0)
                .toList();
        assertThat(raw).hasSizeGreaterThan(60);
        assertThat(CounterClip.missing(raw)).isZero();
    }
}
