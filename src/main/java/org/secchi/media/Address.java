package org.secchi.media;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.Secrets;

/** Where video comes from or goes to. {@code toString} is for messages and never shows a password. */
public sealed interface Address {
    /** What FFmpeg opens. It may hold a password. */
    String forFfmpeg(boolean writing);

    /** A URL, {@code -} for the standard streams, or else a path. */
    static Address parse(String text) {
        if (text.equals("-")) {
            return new Pipe();
        }
        Matcher url = Url.FORM.matcher(text);
        return url.matches() ? new Url(url.group(1).toLowerCase(Locale.ROOT), url.group(2)) : new Local(Path.of(text));
    }

    /** A file or folder. */
    record Local(Path path) implements Address {
        private static final Map<String, String> PICTURE_ENCODERS =
                Map.of("png", "png", "jpg", "mjpeg", "jpeg", "mjpeg", "tif", "tiff", "tiff", "tiff", "bmp", "bmp");

        @Override
        public String forFfmpeg(boolean writing) {
            // Without the prefix, a name with a colon would be taken for a protocol.
            return "file:" + path;
        }

        /** In lower case and without the dot. */
        public String extension() {
            String name = String.valueOf(path.getFileName());
            return name.contains(".")
                    ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
                    : "";
        }

        public boolean isPicture() {
            return pictureEncoder().isPresent();
        }

        Optional<String> pictureEncoder() {
            return Optional.ofNullable(PICTURE_ENCODERS.get(extension()));
        }

        @Override
        public String toString() {
            return path.toString();
        }
    }

    /** Standard input or output, as Y4M. */
    record Pipe() implements Address {
        @Override
        public String forFfmpeg(boolean writing) {
            return writing ? "pipe:1" : "pipe:0";
        }

        @Override
        public String toString() {
            return "the pipe";
        }
    }

    /** An address on a network. {@code rest} is all that follows "://". */
    record Url(String scheme, String rest) implements Address {
        private static final Pattern FORM = Pattern.compile("([A-Za-z][A-Za-z0-9+]+)://(.*)");
        private static final Pattern STARTS_WITH_HOST = Pattern.compile("([^:/@?]*|\\[[^]]*])(:\\d+)?([/?].*)?");

        /** Punctuation in a login is escaped here, since FFmpeg would take part of the password for the host. */
        @Override
        public String forFfmpeg(boolean writing) {
            int at = rest.lastIndexOf('@');
            if (at < 0 || STARTS_WITH_HOST.matcher(rest).matches()) {
                return scheme + "://" + rest;
            }
            String login = Pattern.compile("[@/?# +\\[\\]]|%(?!\\p{XDigit}{2})")
                    .matcher(rest.substring(0, at))
                    .replaceAll(
                            found -> String.format("%%%02X", (int) found.group().charAt(0)));
            return scheme + "://" + login + rest.substring(at);
        }

        /** Whether opening it waits for the other side to call, which may take any time. */
        boolean listens() {
            return rest.matches(".*[?&](mode=listener|listen(=[12])?)(&.*)?");
        }

        @Override
        public String toString() {
            return Secrets.hideInAddress(scheme + "://" + rest);
        }
    }
}
