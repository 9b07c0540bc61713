package org.secchi.telemetry;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.secchi.SecchiException;

/** Writes records to a file as JSON Lines or CSV. Each is flushed, so the file can be followed and survives a crash. */
public final class Sidecar implements AutoCloseable {
    private final String name;
    private final boolean csv;
    private final Writer writer;

    private final StringBuilder line = new StringBuilder();

    private final CsvRows rows = new CsvRows(line);

    private Sidecar(String name, Writer writer) {
        this.name = name;
        this.writer = writer;
        csv = isCsv(name);
    }

    /** The file's extension chooses the format. */
    public static Sidecar at(Path path) {
        try {
            return new Sidecar(path.toString(), Files.newBufferedWriter(path));
        } catch (IOException e) {
            throw failure(path.toString(), e);
        }
    }

    public static boolean isCsv(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".csv");
    }

    public static Sidecar onStandardOutput() {
        Writer out = new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8);
        return new Sidecar("standard output", out);
    }

    public void write(Telemetry record) {
        try {
            line.setLength(0);
            if (csv) {
                rows.append(record);
            } else {
                TelemetryJson.append(record, line);
            }
            for (int i = 0; i < line.length(); i++) {
                writer.write(line.charAt(i));
            }
            writer.write('\n');
            writer.flush();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    private static SecchiException failure(String name, IOException cause) {
        return new SecchiException("cannot write the telemetry to " + name, cause);
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }
}
