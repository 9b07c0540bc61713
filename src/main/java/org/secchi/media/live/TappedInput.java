package org.secchi.media.live;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import org.secchi.media.ffmpeg.Ffmpeg;
import java.util.List;
import org.secchi.Log;
import org.secchi.media.SideTrack;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_WRAPPED_AVFRAME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.DamageReport;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.DtsGenerator;
import org.secchi.media.input.PacketInput;
import org.secchi.media.tracks.Adts;

/**
 * A camera's input with its timestamps moved to the stream's clock. Every packet goes to a listener as it arrives, so
 * the raw stream is complete even when enhancement drops frames. Only video packets are returned for decoding.
 */
final class TappedInput implements PacketInput {
    private final PacketInput input;
    private final @Nullable FileLooper looper;
    private final StreamClock clock;
    private final Camera.Listener listener;
    private final VideoPacketNormalizer normalizer;
    private final int videoIndex;
    private final boolean generated;
    private final Rational videoBase;
    private final @Nullable AVStream audioStream;
    private final Track.@Nullable Audio audio;
    private final long framePeriod;
    private final DtsGenerator dtsGenerator;
    private long lastDts = Long.MIN_VALUE;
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
        this.input = input;
        this.clock = clock;
        this.listener = listener;
        looper = input instanceof Demuxer file && !file.isLive() ? new FileLooper(file) : null;
        videoIndex = input.video().index();
        generated = input.video().codecpar().codec_id() == AV_CODEC_ID_WRAPPED_AVFRAME;
        videoBase = Rational.of(input.video().time_base());
        framePeriod = input.frameRate().periodIn(Rational.TICK);
        dtsGenerator = new DtsGenerator(framePeriod, input.video().codecpar().video_delay());
        audioStream = chooseSound(input.otherStreams());
        audio = audioStream == null ? null : TrackParameters.audioOf(audioStream.codecpar());
        normalizer = new VideoPacketNormalizer(input.video().codecpar(), input.frameRate());
        listener.connected(audio);
    }

    /** The first sound track that can be decoded. The service carries no other track. */
    private static @Nullable AVStream chooseSound(List<AVStream> streams) {
        AVStream chosen = null;
        for (AVStream stream : streams) {
            SideTrack track = new SideTrack(stream);
            boolean playable = track.type() == AVMEDIA_TYPE_AUDIO && !Ffmpeg.isNull(avcodec_find_decoder(track.codec()));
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
            Packet packet = looper == null ? input.read() : looper.read();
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
        AVPacket raw = packet.raw();
        packet.retime(0, videoBase, Rational.TICK);
        boolean timed = !input.isTimedByArrival();
        boolean hasPts = timed && raw.pts() != AV_NOPTS_VALUE;
        long stamp = !timed
                ? AV_NOPTS_VALUE
                : raw.dts() == AV_NOPTS_VALUE && hasPts ? dtsGenerator.dtsFor(raw.pts()) : raw.dts();
        long delay = hasPts ? raw.pts() - stamp : 0;
        boolean plausibleDelay = delay > 0
                && delay <= Math.max(2L * Rational.TICK.denominator(), DtsGenerator.MAX_REORDER_DISTANCE * framePeriod);
        long time = clock.place(stamp, System.nanoTime());
        lastDts = Math.max(lastDts + 1, time);
        raw.dts(lastDts).pts(time + (plausibleDelay ? delay : 0)).duration(framePeriod);
        if (generated) {
            // A generator's packet is only a pointer to a whole frame, so there is no raw stream.
            raw.flags(AV_PKT_FLAG_KEY | raw.flags());
        } else {
            normalizer.normalize(packet.share(), null).ifPresent(listener::received);
        }
    }

    private void tapAudio(Packet packet) {
        if (audio == null || audioStream == null || packet.stream() != audioStream.index()) {
            return;
        }
        packet.retime(0, Rational.of(audioStream.time_base()), Rational.TICK);
        OptionalLong time = clock.placeAudio(packet.raw().dts());
        if (time.isPresent() && time.getAsLong() > lastAudioTime) {
            lastAudioTime = time.getAsLong();
            packet.raw().dts(time.getAsLong()).pts(time.getAsLong());
            if (audio.codec() == AV_CODEC_ID_AAC) {
                Adts.stripHeader(packet);
            }
            listener.received(new StreamPacket(audio, packet.share(), null, System.nanoTime()));
        }
    }

    @Override
    public Address address() {
        return input.address();
    }

    @Override
    public AVStream video() {
        return input.video();
    }

    @Override
    public Rational frameRate() {
        return input.frameRate();
    }

    @Override
    public DamageReport damage() {
        return input.damage();
    }

    @Override
    public void abort() {
        input.abort();
    }

    @Override
    public boolean isStopped() {
        return input.isStopped();
    }

    @Override
    public void close() {
        normalizer.close();
        clock.disconnect();
        input.close();
    }
}
