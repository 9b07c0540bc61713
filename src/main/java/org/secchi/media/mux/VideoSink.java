package org.secchi.media.mux;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG2VIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PNG;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.media.Address;
import org.secchi.media.DecodedFrame;
import org.secchi.media.FrameSideData;
import org.secchi.media.Sink;
import org.secchi.media.SourceInfo;
import org.secchi.media.encode.Encoder;
import org.secchi.media.encode.EncoderFactory;
import org.secchi.media.encode.FrameSei;
import org.secchi.media.encode.OutputTarget;
import org.secchi.media.encode.TelemetryMatcher;
import org.secchi.media.ffmpeg.AlphaChannel;
import org.secchi.media.ffmpeg.Codecs;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.NativeFrame;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.tracks.SideTrackWriter;
import org.secchi.telemetry.SeiWriter;
import org.secchi.telemetry.Telemetry;

/** Encodes frames, puts each one's telemetry into its packet, and muxes them with all else that the source holds. */
public final class VideoSink implements Sink {
    private final ResourceStack resources = new ResourceStack();
    private final OutputTarget target;
    private final SourceInfo source;

    private final Encoder encoder;
    private final Muxer muxer;
    private final AVStream video;
    private final Packet packet;
    private final @Nullable SeiWriter sei;
    private final SideTrackWriter sideTracks;

    private final TelemetryMatcher matcher = new TelemetryMatcher();

    /** A stream is not interleaved, and RTMP refuses anything earlier than its first packet, which must be video. */
    private double sideStart;

    private final Set<String> lost = new HashSet<>();

    /**
     * @param destination where the bytes go, which for a file may be a temporary name
     */
    public VideoSink(OutputTarget target, Address destination, SourceInfo source, BooleanSupplier stopped) {
        this.target = target;
        this.source = source;

        sideStart = target.isStream() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        try {
            encoder = resources.add(EncoderFactory.open(target, source), Encoder::close);
            packet = resources.add(new Packet(), Packet::close);
            muxer = resources.add(new Muxer(target.container(), destination, stopped), Muxer::close);
            video = muxer.addVideo(encoder);
            source.display().applyTo(video);
            sei = Ffmpeg.nalSyntax(video.codecpar()).map(SeiWriter::new).orElse(null);
            sideTracks = resources.add(
                    new SideTrackWriter(
                            target.container(), target.address().toString(), source.live() || target.isStream()),
                    SideTrackWriter::close);
            sideTracks.addTracks(source.metadata(), muxer, video);
            source.display().viewing().writeTo(video, target.container(), this::warnOfLoss);
            warnOfLostChannels();
            muxer.start(source.live());
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    /** Warns once of each thing, with the extension of a container that could hold it. */
    private void warnOfLoss(String what, Optional<String> alternative) {
        if (lost.add(what)) {
            Log.warning(sideTracks.cannotHold(what, alternative));
        }
    }

    private void warnOfLostChannels() {
        int pixelFormat = encoder.pixelFormat();
        if (source.metadata().transparent() && !AlphaChannel.isIn(pixelFormat)) {
            Log.warning(sideTracks.cannotHold(
                    "the transparency", Optional.of(".png").filter(_ -> target.isPicture())));
        }
        if (target.encoding().bits() > PixelFormats.nearestDepth(pixelFormat)) {
            Log.warning(target.address() + " has 8 bits, since its codec takes no more");
        }
    }

    @Override
    public void write(NativeFrame enhanced, DecodedFrame decoded, Telemetry telemetry) {
        if (target.isPicture() && telemetry.frame() > 0) {
            throw new SecchiException("the input is animated, and " + target.address() + " can hold only one picture");
        }
        warnOfLostSideData(decoded.sideData());
        long pts = encoder.send(enhanced, decoded.sideData(), decoded.pts(), decoded.duration());
        List<byte[]> messages = decoded.sideData().cameraMessages();
        if (sei != null) {
            matcher.expect(pts, new FrameSei(messages, telemetry));
        } else if (!messages.isEmpty()) {
            warnOfLoss("the camera's SEI time stamps and notes", Optional.of("H.264 or H.265 .mp4"));
        }
        writePackets();
    }

    private void warnOfLostSideData(FrameSideData sideData) {
        int codec = target.encoder().id();
        if (sideData.hasIccProfile() && codec != AV_CODEC_ID_PNG && codec != AV_CODEC_ID_MJPEG) {
            warnOfLoss("the colour profile", Optional.of(".png").filter(_ -> target.isPicture()));
        }
        if (target.isPicture()
                && codec != AV_CODEC_ID_PNG
                && !sideData.hasIccProfile()
                && source.display().hasWideGamut()) {
            warnOfLoss("the tag for wide-gamut colours", Optional.of(".png"));
        }
        if (sideData.hasCaptions() && !Codecs.isH26x(codec) && codec != AV_CODEC_ID_MPEG2VIDEO) {
            warnOfLoss("the closed captions", Optional.of("H.264 .mp4"));
        }
    }

    @Override
    public void writeSide(DecodedFrame decoded) {
        sideTracks.write(decoded.sidePackets(), sideStart);
    }

    @Override
    public void reduceEffort(boolean on) {
        encoder.reduceEffort(on);
    }

    @Override
    public void finish() {
        encoder.flush();
        writePackets();
        sideTracks.finish();
        muxer.finish();
    }

    private void writePackets() {
        while (encoder.receive(packet)) {
            FrameSei messages = matcher.take(packet);
            if (sei != null && messages != null) {
                messages.writeInto(packet, sei);
            }
            if (target.isPicture()) {
                addPhotoMetadata();
            }
            sideStart =
                    Math.min(sideStart, packet.raw().dts() * encoder.timeBase().value());
            muxer.write(packet, encoder.timeBase(), video);
        }
    }

    private void addPhotoMetadata() {
        Format format = source.format();
        ByteBuffer file = source.metadata()
                .photo()
                .putInto(
                        packet.bytes(),
                        format.width(),
                        format.height(),
                        target.address().toString());
        if (file.limit() > packet.raw().size()) {
            packet.replace(file);
        }
    }

    @Override
    public void close() {
        resources.close();
    }
}
