package org.secchi.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.Converters;
import org.secchi.cli.options.SampleFlags;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.ReportProgress;
import org.secchi.detect.Lcm;
import org.secchi.enhance.method.Method;
import org.secchi.report.CompareRequest;
import org.secchi.report.ComparedMethod;
import org.secchi.report.Comparison;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code secchi compare}. */
@Command(
        name = "compare",
        description = "Sets methods side by side, in a page that needs no network and a CSV.",
        customSynopsis = "secchi compare IN --out DIR [flags]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  secchi compare dive.mp4 --out report --duration 5 --size 640x360",
            "  secchi compare photos --out report --exact --methods glhdf,glhdf:picr=false,clahe",
            "  secchi compare images --masks masks --out report --methods tashe,he",
            "",
            "Ctrl-C stops a run and reports what it did."
        })
public final class CompareCommand implements Runnable {
    @Parameters(paramLabel = "IN", description = "A picture, a video, or a folder of them.")
    private Path input = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where index.html and results.csv go.")
    private Path out = Path.of("");

    @Option(
            names = "--methods",
            paramLabel = "A,B",
            description = "Which methods, each perhaps with :exact or :KEY=VALUE after it. Default: all.")
    private @Nullable String methods;

    @Option(names = "--exact", description = "Every method as its paper gives it.")
    private boolean exact;

    @Option(
            names = "--reference",
            paramLabel = "DIR",
            description = "What the results should look like, under the same names. Default: the input.")
    private @Nullable Path references;

    @Option(
            names = "--masks",
            paramLabel = "DIR",
            description = "Pictures with the known targets in white, under the same names. Runs the LCM detector.")
    private @Nullable Path masks;

    @Option(
            names = "--targets",
            paramLabel = "KIND",
            converter = Converters.ToPolarity.class,
            description = "Whether the detector looks for bright (default) or dark targets, or both.")
    private Lcm.@Nullable Polarity targets;

    @Mixin
    private SampleFlags sample = new SampleFlags();

    @Option(names = "--overwrite", description = "Replace an earlier report.")
    private boolean overwrite;

    private final Messages messages;
    private final StopSignal stop;

    public CompareCommand(Messages messages, StopSignal stop) {
        this.messages = messages;
        this.stop = stop;
    }

    @Override
    public void run() {
        if (targets != null && masks == null) {
            throw new IllegalArgumentException("--targets needs --masks, to tell what the detector should find");
        }
        CompareRequest request = new CompareRequest(
                input,
                out,
                comparedMethods(),
                references,
                masks,
                Objects.requireNonNullElse(targets, Lcm.Polarity.BRIGHT),
                sample.readOptions(stop),
                overwrite);
        Comparison.Summary summary;
        try (ReportProgress progress = new ReportProgress(messages)) {
            Comparison comparison = new Comparison(request, progress);
            messages.info("Comparing " + count(request.methods().size(), "method") + " on " + input);
            stop.outputHasBegun();
            summary = comparison.run();
        }
        System.out.print(summary.table());
        messages.info("Wrote the report on " + count(summary.files(), "file") + " to " + summary.page());
        if (summary.problem() != null) {
            throw summary.problem();
        }
    }

    private List<ComparedMethod> comparedMethods() {
        Stream<String> names = methods == null
                ? Stream.of(Method.values())
                        .filter(method -> method != Method.NONE)
                        .map(Method::label)
                : Stream.of(methods.split(",", -1));
        return names.map(name -> ComparedMethod.parse(name, exact)).distinct().toList();
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
