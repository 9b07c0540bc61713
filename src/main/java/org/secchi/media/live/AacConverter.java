package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.Rational;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.tracks.AudioTranscoder;

/** Converts a served stream's sound to AAC, which every player takes. */
public final class AacConverter implements AutoCloseable {
    private final ResourceStack resources = new ResourceStack();
    private final List<StreamPacket> converted = new ArrayList<>();
    private final AudioTranscoder transcoder;
    private final Track.Audio track;

    /** Throws SecchiException if the sound cannot be converted. */
    public AacConverter(Track.Audio sound) {
        try {
            SideTrack source = TrackParameters.sideTrackOf(sound, resources);
            transcoder = resources.add(
                    new AudioTranscoder(source, avcodec_find_encoder_by_name("aac"), 0, this::collect, resources),
                    AudioTranscoder::close);
            AVStream described = TrackParameters.sideTrackOf(sound, resources).stream();
            transcoder.describeIn(described);
            track = TrackParameters.audioOf(described.codecpar());
        } catch (RuntimeException e) {
            resources.close();
            throw e;
        }
    }

    public Track.Audio track() {
        return track;
    }

    /** Passes on the packets that are now complete, each for the length of the call. */
    public void convert(StreamPacket sound, Consumer<StreamPacket> output) {
        transcoder.write(sound.packet());
        while (!converted.isEmpty()) {
            try (StreamPacket packet = converted.removeFirst()) {
                output.accept(packet);
            }
        }
    }

    private void collect(Packet packet) {
        packet.retime(0, transcoder.timeBase(), Rational.TICK);
        converted.add(new StreamPacket(track, packet.share(), null, System.nanoTime()));
    }

    @Override
    public void close() {
        converted.forEach(StreamPacket::close);
        resources.close();
    }
}
