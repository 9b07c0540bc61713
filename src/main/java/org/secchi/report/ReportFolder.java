package org.secchi.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.batch.OutputFile;

/** The files of a report. Each gets its final name only when it is complete. */
final class ReportFolder implements AutoCloseable {
    private static final String PAGE = "index.html";
    private static final String DETECTIONS = "detection.csv";

    private final Path folder;
    private final OutputFile page;
    private final OutputFile results;
    private final OutputFile detections;
    private boolean createdEmpty;

    /** Throws if an earlier report is in the way. */
    ReportFolder(CompareRequest request) {
        folder = request.out();
        List<Path> inputs = List.of(request.input());
        page = new OutputFile(folder.resolve(PAGE), request.overwrite(), inputs);
        results = new OutputFile(folder.resolve("results.csv"), request.overwrite(), inputs);
        detections = new OutputFile(folder.resolve(DETECTIONS), request.overwrite(), inputs);
    }

    /** Call before comparing, so that a folder that cannot be written fails early. */
    void create() {
        createdEmpty = !Files.exists(folder);
        Folders.create(folder);
        if (!Files.isWritable(folder)) {
            throw new SecchiException("cannot write to " + folder + ": permission denied");
        }
    }

    /** Returns the path of the page. */
    Path write(ComparisonResults comparison) {
        createdEmpty = false;
        write(results, out -> out.write(Tables.resultsCsv(comparison)));
        // An earlier report's curves must not stay beside this one.
        if (comparison.request().masks() != null || Files.exists(folder.resolve(DETECTIONS))) {
            write(detections, out -> out.write(Tables.detectionCsv(comparison)));
        }
        write(page, out -> ReportPage.write(comparison, out));
        return folder.resolve(PAGE);
    }

    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private void write(OutputFile file, Content content) {
        try (Writer out = Files.newBufferedWriter(file.begin(false))) {
            content.writeTo(out);
        } catch (IOException e) {
            file.discard();
            throw new SecchiException("cannot write the report to " + folder, e);
        }
        file.complete();
    }

    /** Removes the folder if this run created it and wrote no report. */
    @Override
    public void close() {
        if (createdEmpty) {
            boolean _ = folder.toFile().delete();
        }
    }
}
