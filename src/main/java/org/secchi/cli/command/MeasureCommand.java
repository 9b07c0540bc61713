package org.secchi.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.SampleFlags;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.ReportProgress;
import org.secchi.report.Measurement;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code secchi measure}. */
@Command(
        name = "measure",
        description = "Prints the quality metrics of a picture, or their means over a video.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  secchi measure clear.png", "  secchi measure clear.mp4 --reference dive.mp4 --duration 2 --json"})
public final class MeasureCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A picture or a video.")
    private Path file = Path.of("");

    @Option(
            names = "--reference",
            paramLabel = "FILE",
            description = "A file of the same size to hold it against, for PSNR, SSIM, PCQI and the like.")
    private @Nullable Path reference;

    @Option(names = "--json", description = "Print one JSON object in place of the table.")
    private boolean json;

    @Mixin
    private SampleFlags sample = new SampleFlags();

    private final Messages messages;
    private final StopSignal stop;

    public MeasureCommand(Messages messages, StopSignal stop) {
        this.messages = messages;
        this.stop = stop;
    }

    @Override
    public void run() {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder; name one file, or use secchi compare");
        }
        Measurement measurement;
        try (ReportProgress progress = new ReportProgress(messages)) {
            measurement = Measurement.of(file, reference, sample.readOptions(stop), progress);
        }
        System.out.print(json ? measurement.json() : measurement.table());
    }
}
