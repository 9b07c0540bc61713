package org.secchi.cli;

import java.util.ArrayList;
import java.util.List;
import org.secchi.media.Address;
import org.secchi.media.input.EmbeddedTelemetry;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;

/** A {@link IntegrationTestBase} that can also run a command {@link InProcessRun}. */
abstract class CommandTestBase extends IntegrationTestBase {
    InProcessRun inProcess(String arguments, String... more) {
        return InProcessRun.secchi(folder, arguments, more);
    }

    /** What ffprobe prints of these entries of a file, for all its streams. */
    String describe(String file, String entries) {
        Needs.ffmpeg();
        return run("ffprobe", "-v error -of csv=p=0 -show_entries " + entries, file)
                .succeeded()
                .out();
    }

    /** As {@code secchi telemetry} prints it. */
    List<String> telemetryIn(String file) {
        List<String> records = new ArrayList<>();
        EmbeddedTelemetry.read(new Address.Local(folder.resolve(file)), () -> false, records::add);
        return records;
    }
}
