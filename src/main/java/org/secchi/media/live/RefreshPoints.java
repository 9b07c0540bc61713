package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.telemetry.NalSyntax;

/**
 * Finds where to start in H.264 or H.265 that has intra refresh and does not say so with recovery points. Such a camera
 * sends no keyframe after its first, so nothing of it would be shown or recorded.
 */
final class RefreshPoints {
    /** Most cameras' keyframes are no further apart, and a start between two of them would be smeared. */
    private static final double SECONDS_WITHOUT_SIGN = 9;

    /** Cameras that save bandwidth in a still scene go this long between keyframes. */
    private static final double SECONDS_AFTER_KEYFRAME = 60;

    private static final double SECONDS_BETWEEN_POINTS = 2;
    private static final int NON_IDR_SLICE = 1;
    private static final int RECOVERY_POINT = 6;

    /** An H.264 SEI unit that says to show the pictures from here on, though they may not be exact. */
    private static final byte[] RECOVERY_SEI = HexFormat.of().parseHex("000000010606018480");

    private static final NalSyntax H264 = new NalSyntax(false, 0);

    private final @Nullable NalSyntax syntax;
    private final double framePeriod;
    private boolean hadKeyframe;
    private boolean hadParameterSets;
    private double sinceKeyframe;
    private double sincePoint;

    RefreshPoints(AVCodecParameters codec, Rational frameRate) {
        syntax = Ffmpeg.nalSyntax(codec).orElse(null);
        framePeriod = 1 / frameRate.value();
    }

    /** Flags the packet as a keyframe if a refresh may start at it. A camera sends its parameter sets there. */
    void mark(Packet packet) {
        hadKeyframe |= packet.isKeyframe();
        sinceKeyframe = packet.isKeyframe() ? 0 : sinceKeyframe + framePeriod;
        sincePoint += framePeriod;
        if (syntax == null || (hadKeyframe && sinceKeyframe < SECONDS_AFTER_KEYFRAME)) {
            return;
        }
        boolean parameterSets =
                syntax.parameterSets(packet.bytes()).stream().anyMatch(set -> syntax.typeOf(set) == syntax.spsType());
        hadParameterSets |= parameterSets;
        if (parameterSets
                || (!hadParameterSets
                        && sinceKeyframe >= SECONDS_WITHOUT_SIGN
                        && sincePoint >= SECONDS_BETWEEN_POINTS)) {
            packet.raw().flags(packet.raw().flags() | AV_PKT_FLAG_KEY);
            sincePoint = 0;
        }
    }

    /** Players built on FFmpeg show no H.264 until they have met an IDR slice or a recovery point. */
    static void addRecoveryPoint(StreamPacket keyframe) {
        Packet packet = keyframe.packet();
        if (keyframe.track().codec() == AV_CODEC_ID_H264
                && H264.firstSliceType(packet.bytes()) == NON_IDR_SLICE
                && !H264.hasSei(packet.bytes(), RECOVERY_POINT)) {
            packet.insert(H264.firstSliceOffset(packet.bytes()), ByteBuffer.wrap(RECOVERY_SEI));
        }
    }
}
