package org.secchi.media.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.media.Rational;
import org.secchi.media.live.ClockRate.Sample;

/**
 * Checks a camera's clock against the arrival of its first frames, before any of them is given a time. The frames that
 * were read while the stream was probed come all at once, and only a known rate can space them.
 *
 * <p>Arrival alone cannot tell a wrong clock from a recording that is sent at another pace. So timestamps that step by
 * the frame period which the video itself states get the benefit of the doubt.
 */
final class ClockCalibration {
    private static final double SECOND = Rational.TICK.denominator();

    /** A clock that is right shows it within this time, and a wrong one is measured for longer. */
    private static final double SHORT_CHECK = 0.25 * SECOND;

    private static final double LONG_CHECK = 1.5 * SECOND;
    private static final int MAX_FRAMES = 600;
    private static final int LONGEST_BURST = 8;

    /** Smaller errors are within the network's jitter here, and are left to {@link TrackClock}. */
    private static final double TOLERANCE = 0.05;

    /** A sender whose frames come this much faster than they state is not a camera. */
    private static final double FAST_SENDER = 1.3;

    /** FLV rounds its timestamps to milliseconds. */
    private static final double STEP_TOLERANCE = 0.05;

    /**
     * @param rate the machine's ticks for each of the camera's, or NaN if its stamps tell nothing
     * @param framePeriod in the machine's ticks
     */
    record Result(double rate, double framePeriod) {}

    private final List<Sample> frames = new ArrayList<>();

    /** The frames that were the last of their burst, by their index. Only these are known not to have queued. */
    private final List<Integer> prompt = new ArrayList<>();

    private final OptionalDouble statedPeriod;
    private final boolean multiplexed;
    private @Nullable Sample endOfFirstBurst;
    private boolean stepsAsStated;

    /**
     * @param statedPeriod the frame period in the video's own headers, in ticks
     * @param multiplexed whether a muxer made the timestamps, as in MPEG-TS, and not a camera's RTP sender
     */
    ClockCalibration(OptionalDouble statedPeriod, boolean multiplexed) {
        this.statedPeriod = statedPeriod;
        this.multiplexed = multiplexed;
    }

    /** Both are in ticks. Returns whether enough frames have come. */
    boolean add(long stamp, long arrival) {
        if (!frames.isEmpty() && arrival - frames.getLast().arrival() >= TrackClock.BURST_GAP) {
            // The first burst was read late as a whole.
            if (endOfFirstBurst == null) {
                endOfFirstBurst = frames.getLast();
            } else {
                prompt.add(frames.size() - 1);
            }
        }
        frames.add(new Sample(stamp, arrival));
        stepsAsStated |= frames.size() > 1 && isStatedStep(stepBefore(frames.size() - 1));
        return (stepsAsStated && (multiplexed || keepsUp()))
                || (span() >= SHORT_CHECK && looksRight())
                || (span() >= LONG_CHECK && prompt.size() > 2)
                || frames.size() >= MAX_FRAMES;
    }

    /** Where the video states no rate, a muxer is believed at any that video has. */
    private boolean isStatedStep(double step) {
        return statedPeriod.isPresent()
                ? Math.abs(step / statedPeriod.getAsDouble() - 1) < STEP_TOLERANCE
                : multiplexed && step > SECOND / TrackClock.MAX_FRAME_RATE && step <= 2 * SECOND;
    }

    /** Whether the frames have come at about their stated rate, or faster, for long enough to tell. */
    private boolean keepsUp() {
        Sample from = endOfFirstBurst;
        return from != null
                && frames.getLast().arrival() - from.arrival() >= SHORT_CHECK
                && ClockRate.between(from, frames.getLast()) < FAST_SENDER;
    }

    /** Whether the timestamps are to be kept at whatever pace they come. */
    boolean hasOwnPace() {
        if (!stepsAsStated || multiplexed) {
            return stepsAsStated;
        }
        Sample from = Objects.requireNonNullElse(endOfFirstBurst, frames.getFirst());
        // The first burst's last frame may have waited for up to a period.
        double sent = frames.getLast().stamp() - from.stamp() - statedPeriod.orElse(0);
        return sent > FAST_SENDER * (frames.getLast().arrival() - from.arrival());
    }

    /** Empty if the clock is right, or if the frames came in bursts that say nothing of it. */
    Optional<Result> result() {
        if (hasOwnPace() || (stepsAsStated && keepsUp()) || !isPaced() || looksRight()) {
            return Optional.empty();
        }
        double rate = ClockRate.of(runs());
        double period = ClockRate.of(List.of(prompt.stream()
                .map(index -> new Sample(index, frames.get(index).arrival()))
                .toList()));
        return Optional.of(new Result(rate, period));
    }

    private double span() {
        return prompt.isEmpty()
                ? 0
                : frames.get(prompt.getLast()).arrival()
                        - frames.get(prompt.getFirst()).arrival();
    }

    private boolean looksRight() {
        double rate = ClockRate.of(runs());
        // A camera whose frame rate varies may have so many long steps that no run is left.
        if (Double.isNaN(rate) && IntStream.range(1, frames.size()).allMatch(i -> stepBefore(i) > 0)) {
            rate = ClockRate.of(List.of(prompt.stream().map(frames::get).toList()));
        }
        return Math.abs(rate - 1) < TOLERANCE || isWithinJitter(rate);
    }

    /** Whether the arrivals scatter about that rate by as much as it differs from the right one. */
    private boolean isWithinJitter(double rate) {
        if (span() < LONG_CHECK || !(Math.abs(Math.log(rate)) < Math.log(2))) {
            return false;
        }
        double scatter = runs().stream()
                .filter(run -> !run.isEmpty())
                .mapToDouble(run -> ClockRate.scatter(run, rate))
                .max()
                .orElse(0);
        return Math.abs(1 - 1 / rate) * span() < 2 * scatter;
    }

    /** A playlist's segments, or a file that is sent as fast as it will go, do not come at a camera's pace. */
    private boolean isPaced() {
        if (prompt.size() <= 2 || span() < LONG_CHECK / 2) {
            return false;
        }
        double usualPause = ClockRate.median(IntStream.range(1, prompt.size())
                .mapToDouble(i -> frames.get(prompt.get(i)).arrival()
                        - frames.get(prompt.get(i - 1)).arrival()));
        int count = prompt.getLast() - prompt.getFirst();
        return count < TrackClock.MAX_FRAME_RATE * span() / SECOND
                && count < LONGEST_BURST * prompt.size()
                && usualPause * prompt.size() > span() / 2;
    }

    /** The prompt frames, split where the stamps jump. Stamps that mostly jump or stand still give no run. */
    private List<List<Sample>> runs() {
        double usual = ClockRate.median(IntStream.range(1, frames.size()).mapToDouble(this::stepBefore));
        List<List<Sample>> runs = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            if (i == 0 || stepBefore(i) < 0 || stepBefore(i) > 4 * usual) {
                runs.add(new ArrayList<>());
            }
            if (prompt.contains(i)) {
                runs.getLast().add(frames.get(i));
            }
        }
        return usual > 0 && runs.size() <= 2 + frames.size() / 4 ? runs : List.of();
    }

    private double stepBefore(int frame) {
        return frames.get(frame).stamp() - frames.get(frame - 1).stamp();
    }
}
