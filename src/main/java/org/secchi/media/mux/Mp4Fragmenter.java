package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.secchi.media.Rational;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.Track;

/**
 * Video as a browser's Media Source takes it: a header, and then one MP4 fragment for each frame, with no gaps in time.
 */
public final class Mp4Fragmenter implements AutoCloseable {
    private static final int CHUNK_SIZE = 1 << 16;
    private static final long SHORTEST_FRAME = Rational.TICK.denominator() / 250;
    private static final long LONGEST_FRAME = Rational.TICK.denominator() / 5;

    private final Track.Video track;
    private final MemoryMuxer muxer;
    private final ByteArrayOutputStream header = new ByteArrayOutputStream();
    private long lastTime = -1;
    private long position;

    /** The bytes that the consumers get are valid only during the call. */
    public Mp4Fragmenter(Track.Video track, Consumer<ByteBuffer> out) {
        this.track = track;
        muxer = new MemoryMuxer(
                "mp4",
                track,
                CHUNK_SIZE,
                Map.of("movflags", "+frag_custom+empty_moov+default_base_moof+skip_trailer"),
                bytes -> {
                    header.writeBytes(Hvc1.copyOf(bytes));
                    out.accept(bytes);
                });
    }

    public Track.Video track() {
        return track;
    }

    byte[] header() {
        return header.toByteArray();
    }

    /** The codec as a MIME type names it. */
    public String codecs() {
        if (track.codec() == AV_CODEC_ID_HEVC) {
            return Hvc1.codecsOf(header());
        }
        // The profile and the level follow the first start code and header.
        return "avc1." + track.configuration().substring(10, 16);
    }

    /** Returns the frame's place in the browser's timeline, in seconds. */
    public double write(StreamPacket frame, Consumer<ByteBuffer> out) {
        // A frame's duration is not known until the next one comes, so it gets that of the one before.
        long duration = Math.clamp(
                lastTime < 0 ? track.frameRate().periodIn(Rational.TICK) : frame.time() - lastTime,
                SHORTEST_FRAME,
                LONGEST_FRAME);
        lastTime = frame.time();
        long start = position;
        muxer.write(frame, start, start, duration, out);
        position += duration;
        return start * Rational.TICK.value();
    }

    @Override
    public void close() {
        muxer.close();
    }
}
