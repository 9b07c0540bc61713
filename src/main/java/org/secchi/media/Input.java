package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.rtp.RtpPort;

/** An opened input, read packet by packet by one thread. The defaults are those of a live one. */
interface Input extends AutoCloseable {
    Duration SILENCE_LIMIT = Duration.ofSeconds(5);

    /** Opens an input for a single run, which does not wait long for a camera. */
    static Input open(Address address, BooleanSupplier stopped) {
        if (address instanceof Address.Url url && url.isBareRtp()) {
            RtpPort port = RtpInput.listen(url);
            try {
                return new RtpInput(url, port, Dialling.USUAL.limit(), stopped, port::close);
            } catch (RuntimeException e) {
                port.close();
                throw e;
            }
        }
        return new Demuxer(address, Dialling.USUAL, stopped);
    }

    Address address();

    AVStream video();

    /** The streams beside the video. */
    default List<AVStream> others() {
        return List.of();
    }

    default Labels labels() {
        return Labels.NONE;
    }

    /** The average rate where that is known, and otherwise 25. */
    Rational frameRate();

    /** The next packet of any stream, or null at the end and after a stop. */
    @Nullable
    Packet read();

    /** Whether the sender sets the pace. */
    default boolean isLive() {
        return true;
    }

    default boolean hasKnownEnd() {
        return false;
    }

    /** The length in seconds, where it is known. */
    default OptionalDouble duration() {
        return OptionalDouble.empty();
    }

    /** When the earliest stream starts, in microseconds. */
    default long startTime() {
        return AV_NOPTS_VALUE;
    }

    /** In seconds. A longer gap between two times is taken for a clock that was set anew. */
    default double longestPause() {
        return 10;
    }

    /** Whether frames come live with no times of their own, as MJPEG over HTTP does. FFmpeg makes up 25 a second. */
    default boolean isTimedByArrival() {
        return false;
    }

    /** Where the container and the decoder note what they find. */
    Damage damage();

    /** Makes a blocked {@link #read} return. Any thread may call it. */
    void abort();

    boolean isStopped();

    @Override
    void close();

    default SecchiException failure(String cause) {
        return new SecchiException("cannot read " + address() + ": " + cause);
    }

    default SecchiException lastingFailure(String cause) {
        return SecchiException.lasting("cannot read " + address() + ": " + cause);
    }

    default SecchiException silence() {
        return failure("it has sent nothing for " + SILENCE_LIMIT.toSeconds() + " s");
    }

    static SecchiException stoppedEarly() {
        return new SecchiException("stopped before any video came");
    }
}
