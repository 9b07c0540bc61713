package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;
import org.secchi.media.DecodedFrame;
import org.secchi.media.DisplayMetadata;
import org.secchi.media.FrameRequirements;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.decode.FormatConverter;
import org.secchi.media.decode.FrameReader;
import org.secchi.media.ffmpeg.ArrivalTime;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.input.Input;
import org.secchi.media.tracks.SidePacketQueue;

/** One connection to a {@link Camera}. It drops stale frames, and its format follows the camera's size. */
public final class CameraSource implements Source {
    private final ResourceStack resources = new ResourceStack();
    private final TappedInput input;
    private final FrameReader reader;
    private final AVFrame decoded;
    private final FrameRequirements requirements;
    private @Nullable FormatConverter converter;
    private volatile @Nullable SourceInfo info;
    private volatile boolean waiting;
    private final AtomicLong delivered = new AtomicLong();

    CameraSource(Input opened, FrameRequirements requirements, StreamClock clock, Camera.Listener listener) {
        this.requirements = requirements;
        resources.add(opened, Input::close);
        try {
            input = resources.add(new TappedInput(opened, clock, listener), TappedInput::close);
            SidePacketQueue none = resources.add(new SidePacketQueue(input), SidePacketQueue::close);
            reader = resources.add(
                    new FrameReader(input, none, requirements.turnFor(input.video()), requirements.hardware()),
                    FrameReader::close);
            decoded = resources.add(av_frame_alloc(), frame -> av_frame_free(frame));
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    /** Known from the first frame on, and about the latest one. */
    @Override
    public SourceInfo info() {
        return Objects.requireNonNull(info, "no frame has come yet");
    }

    @Override
    public boolean next(DecodedFrame into) {
        waiting = true;
        boolean present = reader.read(decoded) && reader.skipStale(decoded);
        waiting = false;
        if (!present) {
            return false;
        }
        delivered.incrementAndGet();
        into.arrived = ArrivalTime.of(decoded);
        into.pts = decoded.pts() != AV_NOPTS_VALUE ? decoded.pts() : decoded.best_effort_timestamp();
        into.seconds = into.pts * Rational.TICK.value();
        into.dropped = reader.dropped();
        into.backlog = reader.backlog();
        conformerFor(new Size(decoded.width(), decoded.height())).conform(decoded, into);
        return true;
    }

    private FormatConverter conformerFor(Size size) {
        if (converter == null || !size.equals(info().original())) {
            closeConformer();
            converter = new FormatConverter(decoded, requirements, false);
            Format format = converter.format();
            info = new SourceInfo(
                    format,
                    size,
                    Rational.TICK,
                    input.frameRate(),
                    OptionalDouble.empty(),
                    true,
                    DisplayMetadata.of(
                            input.video(), decoded, requirements.turnFor(input.video()), requirements, format),
                    SourceMetadata.NONE);
        }
        return converter;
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
        input.abort();
    }

    private void closeConformer() {
        if (converter != null) {
            converter.close();
        }
        converter = null;
    }

    @Override
    public void close() {
        closeConformer();
        resources.close();
    }
}
