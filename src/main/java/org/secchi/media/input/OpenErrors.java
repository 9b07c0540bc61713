package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EINVAL;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_FORBIDDEN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_UNAUTHORIZED;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;

/** Explains a failure to open an input or a connection, and suggests what to try. */
public final class OpenErrors {
    public static final String UNDECODABLE_RAW =
            "it is a camera's raw file that cannot be decoded; develop it to a TIFF or a JPEG first";

    private OpenErrors() {}

    static String ofFile(Path path, int code) {
        String firstBytes = firstBytesOf(path);
        // FFmpeg looks for an index in any file that is named like an MP4.
        if (Ffmpeg.explain(code).contains("moov atom") && firstBytes.matches("(?s).{4}(ftyp|mdat|wide|free).*")) {
            return "the file has no index, so it is truncated or its recording was never finished";
        }
        if (Ffmpeg.explain(code).contains("HEIF")) {
            return "FFmpeg cannot read this layout of HEIF (" + Ffmpeg.explain(code) + "); save it as a JPEG or a PNG";
        }
        if (Playlists.wasRefused(firstBytes)) {
            return "it is a playlist, and Secchi opens nothing that a file names; give the video itself";
        }
        boolean content = code == AVERROR_INVALIDDATA
                || code == AVERROR_EOF
                || code == AVERROR_EINVAL()
                || Ffmpeg.explain(code).contains("ended prematurely");
        if (content && new Address.Local(path).isRawPhoto()) {
            return UNDECODABLE_RAW;
        }
        return content ? "it is not a video or a picture, or is truncated near its start" : Ffmpeg.describe(code);
    }

    private static String firstBytesOf(Path path) {
        if (!Files.isRegularFile(path)) {
            return "";
        }
        try (InputStream file = Files.newInputStream(path)) {
            return new String(file.readNBytes(512), StandardCharsets.ISO_8859_1);
        } catch (IOException _) {
            return "";
        }
    }

    public static boolean isRefusedLogin(int code) {
        return code == AVERROR_HTTP_UNAUTHORIZED || code == AVERROR_HTTP_FORBIDDEN;
    }

    public static String ofConnection(int code) {
        if (isRefusedLogin(code)) {
            return "the login was refused; check the user name and the password";
        }
        if (code == AVERROR_HTTP_NOT_FOUND) {
            return "the server has no such stream; check the path";
        }
        if (code == AVERROR_INVALIDDATA || code == AVERROR_EOF) {
            return "the other side does not speak this protocol, or sends no video";
        }
        if (Ffmpeg.explain(code).contains("resolve hostname")) {
            return "the host name is unknown";
        }
        // This is all that SRT says when nobody answers.
        String reason = code == AVERROR_EIO() ? "no answer" : Ffmpeg.describe(code);
        return reason + "; check that the other side is running, and the address and port";
    }
}
