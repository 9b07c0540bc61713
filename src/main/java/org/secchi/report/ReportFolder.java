package org.secchi.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.batch.OutputFile;

/** The files of a report. Each gets its name only when it is whole. */
final class ReportFolder implements AutoCloseable {
    private static final String PAGE = "index.html";
    private static final String DETECTIONS = "detection.csv";

    private final Path folder;
    private final OutputFile page;
    private final OutputFile results;
    private final OutputFile detections;
    private boolean madeEmpty;

    /** Throws if an earlier report is in the way. */
    ReportFolder(CompareRequest request) {
        folder = request.out();
        List<Path> inputs = List.of(request.input());
        page = new OutputFile(folder.resolve(PAGE), request.overwrite(), inputs);
        results = new OutputFile(folder.resolve("results.csv"), request.overwrite(), inputs);
        detections = new OutputFile(folder.resolve(DETECTIONS), request.overwrite(), inputs);
    }

    /** Before the work, so that none is lost to a folder that cannot be written. */
    void create() {
        madeEmpty = !Files.exists(folder);
        Folders.create(folder);
        if (!Files.isWritable(folder)) {
            throw new SecchiException("cannot write to " + folder + ": permission denied");
        }
    }

    /** Returns the page. */
    Path write(ComparisonResults findings) {
        madeEmpty = false;
        write(results, out -> out.write(Tables.resultsCsv(findings)));
        // An earlier report's curves must not stay beside this one.
        if (findings.request().masks() != null || Files.exists(folder.resolve(DETECTIONS))) {
            write(detections, out -> out.write(Tables.detectionCsv(findings)));
        }
        write(page, out -> ReportPage.write(findings, out));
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

    /** A run that came to nothing leaves nothing. */
    @Override
    public void close() {
        if (madeEmpty) {
            boolean _ = folder.toFile().delete();
        }
    }
}
