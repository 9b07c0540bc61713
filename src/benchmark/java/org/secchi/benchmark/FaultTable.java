package org.secchi.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.testing.Frames;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.CameraOverlay;
import org.secchi.testing.quality.FaultMetrics;
import org.secchi.testing.quality.Flicker;

/** A row for each clip or set: auto's faults, as the mean over its pictures and in brackets the worst. */
final class FaultTable {
    static final String HEADING =
            "| Footage | Scene | Black lift | New violet, % | Water reddened, % | Specks | New cast | Bars, dB | Port, dB | Text, dB | Contrast, top | Contrast, bottom | Flicker: auto, tashe, glhdf |\n"
                    + "|---".repeat(13) + "|";

    private static final SettingsFixture AUTO = SettingsFixture.live(Method.AUTO);

    private FaultTable() {}

    static void printPictures(Path set, List<Frame> pictures) {
        print(set, pictures, "");
    }

    static void printClip(Path file, List<Frame> clip) {
        double rate = Frames.rate(file);
        print(
                file,
                Quality.spread(clip, 3),
                Stream.of(Method.AUTO, Method.TASHE, Method.GLHDF)
                        .map(method -> String.format(
                                Locale.ROOT, "%.2f", Flicker.ofWorstCorner(SettingsFixture.live(method), clip, rate)))
                        .collect(Collectors.joining(", ")));
    }

    private static void print(Path name, List<Frame> frames, String flicker) {
        List<double[]> rows = frames.parallelStream().map(FaultTable::measure).toList();
        StringBuilder line = new StringBuilder("| " + name.getFileName() + " | " + scenes(frames) + " |");
        for (int column = 0; column < rows.getFirst().length; column++) {
            int c = column;
            var values = rows.stream()
                    .mapToDouble(row -> row[c])
                    .filter(value -> !Double.isNaN(value))
                    .summaryStatistics();
            String format = column == 3 || column > 7 ? " %.2f (%.2f) |" : " %.1f (%.1f) |";
            line.append(
                    values.getCount() == 0
                            ? " |"
                            : String.format(
                                    Locale.ROOT,
                                    format,
                                    values.getAverage(),
                                    column < 5 ? values.getMax() : values.getMin()));
        }
        System.out.println(line + " " + flicker + " |");
    }

    /** In the order of the heading. For the first five less is better, and for the others more. */
    private static double[] measure(Frame frame) {
        FaultMetrics faults = FaultMetrics.of(AUTO::on, frame);
        int height = frame.format().height();
        return new double[] {
            faults.blackLift(),
            100 * faults.newViolet(),
            100 * faults.reddened(faults.openWater()),
            faults.prominence(faults.specks()),
            faults.newCast(),
            Math.min(60, CameraOverlay.BARS.agreement(AUTO::on, frame)),
            Math.min(60, CameraOverlay.PORT.agreement(AUTO::on, frame)),
            Math.min(60, CameraOverlay.TEXT.agreement(AUTO::on, frame)),
            faults.contrast((_, y) -> y < height / 4),
            faults.contrast((_, y) -> y >= height * 2 / 3)
        };
    }

    private static String scenes(List<Frame> frames) {
        Map<String, Long> counts = frames.stream()
                .map(frame -> AUTO.on(List.of(frame), 1).getFirst().scene())
                .collect(Collectors.groupingBy(
                        scene -> scene == null ? "blank" : scene.label(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(count -> count.getKey() + (counts.size() > 1 ? " " + count.getValue() : ""))
                .collect(Collectors.joining(", "));
    }
}
