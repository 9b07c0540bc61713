package org.secchi.cli.command;

import java.nio.charset.StandardCharsets;
import org.secchi.StandardOutput;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.TrustFlags;
import org.secchi.media.Address;
import org.secchi.media.input.EmbeddedTelemetry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code secchi telemetry}. */
@Command(
        name = "telemetry",
        description = "Prints the telemetry embedded in a video as JSON Lines, one for each frame.",
        footerHeading = "%nExamples:%n",
        footer = {"  secchi telemetry clear.mp4 > eme.jsonl", "  secchi telemetry 'srt://127.0.0.1:9000?mode=listener'"
        })
public final class TelemetryCommand implements Runnable {
    @Parameters(paramLabel = "FILE|URL", description = "H.264 or H.265 video that Secchi made.")
    private String input = "";

    @Mixin
    private TrustFlags tls = new TrustFlags();

    private final StopSignal stop;

    public TelemetryCommand(StopSignal stop) {
        this.stop = stop;
    }

    @Override
    public void run() {
        EmbeddedTelemetry.read(
                Address.parse(input).trusting(tls.trust()),
                stop,
                record -> StandardOutput.write(StandardCharsets.UTF_8.encode(record + "\n")));
    }
}
