package org.secchi.batch;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a sidecar's records as they are stored, and tells which input each is of. A byte is read as one character. */
final class SidecarRecords {
    private static final Pattern JSON_FILE = Pattern.compile("\"file\":(\"(?:[^\"\\\\]++|\\\\.)*+\")");
    private static final int BLOCK_BYTES = 1 << 16;

    private final FileChannel channel;
    private final boolean csv;
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
    private final String header;
    private final int fileColumn;
    private long position;

    /** Starts at the first record. The channel stays open, and its own position is not used. */
    SidecarRecords(FileChannel channel, boolean csv) throws IOException {
        this.channel = channel;
        this.csv = csv;
        header = csv ? next() : "";
        fileColumn = cellsOf(header).indexOf("file");
    }

    /** A CSV's first line, or "". */
    String header() {
        return header;
    }

    /** Where the next record starts. */
    long position() {
        return position;
    }

    void seek(long offset) {
        position = offset;
        block.limit(0);
    }

    /** Returns the next record with its line feed, or "" at the end. */
    String next() throws IOException {
        StringBuilder text = new StringBuilder();
        boolean quoted = false;
        while (hasNext()) {
            char next = (char) (block.get() & 0xFF);
            position++;
            text.append(next);
            quoted ^= csv && next == '"';
            if (next == '\n' && !quoted) {
                break;
            }
        }
        return text.toString();
    }

    boolean hasNext() throws IOException {
        if (!block.hasRemaining()) {
            channel.read(block.clear(), position);
            block.flip();
        }
        return block.hasRemaining();
    }

    /** The record's field "file" with its quoting, or "" if it has none. */
    String fileOf(String text) {
        if (csv) {
            List<String> cells = cellsOf(text);
            return fileColumn >= 0 && fileColumn < cells.size() ? cells.get(fileColumn) : "";
        }
        Matcher field = JSON_FILE.matcher(text);
        return field.find() ? field.group(1) : "";
    }

    private static List<String> cellsOf(String row) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        for (int i = 0, start = 0; i < row.length(); i++) {
            quoted ^= row.charAt(i) == '"';
            if (!quoted && (row.charAt(i) == ',' || row.charAt(i) == '\n')) {
                cells.add(row.substring(start, i));
                start = i + 1;
            }
        }
        return cells;
    }
}
