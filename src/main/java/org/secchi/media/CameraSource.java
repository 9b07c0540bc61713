package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Format;

/** One connection to a {@link Camera}. It drops stale frames, and its format follows the camera's size. */
public final class CameraSource implements Source {
    private final Resources resources = new Resources();
    private final TappedInput input;
    private final FrameReader reader;
    private final AVFrame decoded;
    private final Demands demands;
    private @Nullable Conformer conformer;
    private volatile @Nullable SourceInfo info;
    private volatile boolean waiting;
    private final AtomicLong delivered = new AtomicLong();

    CameraSource(Input opened, Demands demands, StreamClock clock, Camera.Listener listener) {
        this.demands = demands;
        resources.add(opened, Input::close);
        try {
            input = resources.add(new TappedInput(opened, clock, listener), TappedInput::close);
            SideQueue none = resources.add(new SideQueue(input), SideQueue::close);
            reader = resources.add(
                    new FrameReader(input, none, demands.turnFor(input.video()), demands.hardware()),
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
    public boolean next(Capture into) {
        waiting = true;
        boolean present = reader.read(decoded) && reader.skipStale(decoded);
        waiting = false;
        if (!present) {
            return false;
        }
        delivered.incrementAndGet();
        into.arrived = Arrival.of(decoded);
        into.pts = decoded.pts() != AV_NOPTS_VALUE ? decoded.pts() : decoded.best_effort_timestamp();
        into.seconds = into.pts * Rational.TICK.value();
        into.dropped = reader.dropped();
        into.backlog = reader.backlog();
        conformerFor(new Size(decoded.width(), decoded.height())).conform(decoded, into);
        return true;
    }

    private Conformer conformerFor(Size size) {
        if (conformer == null || !size.equals(info().original())) {
            closeConformer();
            conformer = new Conformer(decoded, demands, false);
            Format format = conformer.format();
            info = new SourceInfo(
                    format,
                    size,
                    Rational.TICK,
                    input.frameRate(),
                    OptionalDouble.empty(),
                    true,
                    Appearance.of(input.video(), decoded, demands.turnFor(input.video()), demands, format),
                    Extras.NONE);
        }
        return conformer;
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
        if (conformer != null) {
            conformer.close();
        }
        conformer = null;
    }

    @Override
    public void close() {
        closeConformer();
        resources.close();
    }
}
