package org.secchi.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.rounded;
import static org.secchi.benchmark.Benchmarks.row;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.secchi.kernel.Simd;

/** The cost of one frame, from a {@link FrameTimer} in a JVM of its own for each cell. */
final class FrameCosts {
    private static final List<String> MAIN_METHODS = List.of("tashe", "auto", "glhdf");

    private static final List<String> METHOD_FORMS = List.of(
            "tashe",
            "auto",
            "glhdf",
            "tashe, smoothing 0",
            "auto, smoothing 0",
            "glhdf, smoothing 0",
            "auto, clear",
            "auto, murk",
            "auto, 10-bit",
            "tri-plateau",
            "aiche");

    /** Vectors of each width that this processor has, and then none at all. */
    private static final List<String> WIDTHS = List.of(
                    "-XX:UseAVX=3", "-XX:UseAVX=2", "-XX:UseAVX=2 -XX:MaxVectorSize=16", "")
            .subList(Simd.describe().startsWith("512") ? 0 : 1, 4);

    private record Timing(double ours, double peer, double heap) {
        @Override
        public String toString() {
            return rounded(ours, 2) + " ms, " + rounded(peer / ours, 1) + "×";
        }
    }

    private FrameCosts() {}

    static void byWidth() throws IOException, InterruptedException {
        byWidth(METHOD_FORMS);
        System.out.println();
        desnow();
        System.out.println();
        stabilize();
    }

    /** Each includes the time of the method none. The horizon is that of a simulated sea, tilted by 12°. */
    static void stabilize() throws IOException, InterruptedException {
        byWidth(List.of(
                "none",
                "none, shake",
                "none, horizon",
                "none, 10-bit",
                "none, shake, 10-bit",
                "none, horizon, 10-bit"));
    }

    /** The stage's cost, with the motion estimate that it needs, is what it adds to the method none. */
    static void desnow() throws IOException, InterruptedException {
        byWidth(List.of("none", "none, desnow", "none, 10-bit", "none, desnow, 10-bit"));
    }

    private static void byWidth(List<String> forms) throws IOException, InterruptedException {
        List<String> names = List.of("AVX-512", "AVX2", "128-bit", "Scalar").subList(4 - WIDTHS.size(), 4);
        heading("Method", "Peer", "Peer's time", String.join(" | ", names), "Heap a frame");
        for (String form : forms) {
            List<Timing> results = new ArrayList<>();
            for (String width : WIDTHS) {
                results.add(duel(form, 1080, width));
            }
            Timing widest = results.getFirst();
            row(
                    form,
                    peerOf(form),
                    rounded(widest.peer, 2) + " ms",
                    results.stream().map(String::valueOf).collect(Collectors.joining(" | ")),
                    rounded(widest.heap / 1000, 1) + " kB");
        }
    }

    static void bySize() throws IOException, InterruptedException {
        heading("Method", "360p", "720p", "1080p", "4K");
        for (String method : MAIN_METHODS) {
            List<Object> cells = new ArrayList<>(List.of(method));
            for (int height : new int[] {360, 720, 1080, 2160}) {
                cells.add(duel(method, height, WIDTHS.getFirst()));
            }
            row(cells.toArray());
        }
    }

    private static String peerOf(String form) {
        return form.startsWith("t") ? "equalizeHist" : form.equals("aiche") ? "CLAHE" : "normalize";
    }

    private static Timing duel(String form, int height, String width) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:+UseTransparentHugePages",
                "-XX:+IgnoreUnrecognizedVMOptions"));
        Files.readAllLines(Path.of("config/jvm.options")).stream()
                .filter(line -> line.startsWith("-") && !(width.isEmpty() && line.contains("incubator")))
                .forEach(command::add);
        command.addAll(width.isEmpty() ? List.of() : List.of(width.split(" ")));
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                FrameTimer.class.getName(),
                form,
                peerOf(form),
                String.valueOf(height)));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        double[] figures = Stream.of(printed.lines().toList().getLast().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Timing(figures[0], figures[1], figures[2]);
    }
}
