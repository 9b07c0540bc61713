package org.secchi.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.secchi.TextTable;
import org.secchi.batch.Receipt;

/** The closing table of a folder's run. */
final class ReceiptTable {
    private ReceiptTable() {}

    /** Files that an earlier run did are only counted, and those that failed come last, where they are seen. */
    static String of(List<Receipt> receipts) {
        List<List<String>> rows = new ArrayList<>();
        receipts.stream()
                .filter(receipt -> receipt.result() != Receipt.Result.DONE_BEFORE)
                .sorted(Comparator.comparing(Receipt::result))
                .forEach(receipt -> rows.add(row(receipt)));
        if (!rows.isEmpty()) {
            rows.addFirst(List.of("File", "Frames", "EME before", "EME after", "Result"));
        }
        String counts = receipts.stream()
                .collect(Collectors.groupingBy(Receipt::result, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + words(count.getKey()))
                .collect(Collectors.joining(", "));
        return (rows.isEmpty() ? "" : TextTable.of(rows)) + counts + "\n";
    }

    private static List<String> row(Receipt receipt) {
        boolean failed = receipt.result() == Receipt.Result.FAILED;
        String name = receipt.input()
                + (failed || receipt.output().equals(receipt.input())
                        ? ""
                        : " -> " + receipt.output().getFileName());
        return List.of(
                name.replaceAll("\\p{Cntrl}", "?"),
                failed ? "-" : String.valueOf(receipt.frames()),
                TextTable.cell(failed ? null : receipt.emeIn(), 2),
                TextTable.cell(failed ? null : receipt.emeOut(), 2),
                words(receipt.result()));
    }

    private static String words(Receipt.Result result) {
        return switch (result) {
            case DONE -> "done";
            case WARNED -> "done with a warning";
            case FAILED -> "failed";
            case DONE_BEFORE -> "already there";
        };
    }
}
