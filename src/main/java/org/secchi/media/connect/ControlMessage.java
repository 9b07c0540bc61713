package org.secchi.media.connect;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request or a reply of RTSP, or the head of one of HTTP. Its text is Latin-1, so that every byte is kept. */
record ControlMessage(String firstLine, List<String> headers, String body) {
    private static final int MAX_SIZE = 1 << 16;

    /** Reads the rest of a message whose first byte has been read. */
    static ControlMessage read(int firstByte, InputStream in) throws IOException {
        ControlMessage head = readHead(firstByte, in);
        String length = head.header("Content-Length").stream().findFirst().orElse("0");
        if (!length.matches("\\d{1,5}")) {
            throw new ProtocolException("a message has an impossible length");
        }
        byte[] body = in.readNBytes(Integer.parseInt(length));
        if (body.length < Integer.parseInt(length)) {
            throw new EOFException("a message is cut short");
        }
        return new ControlMessage(head.firstLine, head.headers, new String(body, StandardCharsets.ISO_8859_1));
    }

    static ControlMessage readHead(int firstByte, InputStream in) throws IOException {
        List<String> lines = new ArrayList<>();
        StringBuilder line = new StringBuilder();
        for (int next = firstByte, size = 0; size < MAX_SIZE; next = in.read(), size++) {
            if (next < 0) {
                throw new EOFException("a message is cut short");
            } else if (next != '\n') {
                line.append(next == '\r' ? "" : Character.toString(next));
            } else if (!line.isEmpty()) {
                lines.add(line.toString());
                line.setLength(0);
            } else if (!lines.isEmpty()) {
                return new ControlMessage(lines.getFirst(), List.copyOf(lines.subList(1, lines.size())), "");
            }
        }
        throw new ProtocolException("a message is too long");
    }

    /** The word of the first line at that place, or "". */
    String word(int index) {
        String[] words = firstLine.split(" +", -1);
        return index < words.length ? words[index] : "";
    }

    List<String> header(String name) {
        return headers.stream()
                .filter(line -> isField(line, name))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }

    ControlMessage without(String name) {
        return new ControlMessage(
                firstLine, headers.stream().filter(line -> !isField(line, name)).toList(), body);
    }

    ControlMessage with(String name, String value) {
        return new ControlMessage(
                firstLine,
                Stream.concat(without(name).headers.stream(), Stream.of(name + ": " + value))
                        .toList(),
                body);
    }

    ControlMessage withBody(String text) {
        return new ControlMessage(firstLine, with("Content-Length", String.valueOf(text.length())).headers, text);
    }

    byte[] bytes() {
        return (firstLine + "\r\n" + headers.stream().map(line -> line + "\r\n").collect(Collectors.joining()) + "\r\n"
                        + body)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static boolean isField(String line, String name) {
        return line.regionMatches(true, 0, name + ":", 0, name.length() + 1);
    }
}
