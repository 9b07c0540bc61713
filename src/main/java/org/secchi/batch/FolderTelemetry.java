package org.secchi.batch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.secchi.telemetry.Sidecar;
import org.secchi.telemetry.Telemetry;

/**
 * The sidecar of a folder's run. A file's records are sealed before its output gets its final name, and are merged into
 * the sidecar after that. So a later run can tell what a killed one left undone.
 */
final class FolderTelemetry implements AutoCloseable {
    private final @Nullable SharedSidecar shared;

    /** Standard output, a named pipe or a device, which takes records as they come. */
    private final @Nullable Sidecar direct;

    private boolean replaces;

    /**
     * Throws if the sidecar must not be written. An existing one is appended to if this run resumes another or is a
     * shard.
     */
    FolderTelemetry(EnhanceRequest request, List<Path> inputs, List<Path> outputs, BooleanSupplier resumes) {
        Path path = request.printsTelemetry() ? null : request.telemetry();
        if (path == null) {
            shared = null;
            direct = request.printsTelemetry() ? Sidecar.onStandardOutput() : null;
            return;
        }
        boolean sharded = request.shard().count() > 1;
        if (sharded && request.overwrite()) {
            throw new IllegalArgumentException("shards add to their --telemetry file, so with --overwrite it would get"
                    + " records twice; remove it and the outputs, or name new ones");
        }
        var _ = TelemetryOutput.checked(
                path,
                sharded || request.overwrite() || path.toFile().length() == 0 || resumes.getAsBoolean(),
                inputs,
                outputs);
        replaces = request.overwrite();
        boolean special = Files.exists(path) && !Files.isRegularFile(path);
        shared = special ? null : new SharedSidecar(path, sharded);
        direct = special ? Sidecar.at(path) : null;
    }

    /** Merges the sealed records of a completed file into the sidecar, unless that has been done. */
    void merge(FolderPlan.Task task) {
        if (shared != null && Files.exists(sealed(shared, task))) {
            shared.merge(sealed(shared, task), replaces);
            replaces = false;
        }
    }

    private static Path sealed(SharedSidecar sidecar, FolderPlan.Task task) {
        return sidecar.part(nameOf(task));
    }

    private static String nameOf(FolderPlan.Task task) {
        return UUID.nameUUIDFromBytes(task.key().getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    FileRecords begin(FolderPlan.Task task) {
        return new FileRecords(task);
    }

    /** The records of one file. */
    final class FileRecords implements AutoCloseable {
        private final FolderPlan.Task task;
        private final @Nullable PartialFile partial;
        private final @Nullable Sidecar sidecar;

        private FileRecords(FolderPlan.Task task) {
            this.task = task;
            partial = shared == null ? null : shared.create(sealed(shared, task));
            sidecar = partial == null ? direct : Sidecar.at(partial.path());
        }

        void write(Telemetry record) {
            if (sidecar != null) {
                sidecar.write(record.withFile(task.input().toString()));
            }
        }

        /** Marks the records as complete. */
        void seal() {
            if (shared != null && partial != null && sidecar != null) {
                sidecar.close();
                shared.seal(partial, sealed(shared, task));
            }
        }

        @Override
        public void close() {
            if (partial != null && sidecar != null) {
                try {
                    sidecar.close();
                } finally {
                    partial.close();
                }
            }
        }
    }

    /** Standard output stays open. */
    @Override
    public void close() {
        if (shared != null) {
            shared.cleanUp();
        }
    }
}
