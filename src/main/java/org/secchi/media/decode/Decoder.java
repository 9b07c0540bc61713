package org.secchi.media.decode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_OUTPUT_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_ENOMEM;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.av_get_pix_fmt_name;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.ffmpeg.HardwareFrames;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.PacketInput;
import org.secchi.media.input.SizeLimit;

/** Turns one video stream's packets into frames, and reports the damage that it finds. */
final class Decoder implements AutoCloseable {
    private final AVCodecContext context;
    private final PacketInput input;
    private final SizeLimit limit;
    private final double timeBase;
    private final double framePeriod;
    private final @Nullable RefreshGate refreshGate;
    private double origin = Double.NaN;
    private boolean usesHardware;
    private double lastSent;
    private double lastPresented = Double.NaN;

    Decoder(PacketInput input, Hardware hardware) {
        this.input = input;
        limit = SizeLimit.of(input.address());

        timeBase = av_q2d(input.video().time_base());
        framePeriod = 1 / input.frameRate().value();
        if (!input.isLive() && input.startTime() != AV_NOPTS_VALUE) {
            origin = input.startTime() / 1e6;
        }
        context = DecoderFactory.open(input, hardware);
        refreshGate = input.isLive() && Codecs.isH26x(context.codec_id()) ? new RefreshGate(framePeriod) : null;
        if (refreshGate != null) {
            context.flags(context.flags() | AV_CODEC_FLAG_OUTPUT_CORRUPT);
        }
    }

    /** Null ends the input, which flushes the buffered frames. */
    void send(@Nullable Packet packet) {
        if (packet != null && refreshGate != null && !refreshGate.isWorthWaiting()) {
            throw input.failure(
                    "video comes, but no picture can be decoded; have the camera repeat its parameter sets");
        }
        if (packet != null) {
            lastSent = packet.raw().dts() == AV_NOPTS_VALUE
                    ? lastSent + framePeriod
                    : secondsOf(packet.raw().dts());
        }
        if (avcodec_send_packet(context, packet == null ? null : packet.raw()) < 0) {
            reportLoss();
        }
    }

    /** Returns false if the next frame needs more input, or there is none. */
    boolean receive(AVFrame into) {
        while (true) {
            int result = avcodec_receive_frame(context, into);
            if (result >= 0 && downloadIfOnDevice(into)) {
                limit.check(input.address(), into.width(), into.height());
                if (refreshGate != null && !refreshGate.passes(into)) {
                    continue;
                }
                reportDamage(into);
                return true;
            }
            if (result == AVERROR_EAGAIN() || result == AVERROR_EOF) {
                return false;
            }
            if (result == AVERROR_ENOMEM()) {
                Ffmpeg.check(result, "cannot decode a frame");
            }
            reportLoss();
        }
    }

    private boolean downloadIfOnDevice(AVFrame frame) {
        if (!HardwareFrames.isOnDevice(frame)) {
            return true;
        }
        if (!usesHardware) {
            usesHardware = true;
            Hardware.logOnce(
                    "Decoding with " + av_get_pix_fmt_name(frame.format()).getString());
        }
        return HardwareFrames.download(frame);
    }

    /** Reports a decoding error. The lost frames are counted later, from the gap in the timestamps. */
    private void reportLoss() {
        limit.checkLoggedSize(input.address());
        input.damage().addFault(lastSent, 0);
    }

    private void reportDamage(AVFrame frame) {
        long time = frame.best_effort_timestamp();
        double presented = time == AV_NOPTS_VALUE ? lastSent : secondsOf(time);
        // A damaged timestamp may lie hours away. Such a jump is closed, so it stands for no frames.
        boolean jumps = Math.abs(presented - lastPresented) > input.longestPause();
        if (frame.decode_error_flags() != 0 || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0) {
            input.damage().addFault(jumps ? Math.min(presented, lastPresented) : presented, 1);
        }
        long missing = Math.round((presented - lastPresented) / framePeriod) - 1;
        if (missing > 0 && !jumps) {
            input.damage().addGap(lastPresented + framePeriod, presented, missing);
        }
        lastPresented = presented;
    }

    /**
     * A time of the video in seconds from the start of the input, or where that is unknown, from the first time seen.
     */
    double secondsOf(long time) {
        origin = Double.isNaN(origin) ? time * timeBase : origin;
        return time * timeBase - origin;
    }

    @Override
    public void close() {
        avcodec_free_context(context);
    }
}
