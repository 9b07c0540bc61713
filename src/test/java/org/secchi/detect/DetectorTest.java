package org.secchi.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.testing.Frames;

class DetectorTest {
    private static final Detector.Criteria BRIGHT = new Detector.Criteria(Lcm.Polarity.BRIGHT, Lcm.DEFAULT_THRESHOLD);
    private final Random random = new Random(1);

    private Frame sea(Region... spots) {
        return Frames.grey(
                160,
                120,
                (x, y) -> Stream.of(spots)
                                .anyMatch(
                                        spot -> x >= spot.x() && x < spot.right() && y >= spot.y() && y < spot.bottom())
                        ? 200
                        : 100 + random.nextInt(8));
    }

    @Test
    void aMovingTargetIsReportedWithItsOwnBoxOnceItPersistsAndGlintsNever() {
        Detector detector = new Detector(BRIGHT);
        for (int frame = 0; frame < 20; frame++) {
            Region boat = new Region(3 * frame, 30, 3, 2);
            Region glint = new Region(10 + frame % 4 * 40, 90, 2, 2);
            assertThat(detector.detect(sea(boat, glint), false).targets())
                    .extracting(target -> target.id() + " at " + target.box())
                    .isEqualTo(frame + 1 < Tracker.CONFIRMATIONS ? List.of() : List.of("1 at " + boat));
        }
    }

    @Test
    void aTargetKeepsItsIdBehindAWaveButNotOverACut() {
        Detector detector = new Detector(BRIGHT);
        Region boat = new Region(50, 50, 3, 3);
        Frame empty = Frames.grey(160, 120, (_, _) -> 100);
        String seen = "#####.....##C####"
                .chars()
                .mapToObj(kind -> detector.detect(kind == '.' ? empty : sea(boat), kind == 'C')
                        .targets())
                .map(targets -> targets.isEmpty()
                        ? "."
                        : String.valueOf(targets.getFirst().id()))
                .collect(Collectors.joining());
        assertThat(seen).isEqualTo("....111...11....2");
    }

    @Test
    void theSpotsOfOneBoatAreOneTarget() {
        Detector detector = new Detector(BRIGHT);
        Stream<FrameTargets> seen =
                Stream.generate(() -> detector.detect(sea(new Region(50, 50, 2, 2), new Region(63, 53, 2, 2)), false));
        assertThat(seen.limit(5).toList().getLast().targets())
                .singleElement()
                .satisfies(target -> assertThat(target.box().width()).isBetween(13, 15));
    }

    @Test
    void marineSnowGivesALimitedNumberOfTargets() {
        Detector detector = new Detector(new Detector.Criteria(Lcm.Polarity.BRIGHT, 1));
        Frame snow = Frames.grey(400, 300, (x, y) -> x % 30 == 15 && y % 30 == 15 ? 250 : 60);
        assertThat(Stream.generate(() -> detector.detect(snow, false))
                        .limit(9)
                        .toList()
                        .getLast()
                        .targets())
                .hasSize(Detector.MAX_DETECTIONS);
    }
}
