package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_bsf_send_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_copy;

import java.util.HexFormat;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVBSFContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;
import org.secchi.media.Size;
import org.secchi.media.encode.FrameSei;
import org.secchi.media.encode.ParameterSets;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.ffmpeg.VideoHeaders;
import org.secchi.telemetry.NalSyntax;
import org.secchi.telemetry.SeiWriter;
import org.secchi.telemetry.Telemetry;

/**
 * Rewrites a video stream's packets so that a viewer can join at any keyframe, however the camera or the encoder framed
 * them: in Annex B, with the parameter sets in every keyframe. The pictures themselves are not touched.
 */
public final class VideoPacketNormalizer implements AutoCloseable {
    private final ResourceStack resources = new ResourceStack();
    private final @Nullable ParameterSets parameterSets;
    private final @Nullable AVBSFContext toAnnexB;
    private final @Nullable SeiWriter sei;
    private Track.Video track;
    private boolean sizeKnown;

    public VideoPacketNormalizer(AVCodecParameters codec, Rational frameRate) {
        NalSyntax framing = Ffmpeg.nalSyntax(codec).orElse(null);
        sei = framing == null ? null : new SeiWriter(new NalSyntax(framing.h265(), 0));
        toAnnexB = framing == null || framing.lengthSize() == 0 ? null : openFilter(codec);
        byte[] configuration = Ffmpeg.extradata(toAnnexB == null ? codec : toAnnexB.par_out());
        parameterSets = framing == null ? null : new ParameterSets(framing.h265(), configuration);
        track = new Track.Video(
                codec.codec_id(),
                HexFormat.of().formatHex(parameterSets == null ? configuration : parameterSets.bytes()),
                new Size(codec.width(), codec.height()),
                codec.format(),
                frameRate);
    }

    private AVBSFContext openFilter(AVCodecParameters codec) {
        AVBSFContext filter = new AVBSFContext(null);
        Ffmpeg.check(
                av_bsf_alloc(av_bsf_get_by_name(Ffmpeg.codecName(codec.codec_id()) + "_mp4toannexb"), filter),
                "cannot read the stream");
        resources.add(filter, owned -> av_bsf_free(owned));
        avcodec_parameters_copy(filter.par_in(), codec);
        int result = av_bsf_init(filter);
        if (result < 0) {
            resources.close();
        }
        Ffmpeg.check(result, "cannot read the stream's parameters");
        return filter;
    }

    /** Takes over the packet. Returns nothing for a damaged one, one of parameter sets alone, or those before the first keyframe. */
    public Optional<StreamPacket> normalize(Packet packet, @Nullable FrameSei messages) {
        boolean whole = packet.raw().size() > 0
                && (toAnnexB == null
                        || (av_bsf_send_packet(toAnnexB, packet.raw()) >= 0
                                && av_bsf_receive_packet(toAnnexB, packet.raw()) >= 0))
                && (parameterSets == null || parameterSets.complete(packet));
        if (whole && packet.isKeyframe()) {
            updateTrack(packet);
        }
        if (!whole || !sizeKnown) {
            packet.close();
            return Optional.empty();
        }
        if (sei != null && messages != null) {
            messages.writeInto(packet, sei);
        }
        Telemetry telemetry = messages == null ? null : messages.telemetry();
        return Optional.of(new StreamPacket(track, packet, telemetry, System.nanoTime()));
    }

    private void updateTrack(Packet keyframe) {
        String configuration =
                parameterSets == null ? track.configuration() : HexFormat.of().formatHex(parameterSets.bytes());
        if (!sizeKnown || !configuration.equals(track.configuration())) {
            track = new Track.Video(
                    track.codec(),
                    configuration,
                    VideoHeaders.of(track.codec(), keyframe)
                            .map(VideoHeaders::size)
                            .orElse(track.size()),
                    track.pixelFormat(),
                    track.frameRate());
            sizeKnown = track.size().width() > 0;
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
