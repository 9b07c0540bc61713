package org.secchi.telemetry;

import java.util.ArrayList;
import java.util.List;
import org.secchi.Csv;
import org.secchi.detect.FrameTargets;

/** Writes records as CSV rows. The first record determines the columns, and is preceded by the header. */
final class CsvRows extends FieldWriter {
    private final List<String> columns = new ArrayList<>();
    private boolean first = true;
    private int column;

    /** Where the last value starts if it has no column and must be removed, or -1. */
    private int discardFrom = -1;

    CsvRows(StringBuilder out) {
        super(out);
    }

    /** The output must be empty before the call. */
    void append(Telemetry record) {
        column = 0;
        record.writeTo(this);
        // A clip may start with a blank frame, which has no scene, so the column is added anyway.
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
        out.setLength(discardFrom < 0 ? out.length() : discardFrom);
        discardFrom = index < 0 ? out.length() : -1;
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
