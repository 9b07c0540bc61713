package org.secchi.media.tracks;

import java.util.Map;
import java.util.Set;
import org.secchi.SecchiException;
import org.secchi.media.live.Track;
import org.secchi.media.mux.MemoryMuxer;

/**
 * Asks a muxer whether it takes a sound track, by writing an empty output to memory. A muxer's list of codecs does not
 * tell: it may still refuse the sample rate, the channels or a missing configuration, and with them the whole output.
 */
public final class SoundTrial {
    private static final int CHUNK_SIZE = 1400;

    /** Other muxers may refuse an output that has no video. */
    private static final Set<String> FORMATS = Set.of("rtp", "mpegts", "flv", "matroska", "webm", "mp4", "mov", "ipod");

    /** Matroska takes other codecs too, but only under a Windows tag, which few players know. */
    private static final String MATROSKA_CODECS =
            "aac|mp[123]|e?ac3|dts|truehd|opus|vorbis|flac|alac|pcm_(?!bluray|dvd).*";

    private SoundTrial() {}

    /** A live track may never send a packet, so it passes only if the muxer can describe it without one. */
    public static boolean passes(String format, Track.Audio sound) {
        String muxer = format.equals("rtsp") ? "rtp" : format;
        if (format.equals("matroska") && !sound.codecName().matches(MATROSKA_CODECS)) {
            return false;
        }
        try {
            if (FORMATS.contains(muxer)) {
                new MemoryMuxer(muxer, sound, CHUNK_SIZE, Map.of("movflags", "+empty_moov+frag_custom"), _ -> {})
                        .close();
            }
            return true;
        } catch (SecchiException _) {
            return false;
        }
    }
}
