package org.secchi.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.enhance.Method;
import org.secchi.enhance.Settings;
import org.secchi.frame.Frame;
import org.secchi.frame.Region;
import org.secchi.media.Source;
import org.secchi.testing.Choices;
import org.secchi.testing.Flicker;
import org.secchi.testing.Frames;

/** Prints the table of docs/methods.md for the clips and pictures named as arguments. */
public final class Figures {
    private static final int FRAMES = 150;

    private Figures() {}

    public static void main(String[] arguments) {
        System.out.println("| Clip | auto picks | Live GLHDF to exact, dB | Flicker, tashe | Flicker, glhdf |");
        System.out.println("|---|---|---|---|---|");
        for (String name : arguments) {
            Path path = Path.of(name);
            double rate;
            try (Source source = Frames.open(path, null, Double.POSITIVE_INFINITY)) {
                rate = source.info().frameRate().value();
            }
            List<Frame> clip = Frames.read(path, FRAMES);
            double agreement = Stream.of(0, clip.size() / 2, clip.size() - 1)
                    .distinct()
                    .map(clip::get)
                    .mapToDouble(frame -> Frames.psnr(
                            Choices.exact(Method.GLHDF).on(frame),
                            Choices.live(Method.GLHDF)
                                    .maxGain(Settings.NO_LIMIT)
                                    .on(frame)))
                    .min()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.1f | %s | %s |%n",
                    path.getFileName(),
                    Choices.live(Method.AUTO).on(clip, rate).stream()
                            .map(result -> result.method().label())
                            .distinct()
                            .collect(Collectors.joining(", ")),
                    agreement,
                    flicker(Method.TASHE, clip, rate),
                    flicker(Method.GLHDF, clip, rate));
        }
    }

    /** The worst of the four corners, and in brackets the same with neither smoothing nor a gain limit. */
    private static String flicker(Method method, List<Frame> clip, double rate) {
        if (clip.size() < 3) {
            return "";
        }
        double smoothed = 0;
        double raw = 0;
        for (int corner = 0; corner < 4; corner++) {
            Region region = Flicker.corner(clip.getFirst().format(), corner, 4);
            List<Frame> frozen = Flicker.freeze(clip, region);
            Choices live = Choices.live(method);
            smoothed = Math.max(smoothed, Flicker.of(live.on(frozen, rate), region));
            raw = Math.max(
                    raw, Flicker.of(live.smoothing(0).maxGain(Settings.NO_LIMIT).on(frozen, rate), region));
        }
        return String.format(Locale.ROOT, "%.2f (%.2f)", smoothed, raw);
    }
}
