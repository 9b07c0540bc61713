package org.secchi.media.decode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.secchi.media.Rational;

class TimestampNormalizerTest {
    private static final long NONE = Long.MIN_VALUE;

    private static long[] place(boolean mayJump, long... milliseconds) {
        TimestampNormalizer timestamps = new TimestampNormalizer(
                new Rational(1, 1000), new Rational(25, 1), NONE, mayJump ? 10 : Double.POSITIVE_INFINITY);
        return Arrays.stream(milliseconds).map(timestamps::normalize).toArray();
    }

    @Test
    void keepsUnevenSpacingAndLongPauses() {
        assertThat(place(false, 5000, 5033, 5200, 65_200)).containsExactly(0, 33, 200, 60_200);
    }

    @Test
    void fillsInMissingTimesAndSeparatesEqualOnes() {
        assertThat(place(false, NONE, NONE, 1000, 1000, 1080)).containsExactly(0, 40, 80, 81, 160);
    }

    @Test
    void carriesOnAcrossAStrayFrameAndAResetClock() {
        assertThat(place(true, 9000, 9040, 36_000_000, 9120, 9160, 0, 40))
                .containsExactly(0, 40, 80, 120, 160, 200, 240);
    }
}
