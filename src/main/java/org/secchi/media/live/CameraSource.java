package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.media.DecodedFrame;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Rational;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.decode.FrameReader;

/** One connection to a {@link Camera}. It drops stale frames, and its format follows the camera's size. */
public final class CameraSource implements Source {
    private final FrameReader reader;
    private final AtomicLong delivered = new AtomicLong();
    private volatile @Nullable SourceInfo info;
    private volatile boolean waiting;

    /** Takes over the input, whose packets have the stream clock's times. */
    CameraSource(TappedInput input, FrameRequirements requirements) {
        reader = new FrameReader(input, requirements, null);
    }

    /** Describes the latest frame, so it is known only from the first frame on. */
    @Override
    public SourceInfo info() {
        return Objects.requireNonNull(info, "no frame has come yet");
    }

    @Override
    public boolean next(DecodedFrame into) {
        waiting = true;
        boolean present = reader.read() && reader.skipStale();
        waiting = false;
        if (!present) {
            return false;
        }
        delivered.incrementAndGet();
        if (info == null || !reader.frameSize().equals(info.original())) {
            info = reader.settleFormat(Rational.TICK, OptionalDouble.empty(), SourceMetadata.NONE);
        }
        AVFrame frame = reader.frame();
        long pts = frame.pts() != AV_NOPTS_VALUE ? frame.pts() : frame.best_effort_timestamp();
        // The served stream's encoder takes a frame's duration from the frame rate.
        into.setTime(pts, 0, pts * Rational.TICK.value());
        reader.moveInto(into);
        return true;
    }

    /** Whether the reader is waiting for the camera, and not busy with an earlier frame. */
    public boolean isWaiting() {
        return waiting;
    }

    /** How many frames {@link #next} has given. */
    public long delivered() {
        return delivered.get();
    }

    @Override
    public void abort() {
        reader.input().abort();
    }

    @Override
    public void close() {
        reader.close();
    }
}
