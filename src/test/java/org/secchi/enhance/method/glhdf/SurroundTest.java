package org.secchi.enhance.method.glhdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.grade.Grid;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.RgbRows;
import org.secchi.testing.Frames;

class SurroundTest {
    /** Heights that leave a partial cell, with a black line in it, as many cameras have. */
    @ParameterizedTest
    @ValueSource(ints = {352, 356, 360, 365, 376})
    void followsTheFullResolutionSurroundUpToTheFramesEdge(int height) {
        Frame frame = Frames.grey(320, height, (x, y) -> y >= height - 3 ? 0 : 60 + x / 4 + y / 8);
        Format format = frame.format();
        CellMeans means = new CellMeans(format, 500_000);
        means.measure(frame, new RgbRows(format));
        Surround surround = new Surround(format, 1, Surround.blurs(format));
        surround.fit(means.channel(0));
        Grid map = surround.sum();

        Grid light = new Grid(320, height).derive(i -> frame.plane(0).get(i % 320, i / 320) + 1);
        List<Grid> blurred = Picr.SCALES.stream()
                .map(sigma -> Blur.gaussian(sigma).of(light))
                .toList();
        for (int row = 0; row < height / 16 - 1; row++) {
            int y = 16 * row + 8;
            double exact = blurred.stream()
                    .mapToDouble(blur -> Math.log((blur.get(167, y - 1) + blur.get(168, y)) / 2))
                    .average()
                    .orElseThrow();
            assertThat((double) map.get(10, row)).isCloseTo(exact, within(0.004));
        }
    }
}
