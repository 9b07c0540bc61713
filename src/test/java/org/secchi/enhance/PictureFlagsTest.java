package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.frame.Plane;
import org.secchi.frame.Region;
import org.secchi.media.Size;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.SettingsFixture;

/** What holds for every method in each form. */
class PictureFlagsTest {
    private static final Frame REEF =
            Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(320, 180)).getFirst();

    static List<SettingsFixture> forms() {
        return Stream.of(Method.values())
                .filter(method -> method != Method.NONE)
                .flatMap(method -> Stream.of(SettingsFixture.live(method), SettingsFixture.exact(method)))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("forms")
    void strengthBlendsWithTheInput(SettingsFixture form) {
        byte[] in = Frames.bytes(REEF);
        byte[] full = Frames.bytes(form.on(REEF));
        byte[] quarter = Frames.bytes(form.strength(0.25).on(REEF));
        assertThat(Frames.bytes(form.strength(0).on(REEF))).isEqualTo(in);
        assertThat(full).isNotEqualTo(in);
        assertThat(IntStream.range(0, in.length)
                        .mapToDouble(
                                i -> Math.abs((quarter[i] & 0xFF) - 0.75 * (in[i] & 0xFF) - 0.25 * (full[i] & 0xFF)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(0.5);
    }

    @Test
    void noneChangesNothing() {
        assertThat(Frames.bytes(SettingsFixture.live(Method.NONE).on(REEF))).isEqualTo(Frames.bytes(REEF));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void statisticsComeFromTheRegionAlone(SettingsFixture form) {
        Frame banded = Frames.paint(
                REEF.format(),
                (p, x, y) -> p == 0 && y >= 120 ? 190 + x % 2 : REEF.plane(p).get(x, y));
        Region top = new Region(0, 0, 320, 100);
        // Without PICR, whose surroundings reach beyond any region.
        SettingsFixture global = form.settings().method() == Method.GLHDF ? form.set("picr", "false") : form;
        double wanted = Frames.mean(global.roi(top).on(REEF).plane(0), top);
        assertThat(Frames.mean(global.roi(top).on(banded).plane(0), top)).isCloseTo(wanted, within(1.0));
        assertThat(Frames.psnr(global.on(banded), global.roi(top).on(banded))).isLessThan(45);
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 1.5, 120",
        "TASHE, 1.5, 120",
        "TASHE, 2, 12",
        "GLHDF, 1.5, 120",
        "GLHDF, 2, 12",
        "GLHDF, 2, 200",
        "GLHDF, 4, 40"
    })
    void theGainLimitBoundsNoise(Method method, double gain, int level) {
        Random random = new Random(level);
        // The ramp along the top gives the histogram room to spread.
        Frame in = Frames.grey(
                320, 240, (x, y) -> y < 16 ? x * 255 / 319 : (int) Math.round(level + 2 * random.nextGaussian()));
        assertThat(noise(SettingsFixture.live(method).maxGain(gain).on(in)) / noise(in))
                .isBetween(0.9, gain * 1.05);
        assertThat(noise(SettingsFixture.live(method)
                                .maxGain(Double.POSITIVE_INFINITY)
                                .on(in))
                        / noise(in))
                .isGreaterThan(gain * 1.05);
    }

    private static double noise(Frame frame) {
        return IntStream.range(0, 319 * 60)
                .map(i -> Math.abs(frame.plane(0).get(i % 319, 180 + i / 319)
                        - frame.plane(0).get(i % 319 + 1, 180 + i / 319)))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void aGainLimitOfOneLeavesThePictureAsItIs(Method method) {
        assertThat(Frames.psnr(SettingsFixture.live(method).maxGain(1).on(REEF), REEF))
                .isGreaterThan(50);
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aFlatFrameComesOutUnchanged(SettingsFixture form) {
        for (int level : new int[] {0, 16, 90, 255}) {
            Frame flat = Frames.paint(REEF.format(), (p, _, _) -> level + 9 * p);
            assertThat(Frames.bytes(form.on(flat))).isEqualTo(Frames.bytes(flat));
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void twoLevelsStayApartAndInOrder(SettingsFixture form) {
        for (int[] levels : new int[][] {{0, 255}, {100, 140}, {20, 235}}) {
            Plane out = form.on(Frames.grey(96, 64, (x, _) -> levels[x < 48 ? 0 : 1]))
                    .plane(0);
            assertThat(out.get(44, 32)).isLessThan(out.get(51, 32));
        }
    }

    @ParameterizedTest
    @MethodSource("forms")
    void aSinglePixelComesOutUnchanged(SettingsFixture form) {
        for (Layout layout : Layout.values()) {
            Frame pixel = Frames.noise(new Format(1, 1, layout, ColourSpace.FULL), 1);
            assertThat(Frames.bytes(form.on(pixel))).isEqualTo(Frames.bytes(pixel));
        }
    }

    @Property(seed = "420", tries = 400)
    void stridesChangeNothingAndNeitherPaddingNorInputIsWritten(
            @ForAll Random random,
            @ForAll Layout layout,
            @ForAll @IntRange(min = 1, max = 140) int width,
            @ForAll @IntRange(min = 1, max = 40) int height) {
        Format format = new Format(width, height, layout, Frames.BT709);
        Format wider = new Format(width + random.nextInt(2, 70), height, layout, Frames.BT709);
        Frame inParent = Frames.noise(wider, random.nextLong());
        Frame outParent = Frames.noise(wider, random.nextLong());
        Frame in = leftPart(inParent, format);
        Frame packed = Frames.blank(format);
        in.copyTo(packed);
        Region pixel = new Region(random.nextInt(width), random.nextInt(height), 1, 1);
        SettingsFixture fixture = forms().get(random.nextInt(forms().size())).roi(random.nextBoolean() ? null : pixel);
        Frame expectedParent = Frames.blank(wider);
        outParent.copyTo(expectedParent);
        fixture.on(packed).copyTo(leftPart(expectedParent, format));
        byte[] before = Frames.bytes(inParent);

        Chain.of(fixture.settings()).process(in, 0, leftPart(outParent, format));

        assertThat(Frames.bytes(outParent)).isEqualTo(Frames.bytes(expectedParent));
        assertThat(Frames.bytes(inParent)).isEqualTo(before);
    }

    private static Frame leftPart(Frame frame, Format format) {
        return new Frame(
                format,
                IntStream.range(0, frame.planes().size())
                        .mapToObj(p -> new Plane(
                                frame.plane(p).data(),
                                format.planeWidth(p),
                                format.planeHeight(p),
                                frame.plane(p).stride()))
                        .toList());
    }
}
