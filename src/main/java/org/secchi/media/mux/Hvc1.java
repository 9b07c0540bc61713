package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.SecchiException;
import org.secchi.media.live.Track;

/** H.265 in MP4 as Apple's players take it. They refuse FFmpeg's default tag, {@code hev1}. */
public final class Hvc1 {
    private static final int TAG = 'h' | 'v' << 8 | 'c' << 16 | '1' << 24;
    private static final int BOX_HEADER = 8;
    private static final int FIXED_FIELDS = 23;

    private Hvc1() {}

    /** For a stream of an MP4. Any other codec is left alone. */
    public static void tag(AVStream stream) {
        if (stream.codecpar().codec_id() == AV_CODEC_ID_HEVC) {
            stream.codecpar().codec_tag(TAG);
        }
    }

    /**
     * The track as described for packets that have lengths in place of start codes. FFmpeg writes those as they are.
     * From any others it would strip the parameter sets under this tag, and a camera may change them at any time.
     */
    public static Track.Video withLengths(Track.Video track) {
        try (Mp4Fragmenter mp4 = new Mp4Fragmenter(track, _ -> {})) {
            String configuration = HexFormat.of().formatHex(configurationIn(mp4.header()));
            return new Track.Video(track.codec(), configuration, track.size(), track.pixelFormat(), track.frameRate());
        }
    }

    static byte[] copyOf(ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        return copy;
    }

    /** The name of an MP4's codec in a MIME type, by ISO/IEC 14496-15, annex E. */
    static String codecsOf(byte[] header) {
        ByteBuffer record = ByteBuffer.wrap(configurationIn(header));
        int profile = record.get(1);
        String constraints = HexFormat.of().withPrefix(".").formatHex(record.array(), 6, 12);
        return "hvc1."
                + ((profile & 0x1F) + "." + Integer.toHexString(Integer.reverse(record.getInt(2)))
                                + ((profile & 0x20) == 0 ? ".L" : ".H") + (record.get(12) & 0xFF)
                                + constraints.replaceFirst("(\\.00)+$", ""))
                        .toUpperCase(Locale.ROOT);
    }

    private static byte[] configurationIn(byte[] header) {
        int box = new String(header, StandardCharsets.ISO_8859_1).indexOf("hvcC") - Integer.BYTES;
        int size = box < 0 ? 0 : ByteBuffer.wrap(header).getInt(box) - BOX_HEADER;
        if (size < FIXED_FIELDS) {
            throw new SecchiException("the H.265 stream has no valid parameter sets");
        }
        return copyOf(ByteBuffer.wrap(header, box + BOX_HEADER, size));
    }
}
