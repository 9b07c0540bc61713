package org.secchi.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.EmbeddedTelemetry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code secchi telemetry}. */
@Command(
        name = "telemetry",
        description = "Prints the telemetry embedded in a video as JSON Lines, one for each frame.",
        footerHeading = "%nExamples:%n",
        footer = {"  secchi telemetry clear.mp4 > eme.jsonl", "  secchi telemetry 'srt://127.0.0.1:9000?mode=listener'"
        })
final class TelemetryCommand implements Runnable {
    @Parameters(paramLabel = "FILE|URL", description = "H.264 or H.265 video that Secchi made.")
    private String input = "";

    private final Interruption interruption;
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean readerLeft;

    TelemetryCommand(Interruption interruption) {
        this.interruption = interruption;
    }

    @Override
    public void run() {
        EmbeddedTelemetry.read(Address.parse(input), () -> interruption.getAsBoolean() || readerLeft, this::print);
    }

    private void print(String record) {
        try {
            out.write((record + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            // A reader that has had enough, as head does, is no failure.
            readerLeft = String.valueOf(e.getMessage()).contains("Broken pipe");
            if (!readerLeft) {
                throw new SecchiException("cannot write to standard output", e);
            }
        }
    }
}
