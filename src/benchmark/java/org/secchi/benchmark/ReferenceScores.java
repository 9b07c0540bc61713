package org.secchi.benchmark;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.secchi.enhance.grade.Grade;
import org.secchi.enhance.method.auto.Auto;
import org.secchi.enhance.method.auto.FittedConstant;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Frame;
import org.secchi.kernel.colour.YuvRows;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.testing.Frames;

/** Scores against reference pictures, and the fitting of auto's constants to them. */
record ReferenceScores(List<Frame> raw, List<Frame> wanted) {
    private static final int FOLDS = 5;

    /** The large step in the middle gets a constant off a stretch where it has no effect. */
    private static final double[] FACTORS = {2, 1.4, 3, 1.4, 1.12};

    /** A step that gains fewer decibels than this is not taken. */
    private static final double LEAST_GAIN = 0.003;

    /** Where each search starts: plain channel compensation and a stretch, with little of the rest. None is a fitted value. */
    private static final Map<FittedConstant, Double> START = Map.ofEntries(
            Map.entry(FittedConstant.RED_REFILL, 0.93),
            Map.entry(FittedConstant.BLUE_REFILL, 0.93),
            Map.entry(FittedConstant.RED_FULLNESS, 1.0),
            Map.entry(FittedConstant.FAR_RED, 0.25),
            Map.entry(FittedConstant.FAR_VEIL, 0.1),
            Map.entry(FittedConstant.TAIL, 0.002),
            Map.entry(FittedConstant.FULL_GAIN, 2.5),
            Map.entry(FittedConstant.EXPOSURE, 0.125),
            Map.entry(FittedConstant.GREY_WORLD, 0.03),
            Map.entry(FittedConstant.BLUE_KEPT, 0.03),
            Map.entry(FittedConstant.BLUE_GLARE, 0.03));

    void print() {
        System.out.printf(
                "%n%d pairs%n%n| Method | PSNR | SSIM | PSNR of a reference to itself enhanced |%n|---|---|---|---|%n",
                raw.size());
        for (ContactSheetColumn column : ContactSheetColumn.values()) {
            double unharmed = wanted.stream()
                    .mapToDouble(frame -> Math.min(60, Frames.psnr(column.method.apply(frame), frame)))
                    .average()
                    .orElseThrow();
            printRow(
                    column.label,
                    raw.stream().map(column.method).toList(),
                    column == ContactSheetColumn.INPUT ? "" : "%.1f".formatted(unharmed));
        }
        Frame[] unseen = new Frame[raw.size()];
        for (int fold = 0; fold < FOLDS; fold++) {
            int left = fold;
            Map<FittedConstant, Double> constants = fit(i -> i % FOLDS != left);
            for (int i = fold; i < raw.size(); i += FOLDS) {
                unseen[i] = enhance(raw.get(i), constants);
            }
        }
        printRow("auto, cross-validated", List.of(unseen), "");
        System.out.printf("%nThe constants that fit all pairs:");
        fit(_ -> true).forEach((constant, value) -> System.out.printf(Locale.ROOT, " %s=%.2g", constant, value));
        System.out.println();
    }

    private void printRow(String label, List<Frame> results, String last) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %.3f | %s |%n",
                label,
                mean(_ -> true, i -> Frames.psnr(results.get(i), wanted.get(i))),
                mean(
                        _ -> true,
                        i -> Metric.SSIM.of(new MeasuredImage(results.get(i)), new MeasuredImage(wanted.get(i)))),
                last);
    }

    /** Scales one constant at a time for as long as the chosen pairs' mean PSNR rises, by each factor in turn. */
    private Map<FittedConstant, Double> fit(IntPredicate chosen) {
        Map<FittedConstant, Double> constants = new EnumMap<>(START);
        DoubleSupplier score = () -> mean(chosen, i -> Frames.psnr(enhance(raw.get(i), constants), wanted.get(i)));
        double best = score.getAsDouble();
        for (double factor : FACTORS) {
            double before;
            do {
                before = best;
                for (FittedConstant constant : FittedConstant.values()) {
                    best = step(constants, constant, factor, score, best);
                    best = step(constants, constant, 1 / factor, score, best);
                }
            } while (best > before);
        }
        return constants;
    }

    private static double step(
            Map<FittedConstant, Double> constants,
            FittedConstant constant,
            double factor,
            DoubleSupplier score,
            double best) {
        double before = constants.get(constant);
        constants.put(constant, before * factor);
        double tried = score.getAsDouble();
        if (tried > best + LEAST_GAIN) {
            return tried;
        }
        constants.put(constant, before);
        return best;
    }

    private static Frame enhance(Frame in, Map<FittedConstant, Double> constants) {
        Grade grade = new Auto(Settings.DEFAULTS, constants::get).grade(in.format());
        Frame out = Frames.blank(in.format());
        grade.fit(in, in.format().whole());
        grade.apply(in, out, YuvRows.LumaListener.NONE);
        return out;
    }

    private double mean(IntPredicate chosen, IntToDoubleFunction score) {
        return IntStream.range(0, raw.size())
                .parallel()
                .filter(chosen)
                .mapToDouble(score)
                .average()
                .orElseThrow();
    }
}
