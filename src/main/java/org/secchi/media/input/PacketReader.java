package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EIO;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.InterruptCallback;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.tls.InputTls;

/** Reads packets as FFmpeg gives them, and tells the end of an input from its failure. */
final class PacketReader {
    private static final long DEVICE_POLL_NANOS = Duration.ofMillis(2).toNanos();

    /** How many demuxing errors in a row are skipped in a file. */
    private static final int RETRIES = 10_000;

    private final PacketInput input;
    private final AVFormatContext context;
    private final InterruptCallback interrupt;
    private final InputTls tls;
    private final @Nullable PipeReader pipe;
    private final @Nullable IntegrityCheck integrity;
    private final boolean networked;
    private final boolean camera;

    PacketReader(PacketInput input, OpenedInput opened, @Nullable PipeReader pipe, @Nullable IntegrityCheck integrity) {
        this.input = input;
        this.pipe = pipe;
        this.integrity = integrity;
        context = opened.context();
        interrupt = opened.interrupt();
        tls = opened.tls();
        networked = InputOpener.isNetworked(input.address());
        camera = InputOpener.isCamera(input.address());
    }

    /** Starts a read's time limit, and returns false after a stop, which FFmpeg notices only when it has to wait. */
    boolean prepareRead() {
        interrupt.setTimeout(networked || camera ? PacketInput.SILENCE_LIMIT : InterruptCallback.FOREVER);
        return !input.isStopped();
    }

    /** Returns null at the end and after a stop. */
    @Nullable
    Packet read() {
        if (!prepareRead()) {
            return null;
        }
        Packet packet = new Packet();
        Ffmpeg.clearFirstError();
        int result;
        int retries = 0;
        do {
            result = pipe == null
                    ? av_read_frame(context, packet.raw())
                    : pipe.call(() -> av_read_frame(context, packet.raw()));
        } while (((result == AVERROR_EAGAIN() || isOddPart(result)) && mayRetry())
                || (result == AVERROR_INVALIDDATA
                        && integrity != null
                        && integrity.skipsBadData()
                        && retries++ < RETRIES));
        if (integrity != null) {
            integrity.checkLogLine(Ffmpeg.firstError());
        }
        // A read that was interrupted may give half a packet.
        if (result >= 0 && !interrupt.timedOut() && !input.isStopped()) {
            return camera ? Devices.copyOutOfDriver(packet) : packet;
        }
        if (pipe == null || !pipe.isAbandoned()) {
            packet.close();
        }
        if (!input.isStopped()) {
            checkEnd(result);
        }
        return null;
    }

    /** An MJPEG camera may send a part that is no picture, such as an alarm. The demuxer then finds the next boundary. */
    private boolean isOddPart(int result) {
        return result == AVERROR_INVALIDDATA
                && input.isLive()
                && context.iformat().name().getString().equals("mpjpeg");
    }

    private boolean mayRetry() {
        if (camera) {
            LockSupport.parkNanos(DEVICE_POLL_NANOS);
        }
        return !interrupt.shouldAbort();
    }

    private void checkEnd(int code) {
        tls.refusal().ifPresent(cause -> {
            throw input.lastingFailure(String.valueOf(cause.getMessage()));
        });
        if (interrupt.timedOut()) {
            throw input.silenceFailure();
        }
        // For a truncated file, several demuxers return EIO, as a failing disk would.
        if (integrity != null && (code != AVERROR_EIO() || integrity.isAtTheEnd()) && integrity.checkEnd(code)) {
            return;
        }
        // SRT reports the sender's disconnecting as an I/O error.
        boolean disconnected =
                input.address() instanceof Address.Url url && url.scheme().equals("srt") && code == AVERROR_EIO();
        if (code != AVERROR_EOF && !disconnected) {
            throw input.failure(code == AVERROR_INVALIDDATA ? "it is truncated or damaged" : Ffmpeg.describe(code));
        }
    }
}
