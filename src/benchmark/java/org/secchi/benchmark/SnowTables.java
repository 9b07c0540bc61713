package org.secchi.benchmark;

import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.rounded;
import static org.secchi.benchmark.Benchmarks.row;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.testing.Frames;
import org.secchi.testing.quality.CameraMove;
import org.secchi.testing.quality.SnowMetrics;
import org.secchi.testing.quality.StagedSnow;

/**
 * Prints the tables of docs/desnow.md. A clip gets each kind of staged snow. After {@code moves:}, its first frame is filmed
 * by a moving camera first. After {@code real:X,Y,W,H:}, the clip's own snow is measured in that patch of open water.
 */
public final class SnowTables {
    private static final int FRAMES = 30;
    private static final double RATE = 30;
    private static final double LOW_RATE = 7.5;

    /** Real snow is scored from this time on, in seconds, when the filter has all of its history. */
    private static final double SETTLED = 0.25;

    private SnowTables() {}

    public static void main(String[] arguments) {
        if (arguments.length == 0) {
            System.err.println("Usage: SnowTables [moves:|real:X,Y,W,H:]CLIP...");
            System.exit(2);
        }
        heading("Clip", "Frames a second", "Strength", "Without snow", "Fast", "Slow", "Streaked");
        for (String argument : arguments) {
            if (argument.startsWith("moves:")) {
                moves(Frames.first(Path.of(argument.substring("moves:".length()))));
            } else if (!argument.startsWith("real:")) {
                staged(Path.of(argument));
            }
        }
        System.out.println();
        heading("Clip", "Frames a second", "Snow left at 0.5", "At 1");
        for (String argument : arguments) {
            if (argument.startsWith("real:")) {
                String[] parts = argument.split("[:,]", 6);
                int[] patch = IntStream.range(1, 5)
                        .map(i -> Integer.parseInt(parts[i]))
                        .toArray();
                real(Path.of(parts[5]), new Region(patch[0], patch[1], patch[2], patch[3]));
            }
        }
    }

    private static void staged(Path file) {
        double rate = Frames.rate(file);
        int step = (int) Math.round(rate / LOW_RATE);
        List<Frame> clip = Frames.read(file, FRAMES * step);
        List<Frame> start = clip.subList(0, Math.min(FRAMES, clip.size()));
        staged(file.getFileName(), start, rate, 1);
        staged(file.getFileName(), start, rate, 0.5);
        if (clip.size() == FRAMES * step) {
            staged(file.getFileName(), SnowMetrics.every(step, clip), rate / step, 1);
        }
    }

    private static void moves(Frame view) {
        for (CameraMove move : CameraMove.values()) {
            staged(move.name().toLowerCase(Locale.ROOT), move.of(view, FRAMES, RATE), RATE, 1);
        }
    }

    private static void staged(Object name, List<Frame> clip, double rate, double strength) {
        double kept = SnowMetrics.psnr(clip, SnowMetrics.desnowed(clip, rate, strength));
        List<Object> cells = new ArrayList<>(List.of(
                name, rounded(rate, 1), strength, Double.isInfinite(kept) ? "unchanged" : rounded(kept, 0) + " dB"));
        for (StagedSnow snow : StagedSnow.values()) {
            List<Frame> snowy = snow.over(clip, rate);
            cells.add(percent(SnowMetrics.energyLeft(clip, snowy, SnowMetrics.desnowed(snowy, rate, strength))));
        }
        row(cells.toArray());
    }

    private static void real(Path file, Region water) {
        double rate = Frames.rate(file);
        List<Frame> whole = Frames.read(file, (int) (2 * rate));
        for (int step : new int[] {1, (int) Math.round(rate / LOW_RATE)}) {
            List<Frame> clip = SnowMetrics.every(step, whole);
            int first = (int) Math.ceil(SETTLED * rate / step);
            List<Object> cells = new ArrayList<>(List.of(file.getFileName(), rounded(rate / step, 1)));
            for (double strength : new double[] {0.5, 1}) {
                List<Frame> filtered = SnowMetrics.desnowed(clip, rate / step, strength);
                cells.add(percent(SnowMetrics.speckle(filtered.subList(first, clip.size()), water)
                        / SnowMetrics.speckle(clip.subList(first, clip.size()), water)));
            }
            row(cells.toArray());
        }
    }

    private static String percent(double share) {
        return rounded(100 * share, 0) + "%";
    }
}
