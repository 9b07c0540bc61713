package org.secchi.media.live;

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
import org.secchi.media.input.Input;
import org.secchi.media.tracks.Adts;

/**
 * A camera's input with its times moved to the stream's clock. Every packet goes to a listener as it arrives, so the
 * raw stream is whole even when enhancement drops frames. Only the video is read on.
 */
final class TappedInput implements Input {
    private final Input input;
    private final @Nullable FileLooper looper;
    private final StreamClock clock;
    private final Camera.Listener listener;
    private final VideoPacketNormalizer normalizer;
    private final int videoIndex;
    private final boolean generated;
    private final Rational videoBase;
    private final @Nullable AVStream soundStream;
    private final Track.@Nullable Audio sound;
    private final long framePeriod;
    private final DtsGenerator decodingTimes;
    private long lastDts = Long.MIN_VALUE;
    private long lastSound = Long.MIN_VALUE;

    /** Takes over the input, and closes it if this fails. */
    static TappedInput of(Input input, StreamClock clock, Camera.Listener listener) {
        try {
            return new TappedInput(input, clock, listener);
        } catch (RuntimeException e) {
            input.close();
            throw e;
        }
    }

    private TappedInput(Input input, StreamClock clock, Camera.Listener listener) {
        this.input = input;
        this.clock = clock;
        this.listener = listener;
        looper = input instanceof Demuxer file && !file.isLive() ? new FileLooper(file) : null;
        videoIndex = input.video().index();
        generated = input.video().codecpar().codec_id() == AV_CODEC_ID_WRAPPED_AVFRAME;
        videoBase = Rational.of(input.video().time_base());
        framePeriod = input.frameRate().periodIn(Rational.TICK);
        decodingTimes = new DtsGenerator(framePeriod, input.video().codecpar().video_delay());
        soundStream = input.others().stream()
                .filter(stream -> stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO
                        && stream.codecpar().sample_rate() > 0
                        && stream.codecpar().ch_layout().nb_channels() > 0)
                .findFirst()
                .orElse(null);
        sound = soundStream == null ? null : TrackParameters.sound(soundStream.codecpar());
        normalizer = new VideoPacketNormalizer(input.video().codecpar(), input.frameRate());
        listener.connected(sound);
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
                tapSound(packet);
            }
        }
    }

    private void tapVideo(Packet packet) {
        AVPacket raw = packet.raw();
        packet.retime(0, videoBase, Rational.TICK);
        boolean timed = !input.isTimedByArrival();
        boolean shown = timed && raw.pts() != AV_NOPTS_VALUE;
        long stamp = !timed
                ? AV_NOPTS_VALUE
                : raw.dts() == AV_NOPTS_VALUE && shown ? decodingTimes.of(raw.pts()) : raw.dts();
        long delay = shown ? raw.pts() - stamp : 0;
        boolean plausibleDelay =
                delay > 0 && delay <= Math.max(2L * Rational.TICK.denominator(), DtsGenerator.FURTHEST * framePeriod);
        long time = clock.place(stamp, System.nanoTime());
        lastDts = Math.max(lastDts + 1, time);
        raw.dts(lastDts).pts(time + (plausibleDelay ? delay : 0)).duration(framePeriod);
        if (generated) {
            // A generator's packet is only a pointer to a whole frame, so there is no raw stream.
            raw.flags(AV_PKT_FLAG_KEY | raw.flags());
        } else {
            normalizer.pack(packet.share(), null).ifPresent(listener::received);
        }
    }

    private void tapSound(Packet packet) {
        if (sound == null || soundStream == null || packet.stream() != soundStream.index()) {
            return;
        }
        packet.retime(0, Rational.of(soundStream.time_base()), Rational.TICK);
        OptionalLong time = clock.placeSound(packet.raw().dts());
        if (time.isPresent() && time.getAsLong() > lastSound) {
            lastSound = time.getAsLong();
            packet.raw().dts(time.getAsLong()).pts(time.getAsLong());
            if (Adts.isUsedBy(soundStream.codecpar())) {
                Adts.stripHeader(packet);
            }
            listener.received(new StreamPacket(sound, packet.share(), null, System.nanoTime()));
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
        clock.release();
        input.close();
    }
}
