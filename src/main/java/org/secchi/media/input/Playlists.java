package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.av_demuxer_iterate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The formats that only name other files or addresses. A file from a dive's disk must not be able to open those. */
final class Playlists {
    private static final Set<String> FORMATS = Set.of(
            "hls", "dash", "concat", "imf", "sdp", "vobsub", "mlv", "avisynth", "vapoursynth", "webm_dash_manifest");
    private static final Pattern SIGNATURE =
            Pattern.compile("(?s)\\W{0,4}(EXTM3U|ffconcat |v=0\\s|playlist]|\\?xml.*<MPD).*");

    /** FFmpeg takes only a list of the formats that it may open. */
    static final String OTHER_FORMATS = otherFormats();

    private Playlists() {}

    private static String otherFormats() {
        List<String> names = new ArrayList<>();
        try (PointerPointer<Pointer> cursor = new PointerPointer<>(1).put(0, null)) {
            for (var format = av_demuxer_iterate(cursor); !Ffmpeg.isNull(format); format = av_demuxer_iterate(cursor)) {
                names.add(format.name().getString());
            }
        }
        names.removeAll(FORMATS);
        return String.join(",", names);
    }

    /** Whether a file that did not open is a playlist, judged by FFmpeg's log and the file's first bytes. */
    static boolean wasRefused(String firstBytes) {
        return Ffmpeg.firstError().contains("not on whitelist")
                || SIGNATURE.matcher(firstBytes).matches();
    }
}
