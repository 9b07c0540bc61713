package org.secchi.telemetry;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.secchi.SecchiException;

/** Writes records to a file as JSON Lines or CSV. Each is flushed, so the file can be followed and survives a crash. */
public final class Sidecar implements AutoCloseable {
    private final Path path;
    private final boolean csv;
    private final Writer writer;
    private boolean empty = true;

    /** The name's extension chooses the form. */
    public Sidecar(Path path) {
        this.path = path;
        csv = path.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
        try {
            writer = Files.newBufferedWriter(path);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void write(Telemetry record) {
        try {
            if (csv && empty) {
                writer.write(String.join(",", record.fields().keySet()) + "\n");
            }
            writer.write((csv ? row(record) : TelemetryJson.of(record)) + "\n");
            writer.flush();
            empty = false;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static String row(Telemetry record) {
        return record.fields().values().stream()
                .map(value -> value instanceof String text ? cell(text) : value.toString())
                .collect(Collectors.joining(","));
    }

    private static String cell(String text) {
        // A spreadsheet would run a file name such as "=1+1.png" as a formula.
        String inert = text.matches("(?s)[=+@-].*") ? "./" + text : text;
        return inert.matches("(?s).*[,\"\r\n].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    private SecchiException failure(IOException cause) {
        return new SecchiException("cannot write the telemetry to " + path, cause);
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
