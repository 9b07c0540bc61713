package org.secchi.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.telemetry.Sidecar;
import org.secchi.telemetry.Telemetry;

/** A run's sidecar file, or nothing if none was asked for. */
final class TelemetryOutput implements AutoCloseable {
    private final @Nullable OutputFile file;

    private @Nullable Sidecar sidecar;

    TelemetryOutput(EnhanceRequest request, List<Path> inputs, List<Path> outputs) {
        Path path = request.printsTelemetry() ? null : request.telemetry();
        sidecar = request.printsTelemetry() ? Sidecar.onStandardOutput() : null;
        file = path == null ? null : checked(path, request.overwrite(), inputs, outputs);
    }

    /** Throws if the sidecar would overwrite an input, an output, or an existing file without permission. */
    static OutputFile checked(Path path, boolean overwrite, List<Path> inputs, List<Path> outputs) {
        if (outputs.stream().anyMatch(output -> OutputFile.isSameFile(path, output))) {
            throw new SecchiException("cannot write the telemetry to " + path + ": the output goes there");
        }
        return new OutputFile(path, overwrite, inputs);
    }

    void begin(boolean realTime) {
        if (file != null) {
            file.begin(realTime);
        }
    }

    /** An older file of the same name stays as it is until the first record. */
    void write(Telemetry record) {
        if (sidecar == null && file != null) {
            sidecar = Sidecar.at(file.current().orElseThrow());
        }
        if (sidecar != null) {
            sidecar.write(record);
        }
    }

    void complete() {
        if (file != null && sidecar != null) {
            sidecar.close();
            file.complete();
        }
    }

    @Override
    public void close() {
        if (sidecar != null) {
            sidecar.close();
        } else if (file != null) {
            file.discard();
        }
        if (file != null) {
            file.close();
        }
    }
}
