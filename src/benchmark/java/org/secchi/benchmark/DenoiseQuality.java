package org.secchi.benchmark;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.metric.MeasuredImage;
import org.secchi.metric.Metric;
import org.secchi.simulator.Scene;
import org.secchi.simulator.SimulatedFrame;
import org.secchi.testing.Frames;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.quality.FaultScenes;

/** Whether {@code denoise} brings simulated footage nearer to its ground truth. */
final class DenoiseQuality {
    private static final int FRAMES = 20;

    private DenoiseQuality() {}

    static void print() {
        System.out.printf(
                "%n| Simulated scene | Added noise | PSNR to the truth: denoise 0, 0.5, 1 | SSIM to the truth |%n|---|---|---|---|%n");
        for (Scene.Kind kind : EnumSet.range(Scene.Kind.REEF_GREEN, Scene.Kind.THERMAL_SEA)) {
            Scene scene = new Scene(kind, 5, FaultScenes.WIDTH, FaultScenes.HEIGHT);
            List<SimulatedFrame> footage = IntStream.range(0, FRAMES)
                    .mapToObj(t -> scene.render(1 + t / 30.0))
                    .toList();
            Frame truth = FaultScenes.film(FaultScenes.of(footage.getLast().clear()), 0, 0);
            for (int noise : new int[] {0, 3}) {
                List<Frame> clip = IntStream.range(0, FRAMES)
                        .mapToObj(t ->
                                FaultScenes.film(FaultScenes.of(footage.get(t).observed()), noise, t))
                        .toList();
                List<Frame> results = Stream.of("0", "0.5", "1")
                        .map(denoise -> SettingsFixture.live(Method.AUTO)
                                .set("denoise", denoise)
                                .on(clip, 30)
                                .getLast()
                                .frame())
                        .toList();
                System.out.printf(
                        "| %s | %d | %s | %s |%n",
                        kind,
                        noise,
                        listed(results, "%.2f", result -> Frames.psnr(result, truth)),
                        listed(
                                results,
                                "%.3f",
                                result -> Metric.SSIM.of(new MeasuredImage(result), new MeasuredImage(truth))));
            }
        }
    }

    private static String listed(List<Frame> results, String format, ToDoubleFunction<Frame> score) {
        return results.stream()
                .map(result -> String.format(Locale.ROOT, format, score.applyAsDouble(result)))
                .collect(Collectors.joining(", "));
    }
}
