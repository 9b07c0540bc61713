package org.secchi.media.tracks;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Container;
import org.secchi.media.SideTrack;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.ResourceStack;
import org.secchi.media.mux.Muxer;

/** Writes an audio track in another codec. Should the conversion fail, the sound ends there and the video goes on. */
final class ConvertedAudio implements TrackHandler {
    private final Muxer muxer;
    private final String name;
    private final List<Packet> converted = new ArrayList<>();
    private final AudioTranscoder transcoder;
    private final AVStream stream;
    private final long earliest;
    private boolean failed;

    /** Throws SecchiException if the track cannot be converted, and then adds no stream to the muxer. */
    ConvertedAudio(
            SideTrack track, AVCodec codec, Container container, Muxer muxer, boolean realTime, ResourceStack owner) {
        // An encoder starts before zero. A live container has no edit list to hide that, and RTMP refuses it.
        earliest = realTime ? 0 : Long.MIN_VALUE;
        this.muxer = muxer;
        name = track.describe();
        transcoder = new AudioTranscoder(
                track, codec, container.encoderFlags(), packet -> converted.add(packet.share()), owner);
        stream = muxer.addStreamLike(track);
        transcoder.describeIn(stream);
    }

    @Override
    public void write(Packet packet) {
        convert(() -> transcoder.write(packet));
    }

    @Override
    public void finish() {
        convert(transcoder::finish);
    }

    /** The packets are written afterwards, so that a full disk is not taken for a fault of the sound. */
    private void convert(Runnable step) {
        try {
            if (!failed) {
                step.run();
            }
        } catch (SecchiException e) {
            failed = true;
            Log.warningOnce("the rest of " + name + " is left out: " + e.getMessage());
        }
        while (!converted.isEmpty()) {
            try (Packet packet = converted.removeFirst()) {
                if (packet.raw().dts() >= earliest) {
                    muxer.write(packet, transcoder.timeBase(), stream);
                }
            }
        }
    }

    @Override
    public void close() {
        converted.forEach(Packet::close);
        transcoder.close();
    }
}
