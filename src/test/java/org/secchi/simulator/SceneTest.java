package org.secchi.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SceneTest {
    private static final int WIDTH = 160;
    private static final int HEIGHT = 90;
    private static final int RED = 0;
    private static final int GREEN = 1;
    private static final Map<Scene.Kind, SimulatedFrame> FOOTAGE = new ConcurrentHashMap<>();

    @ParameterizedTest
    @EnumSource
    void theSeedAloneDecidesTheFootage(Scene.Kind kind) {
        SimulatedFrame first = footage(kind);
        try (ForkJoinPool oneThread = new ForkJoinPool(1)) {
            SimulatedFrame again =
                    oneThread.submit(() -> scene(kind, 1).render(1)).join();

            assertThat(again.observed()).isEqualTo(first.observed());
            assertThat(again.clear()).isEqualTo(first.clear());
            assertThat(again.targets()).isEqualTo(first.targets());
        }
        assertThat(scene(kind, 2).render(1).clear()).isNotEqualTo(first.clear());
    }

    @ParameterizedTest
    @EnumSource
    void theLoopEndsWhereItBegan(Scene.Kind kind) {
        Scene scene = scene(kind, 1);
        byte[] start = scene.render(0).clear();

        double seam =
                meanDifference(start, scene.render(Scene.LOOP_SECONDS - 1e-6).clear());
        double oneFrame = meanDifference(start, scene.render(1.0 / 30).clear());

        assertThat(seam).isLessThan(oneFrame / 50);
    }

    @ParameterizedTest
    @EnumSource
    void theObservedPictureHasLessContrast(Scene.Kind kind) {
        SimulatedFrame footage = footage(kind);

        assertThat(deviation(footage.observed(), GREEN)).isLessThan(0.6 * deviation(footage.clear(), GREEN));
    }

    @Test
    void siltLeavesOnlyAFewLevels() {
        assertThat(deviation(footage(Scene.Kind.SILT_CLOUD).observed(), GREEN)).isBetween(2.0, 6.0);
    }

    @ParameterizedTest
    @EnumSource(names = {"REEF_GREEN", "REEF_BLUE"})
    void waterTakesAwayRed(Scene.Kind kind) {
        SimulatedFrame footage = footage(kind);

        assertThat(mean(footage.observed(), RED))
                .isLessThan(0.75 * mean(footage.clear(), RED))
                .isLessThan(0.6 * mean(footage.observed(), GREEN));
    }

    @ParameterizedTest
    @EnumSource
    void boxesFitThePixelsThatTheTargetsChange(Scene.Kind kind) {
        Scene scene = scene(kind, 1);
        List<TargetBox> targets = footage(kind).targets();
        int[] changed = pixelsChangedByActors(scene.stage(LoopTime.at(1)));

        assertThat(targets).isNotEmpty();
        for (int pixel : changed) {
            assertThat(targets).anyMatch(target -> target.contains(pixel % WIDTH, pixel / WIDTH));
        }
        for (TargetBox target : targets) {
            int[] inside = IntStream.of(changed)
                    .filter(pixel -> target.contains(pixel % WIDTH, pixel / WIDTH))
                    .toArray();
            assertThat(IntStream.of(inside).map(pixel -> pixel % WIDTH))
                    .contains(target.x(), target.x() + target.width() - 1);
            assertThat(IntStream.of(inside).map(pixel -> pixel / WIDTH))
                    .contains(target.y(), target.y() + target.height() - 1);
        }
    }

    /** Shadows and wakes belong to the optics and the scenery, so they stay when the actors leave. */
    private static int[] pixelsChangedByActors(WorldSnapshot snapshot) {
        FloatRgbImage with = new Rendering(snapshot).clear();
        FloatRgbImage without = new Rendering(
                        new WorldSnapshot(snapshot.camera(), snapshot.scenery(), List.of(), snapshot.optics()))
                .clear();
        return IntStream.range(0, WIDTH * HEIGHT)
                .filter(pixel ->
                        !with.get(pixel % WIDTH, pixel / WIDTH).equals(without.get(pixel % WIDTH, pixel / WIDTH)))
                .toArray();
    }

    /** The frame at one second with seed 1, rendered once for all the tests. */
    private static SimulatedFrame footage(Scene.Kind kind) {
        return FOOTAGE.computeIfAbsent(kind, _ -> scene(kind, 1).render(1));
    }

    private static Scene scene(Scene.Kind kind, long seed) {
        return new Scene(kind, seed, WIDTH, HEIGHT);
    }

    private static IntStream levels(byte[] rgb, int channel) {
        return IntStream.range(0, rgb.length / 3).map(pixel -> Byte.toUnsignedInt(rgb[3 * pixel + channel]));
    }

    private static double mean(byte[] rgb, int channel) {
        return levels(rgb, channel).average().orElseThrow();
    }

    private static double deviation(byte[] rgb, int channel) {
        double mean = mean(rgb, channel);
        return Math.sqrt(levels(rgb, channel)
                .mapToDouble(level -> (level - mean) * (level - mean))
                .average()
                .orElseThrow());
    }

    private static double meanDifference(byte[] first, byte[] second) {
        return IntStream.range(0, first.length)
                .map(i -> Math.abs(Byte.toUnsignedInt(first[i]) - Byte.toUnsignedInt(second[i])))
                .average()
                .orElseThrow();
    }
}
