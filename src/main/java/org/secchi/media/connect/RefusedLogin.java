package org.secchi.media.connect;

import static org.bytedeco.ffmpeg.global.avutil.AVERROR_HTTP_UNAUTHORIZED;

import java.util.List;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.input.OpenFailure;

/** Tells a wrong password from a kind of login that FFmpeg cannot do. */
final class RefusedLogin {
    private RefusedLogin() {}

    /** The challenge that FFmpeg left unanswered. If there is none, it throws the failure's real cause. */
    static LoginChallenge unanswered(Address.Url address, SecchiException refusal) {
        if (OpenFailure.behind(refusal)
                .filter(failure -> failure.code() == AVERROR_HTTP_UNAUTHORIZED)
                .isEmpty()) {
            throw refusal;
        }
        if (address.user().isEmpty()) {
            throw SecchiException.refusedLogin("cannot read " + address
                    + ": the login was refused, since the address has none; give the user name and the password");
        }
        List<LoginChallenge> offered =
                CameraEndpoint.of(address).orElseThrow(() -> refusal).challenges();
        if (LoginChallenge.ffmpegAnswers(offered)) {
            throw refusal;
        }
        return LoginChallenge.best(offered)
                .orElseThrow(() -> SecchiException.permanent("cannot read " + address + ": it asks for a login by "
                        + offered.getLast().describe() + "; set it to Digest with MD5 or SHA-256"));
    }
}
