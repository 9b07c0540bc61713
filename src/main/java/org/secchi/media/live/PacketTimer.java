package org.secchi.media.live;

import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Rational;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.input.Demuxer;
import org.secchi.media.input.DtsGenerator;
import org.secchi.media.input.PacketInput;
import org.secchi.media.timing.RawFrameRate;

/**
 * Reads a live input, and moves the times of all its packets to a {@link StreamClock}. The log says once what was wrong
 * with the camera's own. It also flags the {@link RefreshPoints}, which depend on the true frame rate.
 */
final class PacketTimer implements AutoCloseable {
    private static final long SECOND = Rational.TICK.denominator();

    /** A timestamp of a data track, or of a file's sound, that is further from the picture's is not believed. */
    private static final long MAX_DISTANCE = 3 * SECOND;

    /** These end the check of the clock when only sound comes, or pictures without timestamps. */
    private static final int MAX_HELD = 4096;

    private static final long LONGEST_HOLD = Duration.ofSeconds(4).toNanos();

    /** A packet with its camera's times in ticks, and for video a decoding time wherever it has any. */
    private record Arrived(Packet packet, long now) {}

    private final Supplier<@Nullable Packet> packets;
    private final StreamClock clock;
    private final boolean file;
    private final int videoIndex;
    private final boolean stamped;
    private final Map<Integer, Rational> timeBases = new HashMap<>();
    private final Map<Integer, SoundClock> soundClocks = new HashMap<>();
    private final Deque<Arrived> held = new ArrayDeque<>();
    private final DtsGenerator dtsGenerator;
    private final Rational frameRate;
    private final long framePeriod;
    private final boolean usesStamps;
    private final RefreshPoints refreshPoints;
    private @Nullable SecchiException failure;
    private boolean ended;
    private long frames;
    private long lastDts = Long.MIN_VALUE;
    private long framesAtWrongRate;
    private boolean toldOfRate;

    /** Waits for the first frames, to check the camera's clock. A file is played as a camera would send it. */
    PacketTimer(PacketInput input, StreamClock clock) {
        this.clock = clock;
        FileLooper looper = input instanceof Demuxer demuxer && !demuxer.isLive() ? new FileLooper(demuxer) : null;
        file = looper != null;
        packets = looper == null ? input::read : looper::read;
        videoIndex = input.video().index();
        stamped = !input.isTimedByArrival();
        timeBases.put(videoIndex, Rational.of(input.video().time_base()));
        boolean multiplexed =
                input.address() instanceof Address.Url url && !url.scheme().startsWith("rtsp");
        for (AVStream stream : input.otherStreams()) {
            timeBases.put(stream.index(), Rational.of(stream.time_base()));
            if (stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO && !file) {
                soundClocks.put(stream.index(), new SoundClock(clock, multiplexed));
            }
        }
        long statedPeriod = Math.max(1, input.frameRate().periodIn(Rational.TICK));
        dtsGenerator = new DtsGenerator(statedPeriod, input.video().codecpar().video_delay());
        ClockCalibration calibration = calibrationFor(input);
        if (!file && stamped && !clock.wasRight()) {
            calibrate(calibration);
        }
        ClockCalibration.Result wrong = calibration.result().orElse(null);
        frameRate = wrong == null ? input.frameRate() : rounded(SECOND / wrong.framePeriod());
        framePeriod = Math.max(1, frameRate.periodIn(Rational.TICK));
        refreshPoints = new RefreshPoints(input.video().codecpar(), frameRate);
        usesStamps = wrong == null || !Double.isNaN(wrong.rate());
        clock.connect(
                wrong != null && usesStamps ? wrong.rate() : 1,
                (double) framePeriod,
                !file && !calibration.hasOwnPace());
        if (!usesStamps) {
            Log.warningOnce("the camera's timestamps do not rise steadily, so its frames are timed by their arrival");
        }
    }

    private static Rational rounded(double framesPerSecond) {
        double whole = Math.round(framesPerSecond);
        return Rational.ofRate(
                Math.abs(whole / framesPerSecond - 1) < 0.02
                        ? whole
                        : Math.max(1, Math.round(framesPerSecond * 100)) / 100.0);
    }

    /** What a web server sends is nearly always a file or a playlist, whose frame rate may vary. */
    private static ClockCalibration calibrationFor(PacketInput input) {
        String scheme = input.address() instanceof Address.Url url ? url.scheme() : "rtp";
        OptionalDouble statedPeriod = RawFrameRate.statedBy(input.video()).stream()
                .filter(_ -> !scheme.startsWith("http"))
                .mapToDouble(rate -> SECOND / rate.value())
                .findFirst();
        return new ClockCalibration(statedPeriod, !scheme.matches("rtp|rtsps?"));
    }

    private void calibrate(ClockCalibration calibration) {
        try {
            boolean enough = false;
            while (!enough
                    && held.size() < MAX_HELD
                    && (held.isEmpty() || held.getLast().now - held.getFirst().now < LONGEST_HOLD)) {
                Arrived next = receive();
                if (next == null) {
                    ended = true;
                    break;
                }
                held.addLast(next);
                enough = next.packet.stream() == videoIndex
                        && next.packet.raw().dts() != AV_NOPTS_VALUE
                        && calibration.add(next.packet.raw().dts(), clock.wall(next.now));
            }
        } catch (SecchiException e) {
            failure = e;
        }
    }

    private @Nullable Arrived receive() {
        for (Packet packet = packets.get(); packet != null; packet = packets.get()) {
            Rational timeBase = timeBases.get(packet.stream());
            if (timeBase != null) {
                AVPacket raw = packet.raw();
                packet.retime(0, timeBase, Rational.TICK);
                if (raw.dts() == AV_NOPTS_VALUE && raw.pts() != AV_NOPTS_VALUE) {
                    raw.dts(packet.stream() == videoIndex ? dtsGenerator.dtsFor(raw.pts()) : raw.pts());
                }
                return new Arrived(packet, System.nanoTime());
            }
            packet.close();
        }
        return null;
    }

    /** As {@link PacketInput#read}, with times in ticks. Side packets that come before any picture are skipped. */
    @Nullable
    Packet read() {
        while (true) {
            if (held.isEmpty() && failure != null) {
                throw failure;
            }
            Arrived next = held.isEmpty() && !ended ? receive() : held.pollFirst();
            if (next == null) {
                return null;
            }
            if (next.packet.stream() == videoIndex) {
                placeVideo(next.packet.raw(), next.now);
                if (!file) {
                    refreshPoints.mark(next.packet);
                }
                return next.packet;
            }
            OptionalLong time = sideTime(next.packet, next.now);
            if (time.isPresent()) {
                next.packet.raw().dts(time.getAsLong()).pts(time.getAsLong());
                return next.packet;
            }
            next.packet.close();
        }
    }

    private void placeVideo(AVPacket raw, long now) {
        long stamp = !stamped ? AV_NOPTS_VALUE : usesStamps ? raw.dts() : frames++ * framePeriod;
        boolean reordered = stamped && usesStamps && raw.pts() != AV_NOPTS_VALUE;
        long delay = reordered ? Math.round((raw.pts() - stamp) * clock.rate()) : 0;
        boolean plausibleDelay =
                delay > 0 && delay <= Math.max(2 * SECOND, DtsGenerator.MAX_REORDER_DISTANCE * framePeriod);
        if (dtsGenerator.depth() > 0) {
            clock.allowReordering();
        }
        int jumps = clock.jumps();
        long time = clock.place(stamp, now);
        lastDts = Math.max(lastDts + 1, time);
        raw.dts(lastDts).pts(time + (plausibleDelay ? delay : 0)).duration(framePeriod);
        if (clock.jumps() > jumps && !file && stamp != AV_NOPTS_VALUE) {
            Log.warningOnce("the camera's timestamps jump or stand still, so those frames are timed by their arrival");
        }
        // A backlog at the start can make a right clock seem a little fast for a moment.
        framesAtWrongRate = clock.rate() == 1 ? 0 : framesAtWrongRate + 1;
        boolean certain =
                framesAtWrongRate * framePeriod > 2 * SECOND || Math.abs(Math.log(clock.rate())) > Math.log(1.5);
        if (certain && usesStamps && !toldOfRate) {
            toldOfRate = true;
            Log.warningOnce("the camera's clock runs too " + (clock.rate() > 1 ? "slowly" : "fast")
                    + ", so its timestamps are corrected by this machine's clock");
        }
    }

    private OptionalLong sideTime(Packet packet, long now) {
        long stamp = packet.raw().dts();
        SoundClock sound = soundClocks.get(packet.stream());
        if (sound != null) {
            OptionalLong time = sound.place(stamp, packet.raw().duration(), now);
            if (sound.isWrong()) {
                Log.warningOnce("the sound's clock disagrees with the picture's, so the sound is timed by its arrival");
            }
            return time;
        }
        if (!clock.isFollowing()) {
            return OptionalLong.empty();
        }
        if (stamp != AV_NOPTS_VALUE && Math.abs(clock.timeOf(stamp) - lastDts) < MAX_DISTANCE) {
            return OptionalLong.of(clock.timeOf(stamp));
        }
        return file ? OptionalLong.empty() : OptionalLong.of(lastDts);
    }

    /** The time base in which the input itself has that stream. */
    Rational timeBaseOf(Packet packet) {
        return Objects.requireNonNull(timeBases.get(packet.stream()));
    }

    /** The input's rate, or the measured one if the camera's clock is wrong. */
    Rational frameRate() {
        return frameRate;
    }

    /** It leaves the input open. */
    @Override
    public void close() {
        held.forEach(arrived -> arrived.packet.close());
        held.clear();
        clock.disconnect();
    }
}
