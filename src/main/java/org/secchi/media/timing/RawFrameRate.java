package org.secchi.media.timing;

import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;

import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The frame rate of a file that is a bare stream, with no container to give its frames times. */
public final class RawFrameRate {
    /** A stream that was cut out of a container often states that container's clock rate instead, from 600 up. */
    private static final double HIGHEST_RATE = 500;

    private static final double LOWEST_RATE = 0.001;

    private RawFrameRate() {}

    public static boolean isNeededBy(AVFormatContext file) {
        return (file.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0
                || file.iformat().name().getString().matches(".*_pipe|image2");
    }

    /** The rate in the stream's own headers. FFmpeg's average rate is always 25 for such a file. */
    public static Optional<Rational> statedBy(AVStream video) {
        // Other codecs have no such header, and only echo the assumed rate.
        boolean canState = Ffmpeg.codecName(video.codecpar().codec_id())
                .matches("h26[134]|hevc|vvc|av1|mpeg[12]video|mpeg4|vc1|dirac|cavs|avs[23]");
        return Optional.of(Rational.of(video.codecpar().framerate()))
                .filter(rate -> canState && rate.value() >= LOWEST_RATE && rate.value() <= HIGHEST_RATE);
    }
}
