package org.secchi.batch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Builds file names that stay within the 255 bytes that file systems allow. */
final class FileNames {
    private static final int MAX_BYTES = 255;

    /** Whatever follows the last dot is part of the stem if it is longer than this. */
    private static final int LONGEST_EXTENSION = 10;

    private FileNames() {}

    /** The file's name with a prefix, and with a mark before its extension, as in dive.partial.mp4. */
    static String marked(String prefix, Path file, String mark) {
        String name = String.valueOf(file.getFileName());
        String extension = extensionOf(file);
        return fitted(prefix + name.substring(0, name.length() - extension.length()), mark + extension);
    }

    /** The extension with its dot, or "". */
    static String extensionOf(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 || name.length() - dot > LONGEST_EXTENSION ? "" : name.substring(dot);
    }

    /** The path with a name that is short enough. */
    static Path fitted(Path file) {
        return isTooLong(String.valueOf(file.getFileName())) ? file.resolveSibling(marked("", file, "")) : file;
    }

    /** Joins the two. A stem that leaves no room is cut, and ends in a hash that keeps it apart from similar ones. */
    static String fitted(String stem, String suffix) {
        if (!isTooLong(stem + suffix)) {
            return stem + suffix;
        }
        CRC32C hash = new CRC32C();
        hash.update(stem.getBytes(StandardCharsets.UTF_8));
        String end = "~" + HexFormat.of().toHexDigits((int) hash.getValue()) + suffix;
        String start = stem;
        while (isTooLong(start + end)) {
            start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
        }
        return start + end;
    }

    private static boolean isTooLong(String name) {
        return name.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }
}
