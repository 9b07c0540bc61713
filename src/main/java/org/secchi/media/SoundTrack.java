package org.secchi.media;

import org.bytedeco.ffmpeg.avformat.AVStream;

/** A sound stream of a source. It points into the source, so it holds only while that is open. */
record SoundTrack(AVStream stream) {
    int index() {
        return stream.index();
    }

    Rational timeBase() {
        return Rational.of(stream.time_base());
    }

    int codec() {
        return stream.codecpar().codec_id();
    }
}
