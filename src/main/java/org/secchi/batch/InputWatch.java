package org.secchi.batch;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;

/** Notes what an input file is before it is read, to record that in the output and to notice a change meanwhile. */
final class InputWatch {
    private final Path input;
    private final List<Long> before;
    private final @Nullable InputFingerprint fingerprint;

    /** Only an output in a folder gets a record, since only there does a later run ask for it. */
    InputWatch(Path input, boolean records, EnhanceRequest request) {
        this.input = input;
        before = state();
        fingerprint = records && Files.isRegularFile(input)
                ? InputFingerprint.of(input, Double.isInfinite(request.seconds()), request.stopped())
                : null;
    }

    private List<Long> state() {
        File file = input.toFile();
        return file.isFile() ? List.of(file.length(), file.lastModified()) : List.of();
    }

    /** Call when the output is complete, before it gets its final name. */
    void finish(OutputFile output) {
        if (!state().equals(before)) {
            Log.warning(input + " changed while it was read, so the output may lack a part; run the command again"
                    + (fingerprint == null ? " with --overwrite" : ""));
        }
        if (fingerprint != null) {
            output.current().filter(Files::isRegularFile).ifPresent(new OutputRecord(fingerprint)::appendTo);
        }
    }
}
