package org.secchi.media.connect;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.media.rtp.RtpContent;

/** Reads and corrects what a session description says of its first video track. */
final class Sdp {
    private static final Pattern VIDEO = Pattern.compile("(?md)^m=video +(\\d{1,5})\\S* +\\S+ +(\\d{1,3}).*\\n?");
    private static final Pattern NEXT_SECTION = Pattern.compile("(?md)^m=");

    private Sdp() {}

    /** The encoding is "" if it is not named. */
    static Optional<RtpContent> videoIn(String sdp) {
        Matcher video = VIDEO.matcher(sdp);
        if (!video.find()) {
            return Optional.empty();
        }
        Matcher name = Pattern.compile("a=rtpmap: *" + video.group(2) + " +([\\w.-]{1,32})")
                .matcher(sdp.substring(video.end(), endOfSection(sdp, video.end())));
        return Optional.of(new RtpContent(
                Integer.parseInt(video.group(2)), name.find() ? name.group(1).toUpperCase(Locale.ROOT) : ""));
    }

    /** The format's parameters go too, since they describe the codec that was named. */
    static String withVideo(String sdp, RtpContent content) {
        Matcher video = VIDEO.matcher(sdp);
        if (!video.find()) {
            return sdp;
        }
        int end = endOfSection(sdp, video.end());
        return sdp.substring(0, video.start())
                + content.describe(Integer.parseInt(video.group(1)))
                + sdp.substring(video.end(), end).replaceAll("(?md)^a=(rtpmap|fmtp):.*\\n?", "")
                + sdp.substring(end);
    }

    private static int endOfSection(String sdp, int from) {
        Matcher next = NEXT_SECTION.matcher(sdp);
        return next.find(from) ? next.start() : sdp.length();
    }
}
