package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.connect.Connector;
import org.secchi.media.ffmpeg.Packet;

/** An opened input, read packet by packet by one thread. The defaults are those of a live one. */
public interface PacketInput extends AutoCloseable {
    Duration SILENCE_LIMIT = Duration.ofSeconds(5);

    /** Opens an input for a single run, which does not wait long for a camera. */
    static PacketInput open(Address address, BooleanSupplier stopped) {
        return Connector.openOnce(address, ConnectOptions.DEFAULT, stopped);
    }

    Address address();

    AVStream video();

    /** The streams beside the video. */
    default List<AVStream> otherStreams() {
        return List.of();
    }

    default ContainerMetadata metadata() {
        return ContainerMetadata.NONE;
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

    /** The longest gap between two timestamps, in seconds, that is not taken for a reset of the clock. */
    default double longestPause() {
        return 10;
    }

    /** Whether frames come live without timestamps, as MJPEG over HTTP does. FFmpeg would assume 25 a second. */
    default boolean isTimedByArrival() {
        return false;
    }

    /** Where the demuxer and the decoder report damage. */
    DamageReport damage();

    /** Makes a blocked {@link #read} return. Any thread may call it. */
    void abort();

    boolean isStopped();

    @Override
    void close();

    default SecchiException failure(String cause) {
        return new SecchiException("cannot read " + address() + ": " + cause);
    }

    default SecchiException lastingFailure(String cause) {
        return SecchiException.permanent("cannot read " + address() + ": " + cause);
    }

    default SecchiException silenceFailure() {
        return failure("it has sent nothing for " + SILENCE_LIMIT.toSeconds() + " s");
    }

    static SecchiException stoppedEarly() {
        return new SecchiException("stopped before any video came");
    }
}
