package org.secchi.server.rtsp;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.server.fanout.Feed;

/**
 * What an RTSP address names: {@code rtsp://HOST/NAME[/raw][/track=N]}.
 *
 * @param base the address without its track, query or last slash
 * @param track 0 for the video, which is the default, and 1 for the sound
 */
record RtspPath(String base, String name, Feed feed, int track) {
    private static final Pattern FORM =
            Pattern.compile("(?i)((?:rtsps?://[^/]*)?/([^/?]+)(/raw)?)(?:\\?[^/]*)?(?:/track=([01]))?/?(?:\\?.*)?");

    static Optional<RtspPath> parse(String address) {
        Matcher parts = FORM.matcher(address);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            // Netty gives each byte as a character, and some players send a name's UTF-8 unescaped.
            String name = URLDecoder.decode(
                    new String(parts.group(2).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8),
                    StandardCharsets.UTF_8);
            return Optional.of(new RtspPath(
                    parts.group(1),
                    name,
                    parts.group(3) == null ? Feed.ENHANCED : Feed.RAW,
                    "1".equals(parts.group(4)) ? 1 : 0));
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }
}
