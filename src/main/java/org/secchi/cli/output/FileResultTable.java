package org.secchi.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.secchi.TextTable;
import org.secchi.batch.FileResult;

/** The closing table of a folder's run. */
public final class FileResultTable {
    private FileResultTable() {}

    /** Files done by an earlier run are only counted. Failed files come last, where they are easiest to see. */
    public static String of(List<FileResult> results) {
        List<List<String>> rows = new ArrayList<>();
        results.stream()
                .filter(file -> file.outcome() != FileResult.Outcome.DONE_BEFORE)
                .sorted(Comparator.comparing(FileResult::outcome))
                .forEach(file -> rows.add(row(file)));
        if (!rows.isEmpty()) {
            rows.addFirst(List.of("File", "Frames", "EME before", "EME after", "Result"));
        }
        String counts = results.stream()
                .collect(Collectors.groupingBy(FileResult::outcome, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + label(count.getKey()))
                .collect(Collectors.joining(", "));
        return (rows.isEmpty() ? "" : TextTable.of(rows)) + counts + "\n";
    }

    private static List<String> row(FileResult file) {
        boolean failed = file.outcome() == FileResult.Outcome.FAILED;
        String name = file.input()
                + (failed || file.output().equals(file.input())
                        ? ""
                        : " -> " + file.output().getFileName());
        return List.of(
                name.replaceAll("\\p{Cntrl}", "?"),
                failed ? "-" : String.valueOf(file.frames()),
                TextTable.cell(failed ? null : file.emeIn(), 2),
                TextTable.cell(failed ? null : file.emeOut(), 2),
                label(file.outcome()));
    }

    private static String label(FileResult.Outcome result) {
        return switch (result) {
            case DONE -> "done";
            case WARNED -> "done with a warning";
            case FAILED -> "failed";
            case DONE_BEFORE -> "already there";
        };
    }
}
