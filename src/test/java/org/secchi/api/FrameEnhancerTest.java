package org.secchi.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;

class FrameEnhancerTest {
    private static final org.secchi.frame.Frame REEF = Frames.toRgb(
            Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(162, 90)).getFirst());
    private static final org.secchi.frame.Frame CLEAR = Frames.enhance(Settings.of(Method.AUTO), REEF);

    private static int colour(org.secchi.frame.Frame frame, int x, int y) {
        return frame.plane(0).get(x, y) << 16
                | frame.plane(1).get(x, y) << 8
                | frame.plane(2).get(x, y);
    }

    private static BufferedImage image(org.secchi.frame.Frame frame, int type) {
        BufferedImage image = new BufferedImage(170, 99, type).getSubimage(3, 5, 162, 90);
        IntStream.range(0, 162 * 90)
                .forEach(i -> image.setRGB(i % 162, i / 162, i << 24 | colour(frame, i % 162, i / 162)));
        return image;
    }

    private static int[] colours(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    private static FrameEnhancer fresh() {
        return new FrameEnhancer(Options.defaults());
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_INT_RGB,
                BufferedImage.TYPE_INT_BGR,
                BufferedImage.TYPE_INT_ARGB,
                BufferedImage.TYPE_3BYTE_BGR,
                BufferedImage.TYPE_4BYTE_ABGR
            })
    void anImageGetsThePixelsOfTheCommandAndKeepsItsTypeAndAlpha(int type) {
        BufferedImage in = image(REEF, type);
        BufferedImage out = fresh().enhance(in, 0);
        assertThat(colours(out)).isEqualTo(colours(image(CLEAR, type)));
        assertThat(out.getType()).isEqualTo(type);
        assertThat(colours(in)).isEqualTo(colours(image(REEF, type)));
    }

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_BYTE_INDEXED,
                BufferedImage.TYPE_BYTE_BINARY,
                BufferedImage.TYPE_USHORT_565_RGB,
                BufferedImage.TYPE_INT_ARGB_PRE
            })
    void anyOtherImagePassesUnchangedAtStrengthZero(int type) {
        BufferedImage in = image(REEF, type);
        assertThat(colours(new FrameEnhancer(Options.defaults().strength(0)).enhance(in, 0)))
                .isEqualTo(colours(in));
    }

    @Test
    void aJavaCvFrameIsTakenAsBgr() {
        try (Java2DFrameConverter in = new Java2DFrameConverter();
                Java2DFrameConverter out = new Java2DFrameConverter()) {
            Frame frame =
                    in.convert(Java2DFrameConverter.cloneBufferedImage(image(REEF, BufferedImage.TYPE_3BYTE_BGR)));
            frame.timestamp = 77;
            Frame enhanced = fresh().enhance(frame);
            assertThat(enhanced.timestamp).isEqualTo(77);
            assertThat(colours(out.convert(enhanced))).isEqualTo(colours(image(CLEAR, BufferedImage.TYPE_3BYTE_BGR)));
        }
    }

    @Test
    void aPaddedBufferIsEnhancedInPlaceAndNothingElseOfItIsTouched() {
        ByteBuffer buffer = ByteBuffer.allocate(7 + 500 * 90).position(7);
        ByteBuffer wanted = ByteBuffer.allocate(buffer.capacity());
        for (int i = 0; i < 162 * 90 * 3; i++) {
            int place = 7 + i / 486 * 500 + i % 486;
            buffer.put(place, (byte) REEF.plane(i % 3).get(i % 486 / 3, i / 486));
            wanted.put(place, (byte) CLEAR.plane(i % 3).get(i % 486 / 3, i / 486));
        }
        Pixels pixels = new Pixels(buffer, 162, 90, 500, PixelFormat.RGB24);
        FrameTelemetry telemetry = fresh().enhance(pixels, pixels, 12);
        assertThat(buffer.array()).isEqualTo(wanted.array());
        assertThat(buffer.position()).isEqualTo(7);
        assertThat(telemetry.emeOut()).isGreaterThan(telemetry.emeIn());
    }

    @Test
    void aThermalCamerasNarrowCountsAreStretchedInEveryForm() {
        BufferedImage image = new BufferedImage(64, 48, BufferedImage.TYPE_USHORT_GRAY);
        try (Frame frame = new Frame(64, 48, Frame.DEPTH_USHORT, 1)) {
            for (int i = 0; i < 64 * 48; i++) {
                image.getRaster().setSample(i % 64, i / 64, 0, 7000 + 4 * (i % 64));
                ((ShortBuffer) frame.image[0]).put(i / 64 * frame.imageStride + i % 64, (short) (7000 + 4 * (i % 64)));
            }
            int[] row = fresh().enhance(image, 0).getRaster().getPixels(0, 20, 64, 1, (int[]) null);
            assertThat(row[63] - row[0]).isGreaterThan(150);
            ByteBuffer same = (ByteBuffer) fresh().enhance(frame).image[0];
            assertThat(IntStream.range(0, 64)
                            .map(x -> same.get(20 * 64 + x) & 0xFF)
                            .toArray())
                    .isEqualTo(row);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.0 / 30})
    void smoothingCarriesOverCallsEvenForFramesWithNoTime(double step) {
        BufferedImage narrow = ramp(100, 1);
        BufferedImage wider = ramp(92, 1.3);
        Options options = Options.defaults().method("he");
        FrameEnhancer enhancer = new FrameEnhancer(options);
        double alone = mean(new FrameEnhancer(options).enhance(wider, 0), 48);
        enhancer.enhance(narrow, 0);
        List<Double> gaps = IntStream.range(1, 150)
                .mapToObj(i -> Math.abs(mean(enhancer.enhance(wider, i * step), 48) - alone))
                .toList();
        assertThat(gaps.getFirst()).isGreaterThan(3);
        assertThat(gaps.getLast()).isLessThanOrEqualTo(1);
        assertThat(enhancer.telemetry().frame()).isEqualTo(149);
    }

    private static BufferedImage ramp(int from, double slope) {
        BufferedImage image = new BufferedImage(64, 48, BufferedImage.TYPE_BYTE_GRAY);
        IntStream.range(0, 64 * 48)
                .forEach(i -> image.getRaster().setSample(i % 64, i / 64, 0, (int) (from + slope * (i % 64))));
        return image;
    }

    private static double mean(BufferedImage image, int column) {
        return IntStream.of(image.getRaster().getPixels(column, 0, 8, 48, (int[]) null))
                .average()
                .orElseThrow();
    }

    @Test
    void denoiseGoesBackToAutoHoweverItWasSet() {
        Options given = Options.defaults().set("denoise", "0.2").denoise(0.7);

        assertThat(given.settings.denoise()).contains(0.7);
        assertThat(given.denoiseAuto().settings.denoise()).isEmpty();
    }

    @Test
    void mistakesAreNamed() {
        Pixels small = Pixels.allocate(8, 8, PixelFormat.GRAY);
        assertThatThrownBy(() -> new Pixels(ByteBuffer.allocate(100), 8, 8, 24, PixelFormat.BGR24))
                .hasMessageContaining("needs 192 bytes");
        assertThatThrownBy(() -> fresh().enhance(small, Pixels.allocate(9, 8, PixelFormat.GRAY), 0))
                .hasMessageContaining("the output is 9x8");
        assertThatThrownBy(() -> Options.defaults().strength(2)).hasMessageStartingWith("strength must be");
        assertThatThrownBy(() -> Options.defaults().method("tash")).hasMessageContaining("tashe");
        assertThatThrownBy(() -> Options.defaults().set("k", "4")).hasMessageContaining("no parameter 'k'");
    }
}
