package org.secchi.server.rtsp;

import io.netty.handler.codec.http.HttpResponseStatus;

/** A request that is answered with an error, and a sentence that says why. */
final class RtspException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int code;
    private final String phrase;

    RtspException(HttpResponseStatus status, String reason) {
        super(reason, null, false, false);
        code = status.code();
        phrase = status.reasonPhrase();
    }

    HttpResponseStatus status() {
        return new HttpResponseStatus(code, phrase);
    }
}
