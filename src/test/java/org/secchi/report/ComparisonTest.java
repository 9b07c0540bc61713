package org.secchi.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.secchi.detect.Lcm;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Size;
import org.secchi.media.decode.ReadOptions;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.testing.Frames;
import org.secchi.testing.Needs;
import org.secchi.testing.Pngs;
import org.secchi.testing.SettingsFixture;

class ComparisonTest {
    private static final Frame REEF = Frames.toRgb(
            Frames.read(Needs.clip("reef-green.mp4"), 1, new Size(192, 176)).getFirst());

    @TempDir
    Path folder;

    @AutoClose
    private final RecordingListener listener = new RecordingListener();

    private ReadOptions readOptions = RecordingListener.readOptions(null, Double.POSITIVE_INFINITY);

    private Comparison.Summary compare(Path input, String methods, Path references, Path masks) {
        List<ComparedMethod> compared = Stream.of(methods.split(","))
                .map(name -> ComparedMethod.parse(name, false))
                .toList();
        return new Comparison(
                        new CompareRequest(
                                input,
                                folder.resolve("out"),
                                compared,
                                references,
                                masks,
                                Lcm.Polarity.BRIGHT,
                                readOptions,
                                false),
                        listener)
                .run();
    }

    private List<Map<String, String>> csv(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out").resolve(name));
        List<String> header = List.of(lines.getFirst().split(","));
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> header.stream().collect(Collectors.toMap(key -> key, key -> cells[header.indexOf(key)])))
                .toList();
    }

    private static void assertCell(Map<String, String> row, Metric metric, Frame picture, Frame reference) {
        double expected = metric.of(new MeasuredImage(picture), new MeasuredImage(reference));
        assertThat(Double.parseDouble(row.get(metric.key()))).isCloseTo(expected, within(1e-5 * expected));
    }

    @Test
    void figuresAreThoseOfEachMethodsOwnResult() throws IOException {
        Path picture = Pngs.write(REEF, folder.resolve("reef.png"));
        compare(picture, "auto,glhdf:exact:picr=false", null, null);
        List<Map<String, String>> rows = csv("results.csv");
        assertThat(rows)
                .extracting(row -> row.get("method"))
                .containsExactly("input", "auto", "glhdf:exact:picr=false");
        assertThat(rows.getFirst().get("psnr")).isEmpty();
        assertCell(rows.get(1), Metric.SSIM, SettingsFixture.live(Method.AUTO).on(REEF), REEF);
        assertCell(
                rows.get(2),
                Metric.PSNR,
                SettingsFixture.exact(Method.GLHDF).set("picr", "false").on(REEF),
                REEF);
        assertThatThrownBy(() -> compare(picture, "he", null, null)).hasMessageContaining("--overwrite");
    }

    @Test
    void referencesAreFoundByNameButPcqiStaysWithTheInput() throws IOException {
        Frame wanted = SettingsFixture.exact(Method.CLAHE).on(REEF);
        for (String name : List.of("a/1.png", "a/10.png", "a/2.png")) {
            Pngs.write(REEF, folder.resolve("in/" + name));
        }
        Pngs.write(REEF, folder.resolve("in/a/2_night.png"));
        Pngs.write(wanted, folder.resolve("in/truth/a/2_night.png"));
        Pngs.write(wanted, folder.resolve("in/truth/a/1_gt.png"));
        Pngs.write(Frames.grey(9, 9, Integer::sum), folder.resolve("in/truth/a/10.png"));

        Comparison.Summary summary = compare(folder.resolve("in"), "he", folder.resolve("in/truth"), null);

        List<Map<String, String>> rows = csv("results.csv");
        assertThat(rows)
                .extracting(row -> row.get("file"))
                .containsExactly("a/1.png", "a/1.png", "a/2_night.png", "a/2_night.png");
        assertCell(rows.getFirst(), Metric.PSNR, REEF, wanted);
        assertCell(rows.getLast(), Metric.PSNR, SettingsFixture.live(Method.HE).on(REEF), wanted);
        assertCell(rows.getLast(), Metric.PCQI, SettingsFixture.live(Method.HE).on(REEF), REEF);
        assertThat(listener.warnings).hasSize(2).first().asString().endsWith("has no reference for a/2.png");
        assertThat(listener.warnings.getLast()).contains("10.png is 9x9");
        assertThat(summary.problem()).hasMessageContaining("2 of 4 files");
    }

    @Test
    void aMaskOfTheWrongSizeCostsOnlyItsOwnDetections() throws IOException {
        IntBinaryOperator boat = (x, y) -> Math.abs(x - 90) < 2 && Math.abs(y - 60) < 2 ? 100 : 0;
        Frame sea = Frames.grey(180, 180, (x, y) -> 80 + (x * 7 + y * 3) % 9 + boat.applyAsInt(x, y));
        Pngs.write(sea, folder.resolve("in/sea_1.png"));
        Pngs.write(sea, folder.resolve("in/sea_11.png"));
        Pngs.write(Frames.grey(180, 180, boat), folder.resolve("masks/sea_1_pixels0.png"));
        Pngs.write(Frames.grey(200, 180, boat), folder.resolve("masks/sea_11_pixels0.png"));

        Comparison.Summary summary = compare(folder.resolve("in"), "tashe", null, folder.resolve("masks"));

        assertThat(summary.problem()).isNull();
        assertThat(summary.files()).isEqualTo(2);
        assertThat(listener.warnings).singleElement().asString().contains("sea_11_pixels0.png is 200x180");
        assertThat(csv("detection.csv"))
                .filteredOn(row -> row.get("k").equals("4"))
                .extracting(row -> String.join(
                        " ", row.get("method"), row.get("targets"), row.get("found"), row.get("falsePixelRate")))
                .containsExactly("input 1 1 0", "tashe 1 1 0");
    }

    @Test
    void everyLabelOfAMaskSurvivesScaling() throws IOException {
        readOptions = RecordingListener.readOptions(new Size(48, 44), 1);
        Path mask = Pngs.write(
                Frames.grey(192, 176, (x, y) -> y == 50 && x % 50 == 0 ? x / 50 : 0), folder.resolve("mask.png"));
        compare(Pngs.write(REEF, folder.resolve("reef.png")), "he", null, mask);
        assertThat(csv("detection.csv")).extracting(row -> row.get("targets")).containsOnly("3");
    }

    @Test
    void aRunThatCanDoNothingLeavesNothing() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.png"), "no picture");
        Path empty = Files.createDirectory(folder.resolve("masks"));
        assertThatThrownBy(() -> compare(bad, "he", null, empty)).hasMessageContaining("has no mask");
        assertThatThrownBy(() -> compare(bad, "he", null, null)).hasMessageContaining("bad.png");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aStoppedRunReportsWhatItDid() throws IOException {
        readOptions = new ReadOptions(
                FrameRequirements.forAnalysis(new Size(96, 54)), 0, 8, () -> listener.shares.size() >= 7);
        Comparison.Summary summary = compare(Needs.clip("reef-blue.mp4"), "tashe", null, null);
        assertThat(summary.problem()).hasMessage("stopped before the end");
        assertThat(listener.shares).isSorted();
        assertThat(csv("results.csv").getLast().get("cdc")).isNotEmpty();
        assertThat(summary.page()).content().contains("\"complete\":false");
    }

    @ParameterizedTest
    @CsvSource({
        "glhdf:fast, write a method as in",
        "he:k=4, he has no parameter",
        "tri_plateau, the nearest is tri-plateau",
        "clahe:clip=0, from 1 to 40"
    })
    void aBadMethodIsNamed(String text, String message) {
        assertThatThrownBy(() -> ComparedMethod.parse(text, false)).hasMessageContaining(message);
    }

    @Property(seed = "100", tries = 50)
    void aPageShowsAHundredFilesAtMost(@ForAll @IntRange(min = 1, max = 3000) int files) {
        assertThat(IntStream.range(0, files)
                        .filter(new PreviewSelector(files, 3)::shows)
                        .count())
                .isEqualTo(Math.min(100, files));
    }
}
