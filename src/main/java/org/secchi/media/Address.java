package org.secchi.media;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.Secrets;
import org.secchi.media.tls.Trust;

/** Where video comes from or goes to. {@code toString} is for messages and never shows a password. */
public sealed interface Address {
    /** What FFmpeg opens. It may hold a password. */
    String forFfmpeg(boolean writing);

    /** The same address, at which these TLS servers are accepted. */
    default Address trusting(Trust trust) {
        return this;
    }

    /** A URL, a device, {@code -} for the standard streams, or else a path. */
    static Address parse(String text) {
        if (text.equals("-")) {
            return new Pipe();
        }
        if (Device.SYNTAX.matcher(text).matches()) {
            return Device.parse(text);
        }
        Matcher url = Url.SYNTAX.matcher(text);
        return url.matches() ? new Url(url.group(1).toLowerCase(Locale.ROOT), url.group(2)) : new Local(Path.of(text));
    }

    /** A file or folder. */
    record Local(Path path) implements Address {
        private static final Map<String, String> PICTURE_ENCODERS =
                Map.of("png", "png", "jpg", "mjpeg", "jpeg", "mjpeg", "tif", "tiff", "tiff", "tiff", "bmp", "bmp");
        /** The pictures that Secchi reads and does not write. */
        private static final Set<String> HEIF = Set.of("heic", "heif", "hif", "avif");

        private static final Set<String> OTHER_JPEGS = Set.of("jpe", "jfif", "mpo", "insp");
        private static final Set<String> OTHER_PICTURES =
                Set.of("webp ppm pgm pbm pnm pam jp2 j2k jls tga dpx exr pcx psd qoi sgi".split(" "));

        private static final Set<String> RAW_PHOTOS =
                Set.of("dng gpr cr2 cr3 nef nrw arw sr2 orf rw2 raf pef srw 3fr iiq".split(" "));

        private static final Set<String> VIDEOS =
                Set.of(("mp4 m4v mov qt 3gp 3g2 360 insv mkv webm avi wmv asf flv f4v ogv mxf dv dif"
                                + " ts mts m2ts m2t tod mpg mpeg m2v m2p mod vob y4m gif ivf h264 264 h265 265 hevc mjpeg mjpg dav")
                        .split(" "));

        @Override
        public String forFfmpeg(boolean writing) {
            // Without the prefix, a name with a colon would be taken for a protocol.
            return "file:" + path;
        }

        /** The file's extension, in lower case and without the dot. */
        public String extension() {
            String name = String.valueOf(path.getFileName());
            return name.contains(".")
                    ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
                    : "";
        }

        /** Whether it is read as a still picture. Only those with a {@link #pictureEncoder} are written as one. */
        public boolean isPicture() {
            return pictureEncoder().isPresent()
                    || OTHER_JPEGS.contains(extension())
                    || OTHER_PICTURES.contains(extension())
                    || (HEIF.contains(extension()) && !isImageSequence());
        }

        /** An animated AVIF or HEIF has a still one's extension, and another brand. */
        private boolean isImageSequence() {
            if (!Files.isRegularFile(path)) {
                return false;
            }
            try (InputStream file = Files.newInputStream(path)) {
                return new String(file.readNBytes(12), StandardCharsets.ISO_8859_1)
                        .matches("(?s).{4}ftyp(avis|msf1|hevc|hevx)");
            } catch (IOException _) {
                return false;
            }
        }

        /** Whether the name is that of a format for photos that blurs their edges. */
        public boolean isLossyPhoto() {
            return extension().matches("jpe?g") || OTHER_JPEGS.contains(extension()) || HEIF.contains(extension());
        }

        public boolean isRawPhoto() {
            return RAW_PHOTOS.contains(extension());
        }

        /** Whether the name is that of a picture or a video. */
        public boolean isFootage() {
            return HEIF.contains(extension()) || isPicture() || VIDEOS.contains(extension());
        }

        public Optional<String> pictureEncoder() {
            return Optional.ofNullable(PICTURE_ENCODERS.get(extension()));
        }

        @Override
        public String toString() {
            // An address whose scheme was forgotten is taken for a path.
            return Secrets.hideInAddress(path.toString());
        }
    }

    /**
     * A camera on this machine, as {@code /dev/video0} or {@code DRIVER:NAME}, with an optional
     * {@code ?size=…&fps=…&format=…}.
     *
     * @param driver FFmpeg's name for the kind of device
     */
    record Device(String driver, String name, Map<String, String> mode) implements Address {
        private static final Pattern SYNTAX = Pattern.compile(
                "(?:(v4l2|avfoundation|dshow|lavfi):(?!//)|(?=/dev/(?:video\\d|v4l/)))([^?]+)(?:\\?(.*))?");
        private static final Pattern MODE_OPTION =
                Pattern.compile("(size(?==\\d+x\\d+$)|fps(?==\\d+([./]\\d+)?$)|format(?==\\w+$))=.*");

        private static Device parse(String text) {
            Matcher parts = SYNTAX.matcher(text);
            boolean _ = parts.matches();
            Map<String, String> mode = new TreeMap<>();
            for (String choice : parts.group(3) == null
                    ? List.<String>of()
                    : List.of(parts.group(3).split("&"))) {
                if (!MODE_OPTION.matcher(choice).matches()) {
                    throw new IllegalArgumentException(
                            "'" + choice
                                    + "' is no part of a camera's mode; write it as in /dev/video0?size=1280x720&fps=30&format=mjpeg");
                }
                mode.put(choice.split("=")[0], choice.split("=")[1]);
            }
            return new Device(Objects.requireNonNullElse(parts.group(1), "v4l2"), parts.group(2), mode);
        }

        /** Whether it makes frames as fast as they are read, as FFmpeg's test patterns do. */
        public boolean isGenerator() {
            return driver.equals("lavfi");
        }

        @Override
        public String forFfmpeg(boolean writing) {
            return driver.equals("dshow") && !name.startsWith("video=") ? "video=" + name : name;
        }

        @Override
        public String toString() {
            return driver.equals("v4l2") ? name : driver + ":" + name;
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
    record Url(String scheme, String rest, Trust trust) implements Address {
        private static final Pattern SYNTAX = Pattern.compile("([A-Za-z][A-Za-z0-9+]+)://(.*)");
        private static final Pattern STARTS_WITH_HOST = Pattern.compile("([^:/@?]*|\\[[^]]*])(:\\d+)?([/?].*)?");

        public Url(String scheme, String rest) {
            this(scheme, rest, Trust.SYSTEM);
        }

        @Override
        public Url trusting(Trust other) {
            return new Url(scheme, rest, other);
        }

        /** Punctuation in a login is escaped here, since FFmpeg would take part of the password for the host. */
        @Override
        public String forFfmpeg(boolean writing) {
            int at = rest.lastIndexOf('@');
            if (!hasLogin()) {
                return scheme + "://" + rest;
            }
            String login = Pattern.compile("[@/?# +\\[\\]]|%(?!\\p{XDigit}{2})")
                    .matcher(rest.substring(0, at))
                    .replaceAll(
                            found -> String.format("%%%02X", (int) found.group().charAt(0)));
            return scheme + "://" + login + rest.substring(at);
        }

        /**
         * The address with this login in place of any that it has. The user name and the password are taken literally.
         */
        public Url withLogin(String user, String password) {
            return new Url(scheme, escaped(user) + ":" + escaped(password) + "@" + afterLogin(), trust);
        }

        /** The user name that the address holds, or "". */
        public String user() {
            return hasLogin()
                    ? URLDecoder.decode(rest.split("[:@]", 2)[0].replace("+", "%2B"), StandardCharsets.UTF_8)
                    : "";
        }

        /** Only the scheme, host and port, since the rest of an output's address is often its stream key. */
        public String origin() {
            // In me:12/ab@host, what looks like a port may be the start of a password.
            String authority = afterLogin().split("[/?]", 2)[0];
            return Secrets.hideInAddress(scheme + "://"
                    + (afterLogin().contains("@") ? authority.replaceFirst(":\\d+$", ":***") : authority));
        }

        private static String escaped(String text) {
            return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
        }

        private boolean hasLogin() {
            return rest.contains("@") && !STARTS_WITH_HOST.matcher(rest).matches();
        }

        /** The host and all that follows it. It may hold a password in its query. */
        public String afterLogin() {
            return hasLogin() ? rest.substring(rest.lastIndexOf('@') + 1) : rest;
        }

        /** Whether Secchi receives it itself, and not through FFmpeg. */
        public boolean isBareRtp() {
            return scheme.equals("rtp");
        }

        /** Whether opening it waits for the other side to connect, which may take any time. */
        public boolean listens() {
            return rest.matches(".*[?&](mode=listener|listen(=[12])?)(&.*)?");
        }

        @Override
        public String toString() {
            return Secrets.hideInAddress(scheme + "://" + rest);
        }
    }
}
