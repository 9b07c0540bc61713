package org.secchi.batch;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.telemetry.Sidecar;
import org.secchi.telemetry.Telemetry;

/** A folder's sidecar. A file's records join it when that file is whole, so that a later run can add those that are missing. */
final class FolderTelemetry {
    private final Request request;
    private final @Nullable Path path;
    private boolean appends;

    /** Throws if the sidecar must not be written. One that is there is added to, if this run goes on with an earlier one. */
    FolderTelemetry(Request request, List<Path> inputs, List<Path> outputs, boolean resumes) {
        this.request = request;
        path = request.printsTelemetry() ? null : request.telemetry();
        appends = resumes;
        if (path != null) {
            var _ = TelemetryOutput.checked(path, resumes || request.overwrite(), inputs, outputs);
        }
    }

    Part begin() {
        return new Part();
    }

    /** The records of one file. */
    final class Part implements AutoCloseable {
        private final @Nullable OutputFile waiting = path == null ? null : OutputFile.resumable(path, true);
        private final @Nullable Sidecar sidecar = waiting != null
                ? Sidecar.at(waiting.begin(false))
                : request.printsTelemetry() ? Sidecar.onStandardOutput() : null;

        void write(Telemetry record) {
            if (sidecar != null) {
                sidecar.write(record);
            }
        }

        void keep() {
            if (path == null || waiting == null) {
                return;
            }
            if (appends && path.toFile().length() > 0) {
                Sidecar.append(waiting.current().orElseThrow(), path);
            } else {
                waiting.complete();
            }
            appends = true;
        }

        /** Standard output stays open for the next file. */
        @Override
        public void close() {
            if (waiting != null && sidecar != null) {
                sidecar.close();
                waiting.discard();
            }
        }
    }
}
