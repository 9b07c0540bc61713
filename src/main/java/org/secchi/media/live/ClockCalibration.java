package org.secchi.media.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.secchi.media.Rational;
import org.secchi.media.live.ClockRate.Sample;

/**
 * Checks a camera's clock against the arrival of its first frames, before any of them is given a time. The frames that
 * were read while the stream was probed come all at once, and only a known rate can space them.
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

    /**
     * @param rate the machine's ticks for each of the camera's, or NaN if its stamps tell nothing
     * @param framePeriod in the machine's ticks
     */
    record Result(double rate, double framePeriod) {}

    private final List<Sample> frames = new ArrayList<>();

    /** The frames that were the last of their burst, by their index. Only these are known not to have queued. */
    private final List<Integer> prompt = new ArrayList<>();

    private boolean pastFirstBurst;

    /** Both are in ticks. Returns whether enough frames have come. */
    boolean add(long stamp, long arrival) {
        if (!frames.isEmpty() && arrival - frames.getLast().arrival() >= TrackClock.BURST_GAP) {
            // The first burst was read late as a whole.
            if (pastFirstBurst) {
                prompt.add(frames.size() - 1);
            }
            pastFirstBurst = true;
        }
        frames.add(new Sample(stamp, arrival));
        return (span() >= SHORT_CHECK && looksRight())
                || (span() >= LONG_CHECK && prompt.size() > 2)
                || frames.size() >= MAX_FRAMES;
    }

    /** Empty if the clock is right, or if the frames came in bursts that say nothing of it. */
    Optional<Result> result() {
        if (!isPaced() || looksRight()) {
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
        return Math.abs(rate - 1) < TOLERANCE;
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
