package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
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

/** Encodes a few frames and decodes them in software, since a driver may start and then produce a corrupt picture. */
final class EncoderProbe {
    private static final int FRAMES = 3;
    private static final int TOLERANCE = 12;

    private EncoderProbe() {}

    /** Throws SecchiException with the cause unless every frame comes back as it went in. */
    static void run(String name, Format format, int bits) {
        if (Ffmpeg.isNull(avcodec_find_encoder_by_name(name))) {
            throw new SecchiException("this platform's FFmpeg has no " + name);
        }
        OutputTarget target =
                OutputTarget.broadcast(new EncoderSettings(name, null, null, null, null, bits, Hardware.OFF));
        try (ResourceStack resources = new ResourceStack();
                Packet packet = new Packet();
                NativeFrame frame = new NativeFrame();
                Encoder encoder = new Encoder(target, SourceInfo.generated(format, new Rational(30, 1)))) {
            AVCodecContext decoder =
                    Codecs.allocate(avcodec_find_decoder(target.encoder().id()), resources);
            Ffmpeg.check(avcodec_open2(decoder, null, (PointerPointer<?>) null), "cannot decode " + name + "'s video");
            AVFrame decoded = resources.add(av_frame_alloc(), owned -> av_frame_free(owned));
            int right = 0;
            for (int n = 0; n <= FRAMES; n++) {
                if (n < FRAMES) {
                    paint(frame.writable(format), n);
                    encoder.send(frame, n, 1, n == 0);
                } else {
                    encoder.flush();
                }
                while (encoder.receive(packet)) {
                    avcodec_send_packet(decoder, packet.raw());
                    right += countCorrectFrames(decoder, decoded, format, right);
                }
            }
            avcodec_send_packet(decoder, null);
            if (right + countCorrectFrames(decoder, decoded, format, right) != FRAMES) {
                throw new SecchiException("the " + name + " encoder does not give the picture back");
            }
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
