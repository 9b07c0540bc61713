package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WRAPPED_AVFRAME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;

import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.ForwardingInput;
import org.secchi.media.input.PacketInput;
import org.secchi.media.tracks.Adts;

/**
 * A camera's input with its timestamps moved to the stream's clock. Every packet goes to a listener as it arrives, so
 * the raw stream is complete even when enhancement drops frames. Only video packets are returned for decoding.
 */
final class TappedInput extends ForwardingInput {
    private final Camera.Listener listener;
    private final VideoPacketNormalizer normalizer;
    private final PacketTimer timer;
    private final int videoIndex;
    private final int audioIndex;
    private final boolean generated;
    private final Track.@Nullable Audio audio;
    private long lastAudioTime = Long.MIN_VALUE;

    /** Takes over the input, and closes it if this fails. */
    static TappedInput of(PacketInput input, StreamClock clock, Camera.Listener listener) {
        try {
            return new TappedInput(input, clock, listener);
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    private TappedInput(PacketInput input, StreamClock clock, Camera.Listener listener) {
        super(input);
        this.listener = listener;
        videoIndex = input.video().index();
        generated = input.video().codecpar().codec_id() == AV_CODEC_ID_WRAPPED_AVFRAME;
        AVStream audioStream = chooseSound(input.otherStreams());
        audioIndex = audioStream == null ? -1 : audioStream.index();
        audio = audioStream == null ? null : TrackParameters.audioOf(audioStream.codecpar());
        timer = new PacketTimer(input, clock);
        try {
            normalizer = new VideoPacketNormalizer(input.video().codecpar(), timer.frameRate());
        } catch (RuntimeException e) {
            timer.close();
            throw e;
        }
        listener.connected(audio);
    }

    /** The first sound track that can be decoded. The service carries no other track. */
    private static @Nullable AVStream chooseSound(List<AVStream> streams) {
        AVStream chosen = null;
        for (AVStream stream : streams) {
            SideTrack track = new SideTrack(stream);
            boolean playable =
                    track.type() == AVMEDIA_TYPE_AUDIO && !Ffmpeg.isNull(avcodec_find_decoder(track.codec()));
            if (playable && chosen == null) {
                chosen = stream;
            } else {
                Log.warningOnce(track.describe() + " is left out, since "
                        + (track.codec() == AV_CODEC_ID_NONE
                                ? "its codec is unknown"
                                : "only the picture and the first playable sound are served"));
            }
        }
        return chosen;
    }

    @Override
    public @Nullable Packet read() {
        while (true) {
            Packet packet = timer.read();
            if (packet == null) {
                return null;
            }
            if (packet.stream() == videoIndex) {
                tapVideo(packet);
                return packet;
            }
            try (packet) {
                tapAudio(packet);
            }
        }
    }

    private void tapVideo(Packet packet) {
        if (generated) {
            // A generator's packet is only a pointer to a whole frame, so there is no raw stream.
            packet.raw().flags(AV_PKT_FLAG_KEY | packet.raw().flags());
        } else {
            normalizer.normalize(packet.share(), null).ifPresent(this::relay);
        }
    }

    private void relay(StreamPacket video) {
        if (video.isKeyframe()) {
            RefreshPoints.addRecoveryPoint(video);
        }
        listener.received(video);
    }

    private void tapAudio(Packet packet) {
        if (audio != null && packet.stream() == audioIndex && packet.raw().dts() > lastAudioTime) {
            lastAudioTime = packet.raw().dts();
            if (audio.codec() == AV_CODEC_ID_AAC) {
                Adts.stripHeader(packet);
            }
            listener.received(new StreamPacket(audio, packet.share(), null, System.nanoTime()));
        }
    }

    @Override
    public List<AVStream> otherStreams() {
        return List.of();
    }

    @Override
    public ContainerMetadata metadata() {
        return ContainerMetadata.NONE;
    }

    /** A file starts again at its end. */
    @Override
    public boolean hasKnownEnd() {
        return false;
    }

    @Override
    public Rational frameRate() {
        return timer.frameRate();
    }

    @Override
    public void close() {
        normalizer.close();
        timer.close();
        super.close();
    }
}
