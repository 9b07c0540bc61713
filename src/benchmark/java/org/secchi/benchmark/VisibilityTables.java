package org.secchi.benchmark;

import static org.secchi.enhance.settings.SettingTable.VISIBILITY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.testing.Frames;
import org.secchi.testing.RgbImage;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.FaintDisks;
import org.secchi.testing.quality.MurkMetrics;
import org.secchi.testing.quality.StagedWeather;

/** The two tests of seeing in murk, as tables, with sheets to look at. */
final class VisibilityTables {
    private static final Size SIZE = new Size(640, 360);
    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);
    private static final SettingsFixture FULL = AUTO.with(VISIBILITY, 1.0);
    private static final double LAMP = 0.02;
    private static final int STRIP = 5;

    private VisibilityTables() {}

    /** A picture, or the frame of a clip two seconds in. */
    private static Frame view(Path file) {
        return Frames.convert(Frames.read(file, 60, SIZE).getLast(), Format.ofUsualVideo(SIZE.width(), SIZE.height()));
    }

    /** A row for each set of murky files, with the median over its files and in brackets the worst. */
    static void printMurk(Map<Path, List<Path>> sets) {
        System.out.printf(
                "%n| Murk | Disks | Noise | Panning | Noise | Visibility 1 | Noise | Panning | Moved by a lamp | Blocks that lose, %% |%n%s|%n",
                "|---".repeat(10));
        sets.forEach((set, files) -> {
            List<double[]> rows =
                    files.parallelStream().map(file -> measure(view(file))).toList();
            StringBuilder line = new StringBuilder("| " + set.getFileName() + " |");
            for (int column = 0; column < rows.getFirst().length; column++) {
                int c = column;
                double[] values =
                        rows.stream().mapToDouble(row -> row[c]).sorted().toArray();
                boolean lowIsWorst = column % 2 == 0 && column <= 6;
                line.append(String.format(Locale.ROOT, " %.2f", median(values)))
                        .append(
                                values.length == 1
                                        ? ""
                                        : String.format(
                                                Locale.ROOT, " (%.2f)", values[lowIsWorst ? 0 : values.length - 1]))
                        .append(" |");
            }
            System.out.println(line);
        });
    }

    private static double median(double[] sorted) {
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static double[] measure(Frame view) {
        FaintDisks held = FaintDisks.measure(AUTO::video, view, 0);
        FaintDisks panned = FaintDisks.measure(AUTO::video, view, 2);
        FaintDisks full = FaintDisks.measure(FULL::video, view, 0);
        Frame enhanced = AUTO.on(view);
        double[] blocks = MurkMetrics.blockGains(view, enhanced);
        return new double[] {
            held.gain(),
            held.noiseGain(),
            panned.gain(),
            panned.noiseGain(),
            full.gain(),
            full.noiseGain(),
            FaintDisks.measure(FULL::video, view, 2).gain(),
            MurkMetrics.movedByLamp(enhanced, AUTO.on(MurkMetrics.withLamp(view, LAMP)), LAMP),
            100.0 * Arrays.stream(blocks).filter(gain -> gain < 0.9).count() / Math.max(1, blocks.length)
        };
    }

    /** Means over the clear views, and in brackets the worst. Each weather gets a sheet of its last frames. */
    static void printWeather(List<Path> files, Path sheets) throws IOException {
        System.out.printf(
                "%n| %d views | SSIM | Contrast | SSIM of one photo | Of the input | Of FFmpeg normalize |%n%s|%n",
                files.size(), "|---".repeat(6));
        List<RgbImage> views =
                files.stream().map(file -> new RgbImage(view(file))).toList();
        for (StagedWeather weather : StagedWeather.values()) {
            List<List<Frame>> results = views.parallelStream()
                    .map(view -> {
                        List<Frame> clip = weather.clip(view);
                        Frame last = clip.getLast();
                        return List.of(
                                AUTO.video(clip).getLast(),
                                AUTO.on(last),
                                last,
                                ContactSheetColumn.NORMALIZE.method.apply(last));
                    })
                    .toList();
            IntFunction<Stream<StagedWeather.Score>> scores = column -> IntStream.range(0, views.size())
                    .mapToObj(i -> StagedWeather.score(results.get(i).get(column), views.get(i)));
            System.out.println("| " + weather + " |" + cell(scores.apply(0).mapToDouble(StagedWeather.Score::ssim))
                    + cell(scores.apply(0).mapToDouble(StagedWeather.Score::contrast))
                    + IntStream.range(1, 4)
                            .mapToObj(column -> cell(scores.apply(column).mapToDouble(StagedWeather.Score::ssim)))
                            .collect(Collectors.joining()));
            ContactSheet.draw(
                    List.of("auto", "auto on one photo", "input", "FFmpeg normalize"),
                    results,
                    sheets.resolve(weather + ".png"));
        }
    }

    private static String cell(DoubleStream values) {
        DoubleSummaryStatistics all = values.summaryStatistics();
        return String.format(Locale.ROOT, " %.2f (%.2f) |", all.getAverage(), all.getMin());
    }

    /** A clip's last frames side by side, since trails and pumping do not show in one: the input, auto, and auto at full visibility. */
    static void drawStrip(List<Frame> clip, double rate, Path file) throws IOException {
        int first = Math.max(0, clip.size() - STRIP);
        List<List<Frame>> rows = Stream.concat(
                        Stream.of(clip),
                        Stream.of(AUTO, FULL)
                                .map(auto -> auto.on(clip, rate).stream()
                                        .map(SettingsFixture.OutputFrame::frame)
                                        .toList()))
                .map(frames -> frames.subList(first, clip.size()))
                .toList();
        ContactSheet.draw(
                IntStream.range(first, clip.size()).mapToObj(t -> "frame " + t).toList(), rows, file);
    }
}
