package org.secchi.media.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Whatever a camera's clocks do, its picture and its sound get their true length. */
class CameraClockTest {
    private static final double SECOND = 90_000;
    private static final double SOUND_PACKET = 0.02;

    /** A packet that was made at one time and arrives at another, both in seconds. */
    private record Sent(boolean sound, double made, double arrival, long stamp) {
        long now() {
            return (long) (arrival * 1e9);
        }
    }

    /** The seconds by which each packet's time is ahead of when it was made, counted from the first frame. */
    private record Errors(List<Double> picture, List<Double> sound, double shortestStep) {}

    /** A clock in ticks, with any of a wrong rate, an offset, jumps and a wrap. */
    private static DoubleUnaryOperator anyClock(Random random, double length) {
        double rate =
                switch (random.nextInt(4)) {
                    case 0 -> 1;
                    case 1 -> random.nextDouble(0.8, 1.25);
                    default -> Math.pow(10, random.nextDouble(-2.2, 2.2));
                };
        double offset = random.nextBoolean() ? 0 : anySize(random, 9.5);
        double[] jumpsAt = random.doubles(random.nextInt(3), 0, length - 3).toArray();
        double[] jumps = Arrays.stream(jumpsAt).map(_ -> anySize(random, 9.5)).toArray();
        double wrap = random.nextBoolean() ? Math.pow(2, 32) : rate * SECOND * random.nextDouble(1, length);
        return time -> {
            double ticks = offset + rate * SECOND * time;
            for (int i = 0; i < jumps.length; i++) {
                ticks += time > jumpsAt[i] ? jumps[i] : 0;
            }
            return ticks - wrap * Math.floor(ticks / wrap);
        };
    }

    private static double anySize(Random random, double digits) {
        return Math.pow(10, random.nextDouble(3, digits)) * (random.nextBoolean() ? 1 : -1);
    }

    /** The packets of the first second are read at once, as after a probe. The network jitters, and may stall. */
    private static List<Sent> send(
            Random random, double length, double stall, DoubleUnaryOperator picture, DoubleUnaryOperator sound) {
        double period = 1.0 / List.of(10, 15, 25, 30, 60).get(random.nextInt(5));
        double probe = random.nextDouble(0.1, 1.5);
        double stallAt = random.nextDouble(4, 6);
        List<Sent> packets = new ArrayList<>();
        double arrival = probe;
        for (int frames = 0, sounds = 0; frames * period < length; ) {
            boolean isSound = sounds * SOUND_PACKET < frames * period;
            double made = isSound ? sounds++ * SOUND_PACKET : frames++ * period;
            double due = made + Math.min(0.04, 0.004 * random.nextExponential());
            arrival = Math.max(arrival + 1e-5, due > stallAt && due < stallAt + stall ? stallAt + stall : due);
            packets.add(new Sent(isSound, made, arrival, Math.round((isSound ? sound : picture).applyAsDouble(made))));
        }
        return packets;
    }

    private static Errors receive(List<Sent> packets) {
        return receive(packets, new ClockCalibration(OptionalDouble.empty(), false));
    }

    private static Errors receive(List<Sent> packets, ClockCalibration calibration) {
        StreamClock clock = new StreamClock(0);
        boolean _ =
                packets.stream().anyMatch(sent -> !sent.sound && calibration.add(sent.stamp, clock.wall(sent.now())));
        ClockCalibration.Result result = calibration.result().orElse(new ClockCalibration.Result(1, SECOND / 25));
        boolean usesStamps = !Double.isNaN(result.rate());
        clock.connect(usesStamps ? result.rate() : 1, result.framePeriod(), !calibration.hasOwnPace());
        SoundClock soundClock = new SoundClock(clock, false);
        List<Double> picture = new ArrayList<>();
        List<Double> sound = new ArrayList<>();
        double shortestStep = 1;
        double lastSound = -1e9;
        long first = 0;
        for (Sent sent : packets) {
            if (sent.sound) {
                double time = (soundClock
                                        .place(sent.stamp, Math.round(SOUND_PACKET * SECOND), sent.now())
                                        .orElseThrow()
                                - first)
                        / SECOND;
                sound.add(time - sent.made);
                shortestStep = Math.min(shortestStep, time - lastSound);
                lastSound = time;
            } else {
                long time = clock.place(
                        usesStamps ? sent.stamp : Math.round(picture.size() * result.framePeriod()), sent.now());
                first = picture.isEmpty() ? time : first;
                picture.add((time - first) / SECOND - sent.made);
            }
        }
        return new Errors(picture, sound, shortestStep);
    }

    @Property(seed = "21", tries = 600)
    void anyRateOffsetJumpAndWrapGivesTheTrueLength(@ForAll long seed) {
        Random random = new Random(seed);
        double length = random.nextDouble(10, 30);
        DoubleUnaryOperator picture = anyClock(random, length);
        DoubleUnaryOperator sound = random.nextInt(4) == 0 ? picture : anyClock(random, length);
        Errors errors = receive(send(random, length, random.nextBoolean() ? 0 : 1, picture, sound));

        assertThat(errors.picture.getLast()).as("picture").isCloseTo(0, within(0.02 * length));
        assertThat(errors.sound.getLast() - errors.sound.getFirst()).as("sound").isCloseTo(0, within(0.02 * length));
        // An offset of up to 0.4 s may be the delay of the camera's video encoder, and is kept.
        assertThat(errors.sound.getLast())
                .as("sound against picture")
                .isCloseTo(errors.picture.getLast(), within(0.4 + 0.02 * length));
        assertThat(errors.shortestStep).isPositive();
    }

    @Property(seed = "22", tries = 200)
    void aClockThatIsRightKeepsItsTimestampsThroughJitterAndAStall(@ForAll long seed) {
        Random random = new Random(seed);
        double offset = anySize(random, 9);
        DoubleUnaryOperator clock = time -> offset + time * SECOND;

        assertUntouched(receive(send(random, 15, random.nextDouble(5), clock, clock)));
    }

    /** Right timestamps at 25 frames a second, with sound. The first 0.5 s are read at once, as after a probe. */
    private static List<Sent> sendRightly(DoubleUnaryOperator due) {
        List<Sent> packets = new ArrayList<>();
        double arrival = due.applyAsDouble(0.5);
        for (int i = 0; i < 3000; i++) {
            int frame = i / 3;
            double made = frame * 0.04 + (i % 3 == 2 ? SOUND_PACKET : 0);
            arrival = Math.max(arrival + 1e-5, due.applyAsDouble(made));
            packets.add(new Sent(i % 3 > 0, made, arrival, Math.round(made * SECOND)));
        }
        return packets;
    }

    private static void assertUntouched(Errors errors) {
        assertThat(Stream.concat(errors.picture.stream(), errors.sound.stream())
                        .mapToDouble(Math::abs)
                        .max()
                        .orElseThrow())
                .isLessThan(2 / SECOND);
    }

    @Property(seed = "25", tries = 100)
    void aSenderWithAPaceOfItsOwnKeepsItsTimestamps(@ForAll long seed, @ForAll boolean multiplexed) {
        double speed = Math.pow(10, new Random(seed).nextDouble(multiplexed ? -0.5 : 0.2, 2.5));

        assertUntouched(receive(
                sendRightly(made -> made / speed), new ClockCalibration(OptionalDouble.of(SECOND / 25), multiplexed)));
    }

    @Property(seed = "26", tries = 300)
    void aLinkWithHeavyJitterLeavesTheTimestamps(@ForAll long seed, @ForAll boolean statesItsRate) {
        Random random = new Random(seed);
        double jitter = random.nextDouble(0.05, 0.5);
        double share = Math.pow(10, random.nextDouble(-2, 0));
        List<Sent> packets = sendRightly(made -> made + (random.nextDouble() < share ? random.nextDouble(jitter) : 0));
        OptionalDouble stated = statesItsRate ? OptionalDouble.of(SECOND / 25) : OptionalDouble.empty();

        assertUntouched(receive(packets, new ClockCalibration(stated, false)));
    }

    @Test
    void aLinkThatFallsBehindUnevenlyAndCatchesUpLeavesTheTimestamps() {
        double[] delayBySecond = {0, 0, 0, 0, 0.5, 0.3, 1.2, 0.9, 1.6, 0.8, 0.1, 0, 0, 0};
        List<Sent> packets = new ArrayList<>();
        for (int frame = 0; frame < 25 * (delayBySecond.length - 1); frame++) {
            double before = delayBySecond[frame / 25];
            double delay = before + (delayBySecond[frame / 25 + 1] - before) * (frame % 25) / 25;
            packets.add(new Sent(false, frame / 25.0, frame / 25.0 + delay, frame * 3600L));
        }

        assertThat(receive(packets).picture).allMatch(error -> Math.abs(error) < 2 / SECOND);
    }

    @Property(seed = "23", tries = 200)
    void aClockThatStandsStillRunsBackwardsOrChangesItsRateGivesTheTrueLength(@ForAll long seed) {
        Random random = new Random(seed);
        double later = Math.pow(10, random.nextDouble(-2, 2));
        DoubleUnaryOperator clock =
                switch (random.nextInt(5)) {
                    case 0 -> _ -> 7;
                    case 1 -> time -> -time * SECOND * later;
                    case 2 -> _ -> random.nextInt();
                    case 3 -> time -> Math.floor(time) * SECOND;
                    default -> time -> SECOND * (Math.min(time, 8) + Math.max(0, time - 8) * later);
                };
        Errors errors = receive(send(random, 20, 0, clock, time -> time * SECOND));

        assertThat(errors.picture.getLast()).isCloseTo(0, within(0.4));
        assertThat(errors.sound.getLast() - errors.sound.getFirst()).isCloseTo(0, within(0.4));
    }

    @Property(seed = "24", tries = 100)
    void theSegmentsOfAPlaylistKeepTheirTimestamps(@ForAll long seed) {
        Random random = new Random(seed);
        int frames = 25 * random.nextInt(1, 7);
        List<Sent> packets = new ArrayList<>();
        double arrival = 0;
        for (int frame = 0; frame < 20 * frames; frame++) {
            // A player starts three segments before the newest, and finds each later one a little after it is made.
            double published = (frame / frames - 2 + random.nextDouble(0.5)) * frames / 25;
            arrival = frame % frames == 0 ? Math.max(arrival, published) : arrival + 0.001 * random.nextExponential();
            packets.add(new Sent(false, frame / 25.0, arrival, frame * 3600L));
        }

        assertThat(receive(packets).picture).allMatch(error -> Math.abs(error) < 2 / SECOND);
    }
}
