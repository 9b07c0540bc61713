package org.secchi.media.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampSplicerTest {
    private static final double FRAME = 0.04;
    private static final double SOUND = 0.02;

    /** A packet, where it lies in the file, and the time that it has in the joined recording. */
    private record Stored(boolean video, double position, double raw, double truth, boolean first) {}

    @Property(seed = "188", tries = 500)
    void partsWithAnyStartsAreJoinedWithTheirSoundInSync(@ForAll Random random) {
        List<Stored> packets = new ArrayList<>();
        double truth = 0;
        double end = random.nextDouble(1e5);
        // Either track may be stored ahead of the other.
        double soundLead = random.nextDouble(-0.3, 0.3);
        for (int part = random.nextInt(2, 5); part > 0; part--) {
            double start = end + (random.nextBoolean() ? -random.nextDouble(0.6, 100) : random.nextDouble(700, 9e4));
            int frames = random.nextInt(20, 100);
            for (int i = 0; i < 2 * frames; i++) {
                double time = truth + i * SOUND;
                packets.add(new Stored(false, time - soundLead, start + i * SOUND, time, false));
                if (i % 2 == 0) {
                    packets.add(new Stored(true, time, start + i * SOUND, time, i == 0));
                }
            }
            truth += frames * FRAME;
            end = start + frames * FRAME;
        }
        double origin = packets.getFirst().raw();
        packets.sort(Comparator.comparingDouble(Stored::position));
        TimestampSplicer splicer = new TimestampSplicer(FRAME, 600);

        for (Stored packet : packets) {
            double offset = packet.video()
                    ? splicer.placeVideo(packet.raw(), packet.raw(), FRAME, packet.first())
                    : splicer.placeOther(1, packet.raw(), SOUND, true);

            assertThat(packet.raw() + offset - origin).isCloseTo(packet.truth(), within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-5000, -3, 5000})
    void oneStrayTimestampMovesNoOtherFrame(double error) {
        TimestampSplicer splicer = new TimestampSplicer(FRAME, 600);

        for (int i = 0; i < 20; i++) {
            double raw = i * FRAME + (i == 10 ? error : 0);

            assertThat(raw + splicer.placeVideo(raw, raw, FRAME, i == 0)).isCloseTo(i * FRAME, within(1e-6));
        }
    }
}
