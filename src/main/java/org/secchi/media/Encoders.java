package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_is_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_iterate;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.javacpp.Pointer;
import org.secchi.SecchiException;
import org.secchi.frame.Format;

/** Finds out which encoders work on this machine. */
public final class Encoders {
    private static final Format TRIAL = Format.ofUsualVideo(640, 360);

    private Encoders() {}

    /** The names of the H.264 and H.265 encoders that take a frame here. */
    public static List<String> working() {
        Ffmpeg.load();
        List<String> names = new ArrayList<>();
        Pointer cursor = new Pointer();
        for (AVCodec codec = av_codec_iterate(cursor); !Ffmpeg.isNull(codec); codec = av_codec_iterate(cursor)) {
            if (av_codec_is_encoder(codec) != 0 && (codec.id() == AV_CODEC_ID_H264 || codec.id() == AV_CODEC_ID_HEVC)) {
                names.add(codec.name().getString());
            }
        }
        return names.stream().filter(Encoders::works).toList();
    }

    private static boolean works(String name) {
        try (NativeFrame frame = new NativeFrame();
                Encoder encoder = new Encoder(
                        Target.broadcast(Encoding.of(name)), SourceInfo.generated(TRIAL, new Rational(30, 1)))) {
            frame.writable(TRIAL);
            encoder.send(frame, 0, 1, true);
            return true;
        } catch (SecchiException _) {
            return false;
        }
    }
}
