package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_from_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.media.Rational;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.live.StreamPacket;
import org.secchi.media.live.VideoPacketNormalizer;

/**
 * Encodes a few frames as the service would, and decodes them in software as viewers would, since a driver may start
 * and then produce a corrupt picture, or one that nobody can join.
 */
final class EncoderProbe {
    private static final int FRAMES = 4;

    /** The frame at which a keyframe is asked for, as when a viewer joins. */
    private static final int LATE_JOIN = 2;

    private static final int TOLERANCE = 12;
    private static final Rational RATE = new Rational(30, 1);

    private EncoderProbe() {}

    /** Throws SecchiException with the cause unless every frame comes back as it went in. */
    static void run(String name, Format format, int bits) {
        if (Ffmpeg.isNull(avcodec_find_encoder_by_name(name))) {
            throw new SecchiException("this platform's FFmpeg has no " + name);
        }
        OutputTarget target =
                OutputTarget.broadcast(new EncoderSettings(name, null, null, null, null, bits, Hardware.OFF));
        try (Encoder encoder = new Encoder(target, SourceInfo.generated(format, RATE))) {
            run(name, encoder, format);
        }
    }

    static void run(String name, Encoder encoder, Format format) {
        try (ResourceStack resources = new ResourceStack()) {
            List<Packet> packets = encode(encoder, format, resources);
            int codec = encoder.context().codec_id();
            if (!playsFrom(0, packets, codec, format)) {
                throw new SecchiException("the " + name + " encoder does not give the picture back");
            }
            if (!playsFrom(LATE_JOIN, packets, codec, format)) {
                throw new SecchiException("the " + name + " encoder gives no keyframe at which a viewer could join");
            }
        }
    }

    /** Returns the packets that viewers would get. */
    private static List<Packet> encode(Encoder encoder, Format format, ResourceStack owner) {
        AVCodecParameters codec = owner.add(avcodec_parameters_alloc(), owned -> avcodec_parameters_free(owned));
        avcodec_parameters_from_context(codec, encoder.context());
        List<Packet> packets = new ArrayList<>();
        try (VideoPacketNormalizer normalizer = new VideoPacketNormalizer(codec, RATE);
                Packet packet = new Packet();
                NativeFrame frame = new NativeFrame()) {
            long period = RATE.periodIn(Rational.TICK);
            for (int n = 0; n <= FRAMES; n++) {
                if (n < FRAMES) {
                    paint(frame.writable(format), n);
                    encoder.send(frame, n * period, period, n == 0 || n == LATE_JOIN);
                } else {
                    encoder.flush();
                }
                while (encoder.receive(packet)) {
                    normalizer
                            .normalize(packet.share(), null)
                            .ifPresent(sent -> packets.add(
                                    owner.add(sent, StreamPacket::close).packet()));
                }
            }
        }
        return packets;
    }

    /** Whether a new decoder gets every frame right from this one on. */
    private static boolean playsFrom(int first, List<Packet> packets, int codec, Format format) {
        if (packets.size() != FRAMES || !packets.get(first).isKeyframe()) {
            return false;
        }
        try (ResourceStack resources = new ResourceStack()) {
            AVCodecContext decoder = Codecs.allocate(avcodec_find_decoder(codec), resources);
            Ffmpeg.check(avcodec_open2(decoder, null, (PointerPointer<?>) null), "cannot decode the trial's video");
            AVFrame decoded = resources.add(av_frame_alloc(), owned -> av_frame_free(owned));
            int next = first;
            for (Packet packet : packets.subList(first, FRAMES)) {
                avcodec_send_packet(decoder, packet.raw());
                next += countCorrectFrames(decoder, decoded, format, next);
            }
            avcodec_send_packet(decoder, null);
            return next + countCorrectFrames(decoder, decoded, format, next) == FRAMES;
        }
    }

    /** The top and the bottom differ, so that a wrong stride or plane shows. */
    private static int level(int frame, boolean top) {
        return top ? 70 + 20 * frame : 180;
    }

    private static void paint(Frame frame, int number) {
        frame.planes().forEach(plane -> plane.data().fill((byte) 128));
        Plane luma = frame.plane(0);
        luma.data().fill((byte) level(number, false));
        luma.data().asSlice(0, (long) luma.stride() * (luma.height() / 2)).fill((byte) level(number, true));
    }

    /** Counts the decoded frames that are correct, given the number of the first. */
    private static int countCorrectFrames(AVCodecContext decoder, AVFrame decoded, Format format, int first) {
        int right = 0;
        while (avcodec_receive_frame(decoder, decoded) >= 0) {
            boolean same = decoded.width() == format.width()
                    && decoded.height() == format.height()
                    && Math.abs(lumaAt(decoded, format.height() / 4) - level(first + right, true)) < TOLERANCE
                    && Math.abs(lumaAt(decoded, format.height() * 3 / 4) - level(first + right, false)) < TOLERANCE;
            right += same ? 1 : 0;
        }
        return right;
    }

    private static int lumaAt(AVFrame frame, int y) {
        MemorySegment rows = NativeFrame.rows(frame, 0, frame.height());
        long row = (long) y * frame.linesize(0);
        int bits = PixelFormats.nearestDepth(frame.format());
        return bits > 8
                ? rows.get(ValueLayout.JAVA_CHAR_UNALIGNED, row + (frame.width() & ~1)) >> (bits - 8)
                : rows.get(ValueLayout.JAVA_BYTE, row + frame.width() / 2) & 0xFF;
    }
}
