package org.secchi.media.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Program;

/** A seek skips what it can of a stream whose clock may restart, and gives each frame the time that reading would. */
class SeekIT extends IntegrationTestBase {

    @ParameterizedTest
    @CsvSource({
        "ts, 300, -c:v libx264, 140",
        "m2ts, 300, -c:v libx264, 140",
        "mpg, 300, -c:v mpeg2video -q:v 2, 140",
        "flv, 300, -c:v libx264 -flvflags add_keyframe_index, 190",
        "ts, 4 300, -c:v libx264, 0",
        "ts, 150 150, -c:v libx264, 90",
        "ts, 260 60, -c:v libx264, 140"
    })
    void framesAfterASeekHaveTheirTrueTimes(String format, String lengths, String codec, double skipped)
            throws IOException {
        for (String seconds : lengths.split(" ", -1)) {
            ffmpeg("-y -f lavfi -i testsrc2=s=64x48:r=5 -t " + seconds + " -g 10 " + codec + " part." + format)
                    .succeeded();
            Files.write(
                    folder.resolve("in." + format),
                    Program.read(folder.resolve("part." + format)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }

        List<Keyframe> all = keyframes("in." + format, 0);
        List<Keyframe> rest = keyframes("in." + format, 200);

        assertThat(rest.getFirst().millis() / 1e3).isBetween(skipped, 200.0);
        assertThat(all).endsWith(rest.toArray(Keyframe[]::new));
    }

    private record Keyframe(long millis, int size) {}

    private List<Keyframe> keyframes(String name, double from) {
        List<Keyframe> found = new ArrayList<>();
        try (Demuxer file = new Demuxer(new Address.Local(folder.resolve(name)), ConnectOptions.DEFAULT, () -> false)) {
            assertThat(from == 0 || file.seek(from)).isTrue();
            for (Packet next; (next = file.read()) != null; ) {
                try (Packet packet = next) {
                    if (packet.isKeyframe()) {
                        double seconds =
                                file.secondsOf(packet.stream(), packet.raw().pts());
                        found.add(new Keyframe(
                                Math.round(1e3 * seconds), packet.raw().size()));
                    }
                }
            }
        }
        return found;
    }
}
