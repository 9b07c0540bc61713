package org.secchi.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.secchi.enhance.Method;
import org.secchi.enhance.Settings;
import org.secchi.frame.Frame;
import org.secchi.testing.Choices;
import org.secchi.testing.Flicker;
import org.secchi.testing.Frames;

/** Prints the table of docs/methods.md for the clips and pictures named as arguments. */
public final class Figures {
    private static final int FRAMES = 150;

    private Figures() {}

    public static void main(String[] arguments) {
        System.out.println("| Clip | Live GLHDF to exact, dB | Flicker, auto | Flicker, tashe | Flicker, glhdf |");
        System.out.println("|---|---|---|---|---|");
        for (String name : arguments) {
            Path path = Path.of(name);
            double rate = Frames.rate(path);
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
                    "| %s | %.1f | %s | %s | %s |%n",
                    path.getFileName(),
                    agreement,
                    flicker(Method.AUTO, clip, rate),
                    flicker(Method.TASHE, clip, rate),
                    flicker(Method.GLHDF, clip, rate));
        }
    }

    /** The worst of the four corners, and in brackets the same with neither smoothing nor a gain limit. */
    private static String flicker(Method method, List<Frame> clip, double rate) {
        if (clip.size() < 3) {
            return "";
        }
        Choices live = Choices.live(method);
        return String.format(
                Locale.ROOT,
                "%.2f (%.2f)",
                Flicker.ofWorstCorner(live, clip, rate),
                Flicker.ofWorstCorner(live.smoothing(0).maxGain(Settings.NO_LIMIT), clip, rate));
    }
}
