package org.secchi.media.encode;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_is_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_iterate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.javacpp.Pointer;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.media.SourceInfo;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.DriverAdvice;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;

/** Opens an output's encoder, in hardware where that is wanted and works. */
public final class EncoderFactory {
    private static final Format PROBE_FORMAT = Format.ofUsualVideo(640, 360);

    /** A working driver starts within a few seconds, even on a busy machine. */
    private static final Duration PROBE_LIMIT = Duration.ofSeconds(15);

    private static final ProbeResults PROBES =
            new ProbeResults(key -> EncoderProbe.run(key.encoder(), key.format(), key.bits()), PROBE_LIMIT);

    private EncoderFactory() {}

    /** The names of the H.264 and H.265 encoders that pass a probe on this machine. */
    public static List<String> working() {
        Ffmpeg.load();
        List<String> names = new ArrayList<>();
        Pointer cursor = new Pointer();
        for (AVCodec codec = av_codec_iterate(cursor); !Ffmpeg.isNull(codec); codec = av_codec_iterate(cursor)) {
            if (av_codec_is_encoder(codec) != 0 && Codecs.isH26x(codec.id())) {
                names.add(codec.name().getString());
            }
        }
        return names.stream().filter(EncoderFactory::works).toList();
    }

    private static boolean works(String name) {
        Optional<String> fault = PROBES.faultOf(new ProbeResults.ProbeKey(name, PROBE_FORMAT, 8));
        fault.flatMap(cause -> DriverAdvice.of(Hardware.ofEncoder(name), cause)).ifPresent(Hardware::logOnce);
        return fault.isEmpty();
    }

    public static Encoder open(OutputTarget target, SourceInfo source) {
        EncoderSettings encoding = target.encoding();
        boolean named = Codecs.isHardware(target.encoder());
        String software = target.encoder().id() == AV_CODEC_ID_HEVC ? "libx265" : "libx264";
        for (String name : named ? List.of(target.encoderName()) : hardwareEncodersFor(target)) {
            String fault = PROBES.faultOf(new ProbeResults.ProbeKey(name, source.format(), encoding.bits()))
                    .orElse(null);
            if (fault == null) {
                try {
                    // It may still fail to open, as when other programs hold all its sessions.
                    Encoder encoder = new Encoder(named ? target : target.encodedBy(name), source);
                    Hardware.logOnce("Encoding with " + name);
                    return encoder;
                } catch (SecchiException e) {
                    fault = String.valueOf(e.getMessage());
                }
            }
            if (named || encoding.hardware() != Hardware.AUTO) {
                Hardware.logOnce(fault + "; " + software + " encodes in software instead");
            }
            DriverAdvice.of(Hardware.ofEncoder(name), fault).ifPresent(Hardware::logOnce);
        }
        return new Encoder(named ? target.encodedBy(software) : target, source);
    }

    /**
     * A user who names an encoder, or gives x264's own flags, gets no hardware encoder without also asking for
     * hardware.
     */
    private static List<String> hardwareEncodersFor(OutputTarget target) {
        EncoderSettings encoding = target.encoding();
        boolean explicit = encoding.preset() != null
                || encoding.crf() != null
                || target.encoderName().equals(encoding.codec());
        int codec = target.encoder().id();
        return !Codecs.isH26x(codec) || (explicit && encoding.hardware() == Hardware.AUTO)
                ? List.of()
                : encoding.hardware().candidates().stream()
                        .filter(Hardware::encodes)
                        .map(kind -> kind.nameFor(codec))
                        .toList();
    }

    /** A hardware encoder that has failed in use is not chosen again. */
    static void markFailed(String name, String fault) {
        PROBES.markFailed(name, fault);
    }
}
