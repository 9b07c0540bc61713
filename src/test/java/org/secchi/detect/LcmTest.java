package org.secchi.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.frame.MirrorBorder;
import org.secchi.metric.MeasuredImage;
import org.secchi.testing.Frames;

class LcmTest {
    @Property(seed = "2014", tries = 25)
    void theMapMatchesItsDefinition(
            @ForAll Random random,
            @ForAll @IntRange(min = 1, max = 30) int width,
            @ForAll @IntRange(min = 1, max = 20) int height) {
        int[] levels = random.ints((long) width * height, 0, random.nextBoolean() ? 256 : 2)
                .toArray();
        byte[] grey = new byte[levels.length];
        IntStream.range(0, grey.length).forEach(i -> grey[i] = (byte) levels[i]);
        float[][] map = new float[height][width];
        ContrastMap contrast = new ContrastMap(width, height);
        contrast.measure(grey, true, map);
        contrast.measure(grey, false, map);
        for (int i = 0; i < grey.length; i++) {
            double best = 0;
            for (int side = 3; side <= 9; side += 2) {
                double peak = 0;
                double around = 1;
                for (int cell = 0; cell < 9; cell++) {
                    int n = side;
                    int left = i % width + (cell % 3 - 1) * n - n / 2;
                    int top = i / width + (cell / 3 - 1) * n - n / 2;
                    var inside = IntStream.range(0, n * n)
                            .map(k -> levels[
                                    MirrorBorder.of(top + k / n, height) * width
                                            + MirrorBorder.of(left + k % n, width)])
                            .summaryStatistics();
                    peak = cell == 4 ? inside.getMax() : peak;
                    around = cell == 4 ? around : Math.max(around, inside.getAverage());
                }
                best = Math.max(best, peak * peak / around);
            }
            assertThat((double) map[i / width][i % width]).isCloseTo(best, within(1e-6 * best));
        }
    }

    private static boolean near(int x, int y, int centreX, int centreY) {
        return Math.abs(x - centreX) < 2 && Math.abs(y - centreY) < 2;
    }

    /** The mask has a bright and a dark boat. The bright glint is no target. */
    @ParameterizedTest
    @CsvSource({"BRIGHT, 1, 1", "DARK, 1, 0", "BOTH, 2, 1"})
    void findsBrightAndDarkTargetsAndCountsTheRest(Lcm.Polarity polarity, int found, int falseAlarms) {
        Random random = new Random(1);
        MeasuredImage sea = new MeasuredImage(Frames.grey(
                160,
                120,
                (x, y) -> near(x, y, 30, 30) || near(x, y, 80, 90)
                        ? 190
                        : near(x, y, 120, 40) ? 60 : 120 + random.nextInt(8)));
        TargetMask mask = new TargetMask(
                160, 120, i -> near(i % 160, i / 160, 30, 30) || near(i % 160, i / 160, 120, 40), 160, 120);

        DetectionScore detections = mask.score(Lcm.scores(sea, polarity), Lcm.DEFAULT_THRESHOLD);

        assertThat(detections)
                .isEqualTo(new DetectionScore(1, 160 * 120, 2, found, falseAlarms, 11L * 11 * falseAlarms));
    }

    @Test
    void aFlatPictureHasNoTarget() {
        assertThat(Lcm.scores(new MeasuredImage(Frames.grey(20, 20, (_, _) -> 77)), Lcm.Polarity.BOTH))
                .containsOnly(0);
    }

    @Test
    void pixelsThatMeetAtACornerAreOneBlobButNotAcrossTheEdge() {
        String marks = "#..#" + "#..." + ".#..";
        assertThat(ConnectedComponents.of(4, 3, i -> marks.charAt(i) == '#'))
                .containsExactly(new int[] {0, 4, 9}, new int[] {3});
    }
}
