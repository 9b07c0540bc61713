package org.secchi.enhance.snow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.testing.quality.SnowMetrics.desnowed;
import static org.secchi.testing.quality.SnowMetrics.energyLeft;
import static org.secchi.testing.quality.SnowMetrics.psnr;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.motion.Shift;
import org.secchi.simulator.Scene;
import org.secchi.simulator.SimulatedFrame;
import org.secchi.simulator.TargetBox;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.quality.CameraMove;
import org.secchi.testing.quality.CameraOverlay;
import org.secchi.testing.quality.FaultScenes;
import org.secchi.testing.quality.SnowMetrics;
import org.secchi.testing.quality.StagedSnow;

/** What the snow filter takes out and what it leaves, through the whole chain. */
class SnowFilterTest {
    private static final int FRAMES = 24;
    private static final Frame VIEW =
            Frames.read(Needs.clip("reef-blue.mp4"), 1, new Size(640, 360)).getFirst();
    private static final List<Frame> PAN = CameraMove.PAN.of(VIEW, FRAMES, 30);

    private static double left(StagedSnow snow, List<Frame> clean, double rate, double strength) {
        List<Frame> snowy = snow.over(clean, rate);
        return energyLeft(clean, snowy, desnowed(snowy, rate, strength));
    }

    @ParameterizedTest
    @ValueSource(strings = {"underwater/deepsea_coral_360p.mp4", "underwater/deepsea_shrimp_360p.mp4"})
    void aQuarterOfStagedSpecksIsLeftOnRealFootageWhichKeeps40Decibels(String name) {
        List<Frame> clip = Frames.read(Needs.clip(name), FRAMES);

        assertThat(left(StagedSnow.FAST, clip, 30, 1)).isLessThan(0.25);
        assertThat(psnr(clip, desnowed(clip, 30, 1))).isGreaterThan(40);
    }

    @ParameterizedTest
    @EnumSource
    void specksGoAndTheSeabedStaysWhileTheCameraMoves(CameraMove move) {
        List<Frame> clip = move.of(VIEW, FRAMES, 30);

        assertThat(left(StagedSnow.FAST, clip, 30, 1)).isLessThan(0.25);
        assertThat(psnr(clip, desnowed(clip, 30, 1))).isGreaterThan(45);
    }

    @ParameterizedTest
    @CsvSource({"SLOW, 7.5", "SLOW, 60", "STREAKED, 7.5", "STREAKED, 60"})
    void slowAndStreakedSnowGoesAtAnyFrameRate(StagedSnow snow, double rate) {
        List<Frame> clip = CameraMove.STILL.of(VIEW, Math.max(12, (int) rate), rate);

        assertThat(left(snow, clip, rate, 1)).isLessThan(0.25);
    }

    @Test
    void aLowerStrengthLeavesMoreFaintSnow() {
        assertThat(DoubleStream.of(1, 0.5, 0.25, 0.05)
                        .map(strength -> left(StagedSnow.SLOW, PAN, 30, strength))
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates()
                .endsWith(1);
    }

    @ParameterizedTest
    @CsvSource({"GREY, 640, 360", "YUV422, 640, 360", "YUV444, 640, 360", "RGB, 640, 360", "YUV420, 1283, 721"})
    void specksGoInEveryLayout(Layout layout, int width, int height) {
        Frame view = Frames.read(Needs.clip("reef-blue.mp4"), 1, new Size(width + width % 2, height + height % 2))
                .getFirst();
        Frame converted = Frames.convert(
                view, new Format(view.format().width(), view.format().height(), layout, ColourSpace.FULL));
        Frame cropped = Frames.paint(
                new Format(width, height, layout, ColourSpace.FULL),
                (p, x, y) -> converted.plane(p).get(x, y));

        assertThat(left(StagedSnow.FAST, CameraMove.PAN.of(cropped, 16, 30), 30, 1))
                .isLessThan(0.25);
    }

    @Test
    void theSimulatorsSnowGoesAndItsFishStay() {
        Scene scene = new Scene(Scene.Kind.MARINE_SNOW, 2, FaultScenes.WIDTH, FaultScenes.HEIGHT);
        List<SimulatedFrame> footage =
                IntStream.range(0, 14).mapToObj(t -> scene.render(t / 30.0)).toList();
        List<Frame> snowy =
                footage.stream().map(frame -> filmed(frame.observed())).toList();
        List<Frame> truth =
                footage.stream().map(frame -> filmed(frame.snowless())).toList();

        List<Frame> filtered = desnowed(snowy, 30, 1);
        List<Frame> harmed = desnowed(truth, 30, 1);

        assertThat(energyLeft(truth.subList(8, 14), snowy.subList(8, 14), filtered.subList(8, 14)))
                .isLessThan(0.25);
        // A smaller fish is no longer than a streak, and may be dimmed.
        List<TargetBox> fish = footage.getLast().targets().stream()
                .filter(box -> box.width() > 0.04 * FaultScenes.WIDTH)
                .toList();
        assertThat(fish)
                .hasSizeGreaterThan(5)
                .allSatisfy(box -> assertThat(psnr(
                                List.of(truth.getLast()),
                                List.of(harmed.getLast()),
                                new Region(box.x(), box.y(), box.width(), box.height())))
                        .isGreaterThan(38));
    }

    private static Frame filmed(byte[] rgb) {
        return FaultScenes.film(FaultScenes.of(rgb), 0, 0);
    }

    @Test
    void mostOfARealBlizzardGoesAndTheCoralAndTheSeabedInItStay() {
        List<Frame> clip = Frames.read(Needs.clip("underwater/mbari_marine_snow_1080p60.mp4"), 22);
        List<Frame> in = clip.subList(18, 22);
        List<Frame> out = desnowed(clip, 60, 1).subList(18, 22);
        Region water = new Region(0, 0, 1700, 400);

        assertThat(SnowMetrics.speckle(out, water)).isLessThan(0.5 * SnowMetrics.speckle(in, water));
        assertThat(psnr(in, out, new Region(900, 440, 56, 140))).isGreaterThan(40);
        assertThat(psnr(in, out, new Region(500, 880, 1000, 200))).isGreaterThan(45);
    }

    @Test
    void textStaysOverAPanThroughSnow() {
        List<Frame> clip = StagedSnow.FAST.over(PAN, 30).stream()
                .map(CameraOverlay.TEXT::on)
                .toList();
        Frame last = desnowed(clip, 30, 1).getLast();

        assertThat(IntStream.range(0, 640 * 360)
                        .filter(i -> CameraOverlay.TEXT.isWhite(last.format(), i % 640, i / 640))
                        .map(i -> last.luma(i % 640, i / 640)))
                .containsOnly(last.format().colour().white());
    }

    @Test
    void aDigitThatChangesInEachFrameStays() {
        // Each frame lights another stroke, next to letters that stay.
        List<Frame> clip = painted(
                (t, x, y) -> y >= 40
                        && y < 50
                        && x % 4 < 2
                        && ((x >= 100 && x < 140) || (x / 4 == 35 + t % 3 && (y - 40) / 3 == t % 4)),
                235,
                128,
                128);

        assertKept(clip, new Region(100, 40, 52, 10));
    }

    @ParameterizedTest
    @CsvSource({"150, 100, 210", "200, 80, 60"})
    void aLaserDotStaysAsItJumpsOverTheRocks(int luma, int cb, int cr) {
        List<Frame> clip = painted((t, x, y) -> Math.hypot(x - 300, y - 200 - 7 * (t % 5)) < 2.5, luma, cb, cr);

        assertKept(clip, new Region(298, 200 + 7 * ((FRAMES - 1) % 5) - 2, 5, 5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 12})
    void aPaleFishStays(int speed) {
        List<Frame> clip =
                painted((t, x, y) -> Math.hypot((x - 100 - speed * t) / 16.0, (y - 60) / 4.0) < 1, 200, 128, 128);

        assertKept(clip, new Region(100 + speed * (FRAMES - 1) - 16, 56, 32, 8));
    }

    private interface Shape {
        boolean covers(int frame, int x, int y);
    }

    private static List<Frame> painted(Shape shape, int... colour) {
        return IntStream.range(0, FRAMES)
                .mapToObj(t -> Frames.paint(
                        VIEW.format(),
                        (p, x, y) -> shape.covers(t, p == 0 ? x : 2 * x, p == 0 ? y : 2 * y)
                                ? colour[p]
                                : PAN.get(t).plane(p).get(x, y)))
                .toList();
    }

    private static void assertKept(List<Frame> clip, Region region) {
        assertThat(psnr(List.of(clip.getLast()), List.of(desnowed(clip, 30, 1).getLast()), region))
                .isGreaterThan(45);
    }

    @Test
    void aLampThatComesOnShowsTheSceneAtOnce() {
        List<Frame> clip = IntStream.range(0, FRAMES)
                .mapToObj(t -> Frames.paint(VIEW.format(), (p, x, y) -> (int)
                        (PAN.get(t).plane(p).get(x, y) * (p == 0 ? Math.clamp(0.6 + 0.05 * (t - 8), 0.6, 1) : 1))))
                .toList();

        assertThat(psnr(clip, desnowed(clip, 30, 1))).isGreaterThan(45);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void theSeabedStaysUnderALampThatFlickers(int framesAtATime) {
        List<Frame> clip = IntStream.range(0, FRAMES)
                .mapToObj(t -> Frames.paint(VIEW.format(), (p, x, y) ->
                        (int) (PAN.get(t).plane(p).get(x, y) * (p == 0 && t / framesAtATime % 2 == 0 ? 0.85 : 1))))
                .toList();

        assertThat(psnr(clip, desnowed(clip, 30, 1))).isGreaterThan(50);
    }

    @Property(seed = "20210318", tries = 150)
    void noPixelGetsBrighterAtAnySizeShiftOrRate(@ForAll Layout layout, @ForAll Random random) {
        int longest = random.nextInt(8) == 0 ? 4500 : 90;
        int[] sides = {random.nextInt(1, longest), random.nextInt(1, 20)};
        int first = random.nextInt(2);
        Format format = new Format(sides[first], sides[1 - first], layout, ColourSpace.FULL);
        SnowFilter filter = new SnowFilter(format);
        Frame out = Frames.blank(format);
        for (int t = 0; t < 8; t++) {
            Frame in = Frames.paint(format, (_, _, _) -> random.nextInt(40) == 0 ? 250 : 60 + random.nextInt(4));
            double reach = random.nextInt(4) == 0 ? 2 * longest : 3;
            Shift shift = new Shift(random.nextDouble(-reach, reach), random.nextDouble(-reach, reach));

            filter.run(in, shift, Math.pow(random.nextInt(8) / 7.0, 3), random.nextDouble(0.001, 1), out);

            int p = layout.detailPlane();
            assertThat(IntStream.range(0, format.width() * format.height()).allMatch(i -> {
                        int level = out.plane(p).get(i % format.width(), i / format.width());
                        return level >= 60 && level <= in.plane(p).get(i % format.width(), i / format.width());
                    }))
                    .isTrue();
        }
    }
}
