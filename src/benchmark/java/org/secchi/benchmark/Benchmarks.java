package org.secchi.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.kernel.Simd;
import org.secchi.testing.Needs;

/** Prints the tables of docs/performance.md, on Linux. The arguments name the parts, and without any all are run. */
public final class Benchmarks {
    static final Path FOOTAGE =
            Needs.footageIfPresent("underwater/mbari_coral_seabed_1080p60.mp4").orElse(Needs.clip("reef-green.mp4"));

    private Benchmarks() {}

    public static void main(String[] parts) throws Exception {
        System.out.printf(
                "%s, %d cores with %s%n",
                FOOTAGE.getFileName(), Runtime.getRuntime().availableProcessors(), Simd.describe());
        for (String part : parts.length == 0 ? List.of("frame", "sizes", "file", "cameras", "delay") : List.of(parts)) {
            System.out.println();
            switch (part) {
                case "frame" -> FrameCosts.byWidth();
                case "desnow" -> FrameCosts.desnow();
                case "stabilize" -> FrameCosts.stabilize();
                case "all-stages" -> CameraLoad.printWithAllStages();
                case "sizes" -> FrameCosts.bySize();
                case "file" -> FileRuns.print();
                case "cameras" -> CameraLoad.print();
                case "delay" -> RelayDelay.print();
                default -> throw new IllegalArgumentException("there is no part " + part);
            }
        }
    }

    static void heading(String... columns) {
        System.out.println("| " + String.join(" | ", columns) + " |\n"
                + "|---".repeat(String.join("|", columns).split("\\|").length) + "|");
    }

    /** Each cell is a text or a number. */
    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}
