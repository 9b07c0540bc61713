package org.secchi.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.frame.Frame;
import org.secchi.testing.Frames;
import org.secchi.testing.SettingsFixture;

/** Prints how near live GLHDF comes to exact, for the clips and pictures named as arguments. */
public final class GlhdfAgreement {
    private static final int FRAMES = 150;

    private GlhdfAgreement() {}

    public static void main(String[] arguments) {
        System.out.println("| Clip | dB |\n|---|---|");
        for (String name : arguments) {
            Path path = Path.of(name);
            List<Frame> clip = Frames.read(path, FRAMES);
            double agreement = Stream.of(0, clip.size() / 2, clip.size() - 1)
                    .distinct()
                    .map(clip::get)
                    .mapToDouble(frame -> Frames.psnr(
                            SettingsFixture.exact(Method.GLHDF).on(frame),
                            SettingsFixture.live(Method.GLHDF)
                                    .maxGain(Double.POSITIVE_INFINITY)
                                    .on(frame)))
                    .min()
                    .orElseThrow();
            System.out.printf(Locale.ROOT, "| %s | %.1f |%n", path.getFileName(), agreement);
        }
    }
}
