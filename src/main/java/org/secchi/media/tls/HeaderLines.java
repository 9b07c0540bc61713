package org.secchi.media.tls;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/** Copies the head of an HTTP message, and not a byte more. */
final class HeaderLines {
    private static final int MAX_HEAD_SIZE = 1 << 16;

    private HeaderLines() {}

    /** The edit sees each line without its end. Whatever is no such head is copied as it is. */
    static void copy(InputStream in, OutputStream out, UnaryOperator<String> edit) throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        StringBuilder line = new StringBuilder();
        for (int size = 0, next; size < MAX_HEAD_SIZE && (next = in.read()) >= 0; size++) {
            line.append((char) next);
            if (next == '\n') {
                int end = line.length() - (line.length() > 1 && line.charAt(line.length() - 2) == '\r' ? 2 : 1);
                String edited = end == 0 ? "" : edit.apply(line.substring(0, end));
                head.writeBytes((edited + line.substring(end)).getBytes(StandardCharsets.ISO_8859_1));
                line.setLength(0);
                if (end == 0) {
                    break;
                }
            }
        }
        head.writeBytes(line.toString().getBytes(StandardCharsets.ISO_8859_1));
        head.writeTo(out);
    }

    static boolean isField(String line, String name) {
        return line.regionMatches(true, 0, name + ":", 0, name.length() + 1);
    }
}
