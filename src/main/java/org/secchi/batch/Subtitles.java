package org.secchi.batch;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;

/** The subtitle files beside a video, in which ground stations and drones keep depth, heading and position. */
final class Subtitles {
    private static final List<String> EXTENSIONS = List.of("ass", "srt", "ASS", "SRT");
    private static final String TIME = "(\\d{1,4}):(\\d\\d):(\\d\\d[.,]\\d{1,3})";

    /**
     * Only a line feed ends a line: read as Latin-1, some UTF-8 characters contain a byte that Java takes for a line
     * break.
     */
    private static final Pattern SRT_CUE = Pattern.compile(
            "(?md)(?:^\\d+\\r?\\n)?(" + TIME + ") --> (" + TIME + ").*\\n?(?:[^\\r\\n].*\\n?)*+[\\r\\n]*");

    private static final Pattern ASS_CUE = Pattern.compile("(?md)^Dialogue:[^,]*,(" + TIME + "),(" + TIME + ").*\\n?");

    /** Each byte order mark, and how to read the text after it. Latin-1 passes the bytes of any other encoding through. */
    private static final Map<String, Charset> BYTE_ORDER_MARKS = Map.of(
            "\u00ff\u00fe",
            StandardCharsets.UTF_16LE,
            "\u00fe\u00ff",
            StandardCharsets.UTF_16BE,
            "\u00ef\u00bb\u00bf",
            StandardCharsets.ISO_8859_1);

    private Subtitles() {}

    static boolean isSubtitleFile(Path file) {
        return EXTENSIONS.contains(new Address.Local(file).extension());
    }

    /** The video's subtitle files. Where the file system ignores case, each is listed once. */
    static List<Path> beside(Path video) {
        List<Path> found = new ArrayList<>();
        for (String extension : EXTENSIONS) {
            Path file = Folders.withExtension(video, extension);
            if (Files.isRegularFile(file) && found.stream().noneMatch(other -> OutputFile.isSameFile(other, file))) {
                found.add(file);
            }
        }
        return found;
    }

    /**
     * Copies the input's subtitle files next to the output, trimmed to the output's time range. One that cannot be read
     * costs a warning.
     */
    static void copyAlong(Path input, Path output, double start, double seconds, boolean overwrite) {
        for (Path from : beside(input)) {
            Path to = Folders.withExtension(output, FileNames.extensionOf(from).substring(1));
            if (Files.isReadable(from)) {
                copy(from, FileNames.fitted(to), start, seconds, overwrite);
            } else {
                Log.warning("cannot read " + from + ", so it is not copied along");
            }
        }
    }

    private static void copy(Path from, Path to, double start, double seconds, boolean overwrite) {
        try {
            String text = Files.readString(from, StandardCharsets.ISO_8859_1);
            String wanted = start > 0 || Double.isFinite(seconds)
                    ? cut(text, new Address.Local(from).extension().equals("ass"), start, seconds)
                    : text;
            if (Files.isRegularFile(to)
                    && Files.readString(to, StandardCharsets.ISO_8859_1).equals(wanted)) {
                return;
            }
            if (Files.exists(to, LinkOption.NOFOLLOW_LINKS) && (!overwrite || OutputFile.isSameFile(from, to))) {
                Log.warning(to + " is there already, so " + from + " is not copied along");
                return;
            }
            if (Files.exists(to) && !(Files.isRegularFile(to) && Files.isWritable(to))) {
                Log.warning("cannot write " + to + ", so " + from + " is not copied along");
                return;
            }
            try (OutputFile file = OutputFile.resumable(to, true)) {
                Files.writeString(file.begin(false), wanted, StandardCharsets.ISO_8859_1);
                file.complete();
            }
        } catch (IOException e) {
            throw new SecchiException("cannot copy " + from + " to " + to, e);
        }
    }

    /** The file's bytes are given and returned as Latin-1. */
    static String cut(String file, boolean ass, double start, double seconds) {
        String mark = BYTE_ORDER_MARKS.keySet().stream()
                .filter(file::startsWith)
                .findFirst()
                .orElse("");
        Charset charset = BYTE_ORDER_MARKS.getOrDefault(mark, StandardCharsets.ISO_8859_1);
        String text = new String(file.substring(mark.length()).getBytes(StandardCharsets.ISO_8859_1), charset);
        return mark + new String(cutText(text, ass, start, seconds).getBytes(charset), StandardCharsets.ISO_8859_1);
    }

    private static String cutText(String text, boolean ass, double start, double seconds) {
        return (ass ? ASS_CUE : SRT_CUE).matcher(text).replaceAll(cue -> {
            double from = secondsAt(cue, 1) - start;
            double to = secondsAt(cue, 5) - start;
            return to <= 0 || from >= seconds
                    ? ""
                    : Matcher.quoteReplacement(text.substring(cue.start(), cue.start(1))
                            + timestamp(Math.max(0, from), ass)
                            + text.substring(cue.end(1), cue.start(5))
                            + timestamp(Math.min(seconds, to), ass)
                            + text.substring(cue.end(5), cue.end()));
        });
    }

    private static double secondsAt(MatchResult cue, int group) {
        return 3600.0 * Integer.parseInt(cue.group(group + 1))
                + 60 * Integer.parseInt(cue.group(group + 2))
                + Double.parseDouble(cue.group(group + 3).replace(',', '.'));
    }

    private static String timestamp(double seconds, boolean ass) {
        int parts = ass ? 100 : 1000;
        long time = Math.round(seconds * parts);
        long whole = time / parts;
        return String.format(
                Locale.ROOT,
                ass ? "%d:%02d:%02d.%02d" : "%02d:%02d:%02d,%03d",
                whole / 3600,
                whole / 60 % 60,
                whole % 60,
                time % parts);
    }
}
