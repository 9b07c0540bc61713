package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.secchi.Log;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.input.Demuxer;

/** Gives times to the frames of a bare stream, by the rate that it states, and says so if that must be guessed. */
final class RawStreamClock {
    private final Demuxer file;
    private final long period;
    private final boolean usesOwnTimes;
    private final boolean usesDurations;
    private long next;
    private long frames;

    RawStreamClock(Demuxer file) {
        this.file = file;
        AVCodecParameters codec = file.video().codecpar();
        period = file.frameRate().periodIn(Rational.of(file.video().time_base()));
        // FFmpeg times MPEG-2 and MPEG-4 rightly, repeated fields included.
        usesOwnTimes =
                !file.guessesFrameRate() && Ffmpeg.codecName(codec.codec_id()).startsWith("mpeg");
        // The rate may change midway. A frame that is coded as two fields has the duration of one, though.
        usesDurations = !file.guessesFrameRate()
                && Codecs.isH26x(codec.codec_id())
                && codec.field_order() <= AV_FIELD_PROGRESSIVE;
    }

    /** Sets the time and the duration of the next frame. */
    void stamp(AVFrame frame) {
        if (++frames == 2 && file.guessesFrameRate()) {
            Log.warning(file.address() + " states no frame rate, so it is taken for 25 frames a second");
        }
        if (!usesOwnTimes) {
            boolean plausible = usesDurations && frame.duration() > period / 50;
            frame.best_effort_timestamp(next).duration(plausible ? frame.duration() : period);
            next += frame.duration();
        }
    }
}
