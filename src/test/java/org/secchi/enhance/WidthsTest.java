package org.secchi.enhance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.enhance.method.Method;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.Simd;
import org.secchi.pipeline.stage.Chain;
import org.secchi.telemetry.Telemetry;
import org.secchi.testing.Frames;
import org.secchi.testing.Program;
import org.secchi.testing.SettingsFixture;
import org.secchi.testing.VectorKernels;
import org.secchi.testing.quality.Panning;
import org.secchi.testing.quality.SnowMetrics;
import org.secchi.testing.quality.StagedSnow;

/** A JVM's vector width is settled when it starts, so each width gets a JVM of its own. */
class WidthsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256})
    void pixelsAndMeasuresAreTheSameAtEveryWidthAndWithNoVectors(int bits) {
        VectorKernels.require();
        assumeTrue(bits < Simd.BITS, "only narrower vectors than this processor's are compared with them");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseSerialGC"));
        if (bits > 0) {
            command.addAll(
                    List.of("@" + Path.of("config/jvm.options").toAbsolutePath(), "-XX:MaxVectorSize=" + bits / 8));
        }
        command.addAll(List.of(
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Fingerprint.class.getName()));
        try (Program other = new Program(folder, Map.of(), command)) {
            assertThat(other.succeeded().out())
                    .isEqualTo((bits == 0 ? "scalar code" : bits + "-bit vectors") + "\n" + Fingerprint.take());
        }
    }

    static final class Fingerprint {
        private Fingerprint() {}

        public static void main(String[] arguments) {
            if (Simd.BITS > 0) {
                VectorKernels.require();
            }
            System.out.print(Simd.describe() + "\n" + take());
        }

        static String take() {
            StringBuilder lines = new StringBuilder();
            for (Format format :
                    List.of(Format.ofUsualVideo(1283, 721), new Format(333, 187, Layout.RGB, ColourSpace.FULL))) {
                Random random = new Random(7);
                Frame in = Frames.paint(format, (p, x, y) -> 60 + 25 * p + (x / 9 + y / 5) % 60 + random.nextInt(12));
                for (Method method : List.of(Method.AUTO, Method.TASHE, Method.GLHDF, Method.AICHE)) {
                    Chain chain = Chain.of(SettingsFixture.live(method)
                            .strength(method == Method.AICHE ? 0.9 : 1)
                            .settings());
                    Frame out = Frames.blank(format);
                    chain.process(in, 0, out);
                    Telemetry record = chain.process(in, 0.04, out).telemetry(1, null);
                    lines.append(method + " " + Arrays.hashCode(Frames.bytes(out)) + " " + record.emeIn() + " "
                            + record.meanIn() + " " + record.emeOut() + " " + record.meanOut() + "\n");
                }
                List<Frame> snowy = StagedSnow.FAST.over(Panning.clip(in, 6, 2, 1), 30);
                Frame desnowed = SnowMetrics.desnowed(snowy, 30, 1).getLast();
                lines.append("desnow " + Arrays.hashCode(Frames.bytes(desnowed)) + "\n");
            }
            return lines.toString();
        }
    }
}
