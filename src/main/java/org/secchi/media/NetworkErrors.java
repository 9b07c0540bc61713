package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_FORBIDDEN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_UNAUTHORIZED;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

/** What a failed connection means, and what to try. */
final class NetworkErrors {
    private NetworkErrors() {}

    static String describe(int code) {
        if (code == AVERROR_HTTP_UNAUTHORIZED || code == AVERROR_HTTP_FORBIDDEN) {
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
