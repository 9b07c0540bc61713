package org.secchi.telemetry;

import java.util.ArrayList;
import java.util.List;
import org.secchi.Csv;
import org.secchi.detect.FrameTargets;

/** Records as rows of CSV. The first settles the columns, and comes with their names. */
final class CsvRows extends FieldWriter {
    private final List<String> columns = new ArrayList<>();
    private boolean first = true;
    private int column;

    /** Where a value starts that has no column, or -1. */
    private int unwanted = -1;

    CsvRows(StringBuilder out) {
        super(out);
    }

    /** The text must be empty before. */
    void append(Telemetry record) {
        column = 0;
        record.writeTo(this);
        // A clip may open on a blank frame, which shows no scene.
        if (first && record.method().equals("auto") && !columns.contains("scene")) {
            columns.add("scene");
        }
        moveTo(columns.size() - 1);
        if (first) {
            out.insert(0, String.join(",", columns) + "\n");
        }
        first = false;
    }

    @Override
    void name(String name) {
        if (first) {
            columns.add(name);
        }
        moveTo(columns.indexOf(name));
    }

    private void moveTo(int index) {
        out.setLength(unwanted < 0 ? out.length() : unwanted);
        unwanted = index < 0 ? out.length() : -1;
        for (; column < index; column++) {
            out.append(',');
        }
    }

    @Override
    void text(String name, String value) {
        name(name);
        out.append(Csv.cell(value));
    }

    @Override
    void targets(String name, List<FrameTargets.TrackedTarget> targets) {
        text(name, TelemetryJson.of(targets));
    }

    @Override
    String quote() {
        return "";
    }
}
