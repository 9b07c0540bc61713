package org.secchi.cli;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.secchi.media.Address;
import org.secchi.media.input.EmbeddedTelemetry;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;
import org.secchi.testing.VectorKernels;

/** Can also run a command in the test's own JVM, as an {@link InProcessRun} on the vector path. */
abstract class CommandTestBase extends IntegrationTestBase {
    @BeforeAll
    static void useVectorKernels() {
        VectorKernels.require();
    }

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
