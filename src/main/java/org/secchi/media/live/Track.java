package org.secchi.media.live;

import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.ffmpeg.Ffmpeg;

/** The codec parameters of a served stream's video or audio. Unlike FFmpeg's own, they are a plain value. */
public sealed interface Track {
    /** FFmpeg's number for the codec. */
    int codec();

    /** The codec's extradata, in hexadecimal. */
    String configuration();

    default String codecName() {
        return Ffmpeg.codecName(codec());
    }

    /** H.264 and H.265 have start codes, and their parameter sets in every keyframe. */
    record Video(int codec, String configuration, Size size, int pixelFormat, Rational frameRate) implements Track {
        /** Whether a container that was opened for the other takes this too. */
        public boolean continues(Video other) {
            return codec == other.codec && size.equals(other.size);
        }
    }

    /** AAC has no ADTS headers. The decoders of ADPCM need the last two, which are 0 where they mean nothing. */
    record Audio(int codec, String configuration, int sampleRate, int channels, int bitsPerSample, int blockSize)
            implements Track {}
}
