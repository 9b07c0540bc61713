package org.secchi.media.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StreamClockTest {
    private static final long FRAME = 3000;
    private static final long HOUR = 3600 * 90_000L;

    private final StreamClock clock = new StreamClock(0);

    private static long arrival(double frame) {
        return (long) (frame * 1e9 / 30);
    }

    @Property(seed = "9", tries = 200)
    void singleFramesOutOfPlaceMoveNoOther(@ForAll long seed) {
        Random random = new Random(seed);
        StreamClock fresh = new StreamClock(0);
        long origin = random.nextInt();
        long first = fresh.place(origin, 0);
        for (int frame = 1; frame < 300; frame++) {
            long jolt = frame % 7 == 0 && random.nextBoolean()
                    ? random.nextLong(1, 11) * (random.nextBoolean() ? HOUR : -HOUR)
                    : 0;
            long time = fresh.place(origin + frame * FRAME + jolt, arrival(frame + random.nextDouble(0.5))) - first;
            assertThat(time).isCloseTo(frame * FRAME, within(jolt == 0 ? 0 : FRAME));
        }
    }

    @Property(seed = "10", tries = 200)
    void whateverACameraStampsTimeStaysNearTheMachines(@ForAll long seed) {
        Random random = new Random(seed);
        StreamClock fresh = new StreamClock(0);
        long stamp = 0;
        long stuckUntil = 0;
        for (int frame = 0; frame < 600; frame++) {
            if (random.nextInt(50) == 0) {
                stamp = random.nextLong(-HOUR, HOUR);
                stuckUntil = random.nextBoolean() ? frame + 40 : 0;
            }
            stamp += frame < stuckUntil ? 0 : FRAME;
            assertThat(fresh.place(stamp, arrival(frame))).isCloseTo(frame * FRAME, within(100_000L));
        }
    }

    @Test
    void aBacklogWithAHoleKeepsItsSpacing() {
        long first = clock.place(0, 0);
        assertThat(LongStream.of(1, 2, 3, 140, 141).map(frame -> clock.place(frame * FRAME, arrival(150)) - first))
                .containsExactly(FRAME, 2 * FRAME, 3 * FRAME, 140 * FRAME, 141 * FRAME);
    }

    @Test
    void theBurstsOfManyConnectionsDoNotAddUp() {
        long time = 0;
        for (int start = 0; start < 200 * 150; start += 150) {
            for (int frame = 0; frame < 90; frame++) {
                time = clock.place(frame * FRAME, arrival(start + Math.max(frame, 15)));
            }
            clock.disconnect();
            for (int frame = 93; frame < 150; frame += 3) {
                assertThat(clock.fill(arrival(start + frame))).isGreaterThan(time);
            }
        }
        assertThat(time).isCloseTo((199 * 150 + 90) * FRAME, within(90_000L));
    }
}
