package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_is_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_iterate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.javacpp.Pointer;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;

/** Opens an output's encoder, in hardware where that is wanted and works. */
public final class EncoderFactory {
    private static final Format USUAL = Format.ofUsualVideo(640, 360);

    private record Use(String encoder, Format format, int bits) {}

    /** Why each failed its trial, or "". A folder's files and a camera's connections need not repeat it. */
    private static final Map<Use, String> VERDICTS = new HashMap<>();

    private EncoderFactory() {}

    /** The names of the H.264 and H.265 encoders that pass a trial here. */
    public static List<String> working() {
        Ffmpeg.load();
        List<String> names = new ArrayList<>();
        Pointer cursor = new Pointer();
        for (AVCodec codec = av_codec_iterate(cursor); !Ffmpeg.isNull(codec); codec = av_codec_iterate(cursor)) {
            if (av_codec_is_encoder(codec) != 0 && Codecs.isH26x(codec.id())) {
                names.add(codec.name().getString());
            }
        }
        return names.stream()
                .filter(name -> verdict(new Use(name, USUAL, 8)).isEmpty())
                .toList();
    }

    public static Encoder open(OutputTarget target, SourceInfo source) {
        EncoderSettings encoding = target.encoding();
        boolean named = Codecs.isHardware(target.encoder());
        String software = target.encoder().id() == AV_CODEC_ID_HEVC ? "libx265" : "libx264";
        for (String name : named ? List.of(target.encoderName()) : standInsFor(target)) {
            String fault = verdict(new Use(name, source.format(), encoding.bits()));
            if (fault.isEmpty()) {
                try {
                    // It may still refuse, as when other programs hold all its sessions.
                    Encoder encoder = new Encoder(named ? target : target.encodedBy(name), source);
                    Hardware.tell("Encoding with " + name);
                    return encoder;
                } catch (SecchiException e) {
                    fault = String.valueOf(e.getMessage());
                }
            }
            if (named || encoding.hardware() != Hardware.AUTO) {
                Hardware.tell(fault + "; " + software + " encodes in software instead");
            }
        }
        return new Encoder(named ? target.encodedBy(software) : target, source);
    }

    /** Who names an encoder, or gives x264's own flags, gets what they ask for unless they ask for hardware too. */
    private static List<String> standInsFor(OutputTarget target) {
        EncoderSettings encoding = target.encoding();
        boolean particular = encoding.preset() != null
                || encoding.crf() != null
                || target.encoderName().equals(encoding.codec());
        int codec = target.encoder().id();
        return !Codecs.isH26x(codec) || (particular && encoding.hardware() == Hardware.AUTO)
                ? List.of()
                : encoding.hardware().candidates().stream()
                        .map(kind -> kind.nameFor(codec))
                        .toList();
    }

    /** A hardware encoder that has failed at work is not chosen again. */
    static synchronized void distrust(String name, String fault) {
        VERDICTS.replaceAll((use, verdict) -> use.encoder.equals(name) ? fault : verdict);
    }

    private static synchronized String verdict(Use use) {
        String known = VERDICTS.get(use);
        if (known == null) {
            try {
                EncoderProbe.run(use.encoder, use.format, use.bits);
                known = "";
            } catch (SecchiException | IllegalArgumentException e) {
                known = String.valueOf(e.getMessage());
            }
            VERDICTS.put(use, known);
        }
        return known;
    }
}
