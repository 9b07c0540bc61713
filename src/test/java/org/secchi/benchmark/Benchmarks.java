package org.secchi.benchmark;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.secchi.kernel.Simd;

/** Runs {@link FrameBenchmark}, and prints the table of docs/performance.md. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws RunnerException {
        var options = new OptionsBuilder()
                .include(FrameBenchmark.class.getName())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(2)
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(4)
                .measurementTime(TimeValue.seconds(1))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .build();
        Map<String, RunResult> results = new HashMap<>();
        for (RunResult result : new Runner(options).run()) {
            String method = result.getParams().getParam("method");
            results.put(method != null ? method : result.getPrimaryResult().getLabel(), result);
        }
        System.out.printf("%n%s, with %s%n%n", FrameBenchmark.clip().getFileName(), Simd.describe());
        System.out.println("| Method | Time | Heap a frame | Peer | Peer's time | Ratio | Target |");
        System.out.println("|---|---|---|---|---|---|---|");
        printRow(results, "auto", "normalize", "0.33 at most");
        printRow(results, "auto+denoise", "normalize", "0.33 at most");
        printRow(results, "auto+10-bit", "auto", "none");
        printRow(results, "tashe", "equalizeHist", "1.00 at most");
        printRow(results, "glhdf", "normalize", "0.33 at most");
        printRow(results, "tri-plateau", "tashe", "about 1");
        printRow(results, "aiche", "clahe", "2.00 at most");
    }

    private static void printRow(Map<String, RunResult> results, String method, String peer, String target) {
        double ours = results.get(method).getPrimaryResult().getScore();
        double theirs = results.get(peer).getPrimaryResult().getScore();
        double heap = results.get(method)
                .getSecondaryResults()
                .get("gc.alloc.rate.norm")
                .getScore();
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %.2f ms | %.1f kB | `%s` | %.2f ms | %.2f | %s |%n",
                method,
                ours,
                heap / 1000,
                peer,
                theirs,
                ours / theirs,
                target);
    }
}
