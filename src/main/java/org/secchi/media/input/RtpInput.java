package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_HEVC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_free_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_new_stream;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.VideoHeaders;
import org.secchi.media.rtp.AccessUnit;
import org.secchi.media.rtp.PayloadFormat;
import org.secchi.media.rtp.RtpPort;

/** Bare RTP as an input. It starts at a keyframe, and ends when the sender changes its codec. */
public final class RtpInput implements PacketInput {
    private static final Pattern HOST_AND_PORT = Pattern.compile("@?(\\[[^]]+]|[^:/?@]*):(\\d{1,5})/?");
    private static final int FRAMES_TO_MEASURE_RATE = 5;
    private static final long LONGEST_POLL = Duration.ofMillis(200).toNanos();

    private final Address.Url address;
    private final RtpPort port;
    private final BooleanSupplier stopped;
    private final Runnable onClose;
    private final Deque<Packet> waiting = new ArrayDeque<>();
    private final Consumer<AccessUnit> collector = this::collect;
    private final AVFormatContext context;
    private final Rational frameRate;
    private @Nullable PayloadFormat format;
    private boolean receivedPackets;
    private boolean changedCodec;
    private final DamageReport damage = new DamageReport();
    private volatile boolean aborted;

    /** Waits for the first keyframe, up to the limit. */
    public RtpInput(Address.Url address, RtpPort port, Duration limit, BooleanSupplier stopped, Runnable onClose) {
        Ffmpeg.load();
        this.address = address;
        this.port = port;
        this.stopped = stopped;
        this.onClose = onClose;
        if (!await(FRAMES_TO_MEASURE_RATE, limit)) {
            waiting.forEach(Packet::close);
            throw isStopped() ? PacketInput.stoppedEarly() : failure(whyNoVideo(limit));
        }
        frameRate = measureRate();
        context = avformat_alloc_context();
        AVStream stream = avformat_new_stream(context, null);
        stream.codecpar()
                .codec_type(AVMEDIA_TYPE_VIDEO)
                .codec_id(format == PayloadFormat.H265 ? AV_CODEC_ID_HEVC : AV_CODEC_ID_H264);
        VideoHeaders.of(stream.codecpar().codec_id(), waiting.getFirst())
                .ifPresent(
                        headers -> headers.frameRate().storeIn(stream.codecpar().framerate()));
        Rational.TICK.storeIn(stream.time_base());
        DtsGenerator order = new DtsGenerator(frameRate.periodIn(Rational.TICK), 0);
        waiting.forEach(packet -> order.dtsFor(packet.raw().pts()));
        stream.codecpar().video_delay(order.depth());
    }

    private String whyNoVideo(Duration limit) {
        if (!receivedPackets) {
            return "no video came within " + limit.toSeconds() + " s; check the address and the network";
        }
        return port.gotRtp()
                ? "packets arrive, but no H.264 or H.265 keyframe with its parameter sets; have the sender repeat those, or describe it in an .sdp file"
                : "packets arrive, but they are neither RTP nor MPEG-TS; if they are a bare video stream, use udp://";
    }

    /** Throws IllegalArgumentException if the address is not a host and a port. */
    public static Matcher hostAndPort(Address.Url url) {
        Matcher parts = HOST_AND_PORT.matcher(url.rest());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 0xFFFF) {
            throw new IllegalArgumentException(
                    "cannot read " + url + ": write the port that the camera sends to, as in rtp://0.0.0.0:5600");
        }
        return parts;
    }

    public static RtpPort listen(Address.Url url) {
        Matcher parts = hostAndPort(url);
        try {
            InetAddress host = InetAddress.getByName(parts.group(1).isEmpty() ? "0.0.0.0" : parts.group(1));
            return new RtpPort(new InetSocketAddress(host, Integer.parseInt(parts.group(2))));
        } catch (IOException e) {
            throw new SecchiException("cannot listen on " + url + ": " + e.getMessage()
                    + "; the host must be this machine or 0.0.0.0, and no other program may hold the port");
        }
    }

    private Rational measureRate() {
        long[] times = waiting.stream()
                .mapToLong(packet -> packet.raw().pts())
                .sorted()
                .toArray();
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .sorted()
                .toArray();
        double rate = Rational.TICK.denominator() / (double) steps[(steps.length - 1) / 2];
        return new Rational(rate >= 1 && rate <= 240 ? (int) Math.round(rate) : 25, 1);
    }

    private boolean await(int frames, Duration limit) {
        long left = limit.toNanos();
        try {
            while (waiting.size() < frames && left > 0 && !changedCodec && !isStopped()) {
                long before = System.nanoTime();
                boolean received = port.receive(collector);
                receivedPackets |= received;
                changedCodec |= received && port.hasOtherVideo();
                // A longer wait means that this process was suspended, not that the sender was silent.
                left -= Math.min(System.nanoTime() - before, LONGEST_POLL);
            }
        } catch (IOException e) {
            throw new SecchiException("cannot read " + address, e);
        }
        return waiting.size() >= frames;
    }

    private void collect(AccessUnit picture) {
        if (format == null && picture.keyframe()) {
            format = picture.format();
        }
        changedCodec |= format != null && format != picture.format();
        if (format == picture.format()) {
            Packet packet = Packet.of(picture.bytes());
            packet.raw().pts(picture.timestamp()).flags(picture.keyframe() ? AV_PKT_FLAG_KEY : 0);
            waiting.addLast(packet);
        }
    }

    @Override
    public @Nullable Packet read() {
        if (await(1, SILENCE_LIMIT)) {
            return waiting.removeFirst();
        }
        if (isStopped()) {
            return null;
        }
        throw changedCodec ? failure("the sender changed its codec") : silenceFailure();
    }

    @Override
    public Address address() {
        return address;
    }

    @Override
    public AVStream video() {
        return context.streams(0);
    }

    @Override
    public Rational frameRate() {
        return frameRate;
    }

    @Override
    public DamageReport damage() {
        return damage;
    }

    @Override
    public void abort() {
        aborted = true;
    }

    @Override
    public boolean isStopped() {
        return aborted || stopped.getAsBoolean();
    }

    @Override
    public void close() {
        waiting.forEach(Packet::close);
        avformat_free_context(context);
        onClose.run();
    }
}
