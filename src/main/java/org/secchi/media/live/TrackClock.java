package org.secchi.media.live;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.secchi.media.Rational;
import org.secchi.media.live.ClockRate.Sample;

/**
 * Gives times to one track's packets over one connection. It keeps the spacing of their timestamps as far as that
 * agrees with their arrival. All times are in ticks.
 *
 * <p>A network only ever delays a packet. So the clock is judged by the least delayed packet of each half second, and
 * a stall with its backlog changes nothing. A jump is taken out at once. A wrong rate is learnt, and the time that it
 * has already gained or lost is made up gradually.
 */
final class TrackClock {
    private static final double SECOND = Rational.TICK.denominator();

    /** Packets that are closer together than this came in one burst. */
    static final double BURST_GAP = 0.002 * SECOND;

    /** Packets that come faster than this are a download, and not a camera's pace. */
    static final int MAX_FRAME_RATE = 250;

    private static final double TOLERANCE = 0.1 * SECOND;
    private static final double WINDOW = 0.5 * SECOND;
    private static final int BURSTS_PER_WINDOW = 3;
    private static final int WINDOWS_KEPT = 16;
    private static final int STEADY_WINDOWS = 5;
    private static final double LONGEST_CONGESTION = 3 * SECOND;

    /** B-frames go back less than this many frames, until their order has been learnt. */
    private static final int REORDERING = 8;

    /** A timestamp, the same with its jumps taken out, and the time that it stands for. */
    private record Position(long stamp, double steady, double time) {}

    private final boolean steers;
    private final List<Sample> history = new ArrayList<>();
    private double rate;
    private double usualStep;
    private Position last;
    private Position beforeJump;
    private double newest;
    private long lastArrival;
    private int jumps;
    private boolean reorders;

    /** What is still to be added to the output, for it to reach the positions' times. */
    private double owed;

    /** How far the least delayed packets' times are ahead of their arrival. The first window settles it. */
    private double lead;

    private boolean settled;
    private boolean paced;
    private Window window;
    private double lastError;
    private double lastSilence;

    /**
     * Starts with a packet that has the given time.
     *
     * @param rate the machine's ticks for each of the camera's, as far as that is known
     * @param steers false for a file or a sender with a pace of its own, so that only its jumps are taken out
     */
    TrackClock(long stamp, long arrival, long time, double rate, double usualStep, boolean steers) {
        this.rate = rate;
        this.usualStep = usualStep;
        this.steers = steers;
        last = new Position(stamp, 0, time);
        beforeJump = last;
        newest = time;
        lastArrival = arrival;
        lead = time - arrival;
        window = new Window(arrival);
    }

    long place(long stamp, long arrival) {
        double elapsed = arrival - lastArrival;
        Position next = follow(last, stamp);
        if (isPlausible(next, arrival)) {
            usualStep += (Math.clamp(next.time - newest, usualStep / 2, 2 * usualStep) - usualStep) / 8;
        } else {
            // After a single wrong timestamp, the camera resumes its earlier timeline.
            Position resumed = follow(beforeJump, stamp);
            boolean resumes = stamp != last.stamp && resumed.time > newest && isPlausible(resumed, arrival);
            beforeJump = last;
            next = resumes ? resumed : byArrival(stamp, arrival, elapsed);
            jumps++;
        }
        double step = Math.max(0, next.time - newest);
        // A long time that was lost is better left as one gap than as slow motion.
        owed -= owed > WINDOW ? owed : Math.clamp(owed, -step / 2, step / 2);
        if (paced) {
            // Until a clock that has become faster is measured anew, the output must not run away.
            owed = Math.max(owed, next.time - (arrival + lead + 3 * TOLERANCE));
        }
        last = next;
        newest = Math.max(newest, next.time);
        lastArrival = arrival;
        long time = Math.round(next.time - owed);
        observe(arrival, elapsed);
        return time;
    }

    /** Places a packet that has no timestamp, as a transport stream allows for all but one in 0.7 s. */
    long placeNext(long arrival) {
        return place(last.stamp + Math.max(1, Math.round(usualStep / rate)), arrival);
    }

    /** Keeps the times within a distance of another track's, whatever the first window made of them. */
    void keepNear(double otherLead, double distance) {
        lead = Math.clamp(lead, otherLead - distance, otherLead + distance);
    }

    /** How far the least delayed packets' times are ahead of their arrival, once that is settled. */
    OptionalDouble lead() {
        return settled ? OptionalDouble.of(lead) : OptionalDouble.empty();
    }

    /** From now on, a small step back is a B-frame and not a jump. */
    void allowReordering() {
        reorders = true;
    }

    /** The time that a timestamp stands for at present. */
    long timeOf(long stamp) {
        return Math.round(follow(last, stamp).time - owed);
    }

    /** The machine's ticks for each of the camera's. */
    double rate() {
        return rate;
    }

    /** How many timestamps were not believed. */
    int jumps() {
        return jumps;
    }

    private Position follow(Position from, long stamp) {
        double step = (double) stamp - from.stamp;
        return new Position(stamp, from.steady + step, from.time + step * rate);
    }

    private boolean isPlausible(Position next, long arrival) {
        double step = next.time - newest;
        boolean early = next.time - arrival > leadNow() + (steers ? TOLERANCE : SECOND);
        return next.stamp != last.stamp
                && step > (reorders ? -Math.min(REORDERING * usualStep, 0.75 * SECOND) : 0)
                && !(early && step > 2 * usualStep + TOLERANCE / 2);
    }

    /** An error that is about to be corrected does not make every packet a jump. */
    private double leadNow() {
        return Math.max(lead + Math.max(0, lastError), window.lead);
    }

    private Position byArrival(long stamp, long arrival, double elapsed) {
        double wanted = arrival + lead - newest;
        double step;
        if (wanted > usualStep + TOLERANCE / 2) {
            step = Math.min(wanted, Math.max(usualStep, 1.5 * elapsed));
        } else if (wanted < usualStep - TOLERANCE / 2 && settled) {
            step = Math.max(usualStep / 2, Math.min(usualStep, elapsed / 2));
        } else {
            step = usualStep;
        }
        return new Position(stamp, last.steady + (newest + step - last.time) / rate, newest + step);
    }

    private void observe(long arrival, double elapsed) {
        window.add(new Sample(last.steady, arrival), last.time - arrival, elapsed);
        if (!settled) {
            lead = Math.max(lead, window.lead);
        }
        if (arrival - window.start < WINDOW || window.bursts < BURSTS_PER_WINDOW) {
            return;
        }
        boolean download = window.packets > MAX_FRAME_RATE * (arrival - window.start) / SECOND;
        if (!steers || download) {
            lead = steers ? Math.max(lead, window.lead) : window.lead;
        } else {
            steer();
        }
        settled = true;
        paced = steers && !download && lastSilence == 0;
        window = new Window(arrival);
    }

    /** It takes two windows in a row, since one may have caught only a backlog. */
    private void steer() {
        if (history.size() == WINDOWS_KEPT) {
            history.removeFirst();
        }
        history.add(window.promptest);
        // Where packets come in bursts, as a playlist's do, their arrival is only as exact as the pauses are short.
        double silence = Math.max(0, window.longestPause - 3 * usualStep);
        double tolerance = (rate == 1 ? TOLERANCE : TOLERANCE / 2) + Math.min(silence, lastSilence) * 2;
        double error = window.lead - lead;
        boolean wrong = Math.min(error, lastError) > tolerance || Math.max(error, lastError) < -tolerance;
        // A congested link also falls behind, but unevenly, and will catch up.
        wrong &= rate != 1 || Math.abs(error) > LONGEST_CONGESTION || isSteady();
        lastSilence = silence;
        lastError = wrong ? 0 : error;
        if (wrong) {
            rate = learnRate();
            double time = window.promptest.arrival() + lead + (last.steady - window.promptest.stamp()) * rate;
            owed += time - last.time;
            newest += time - last.time;
            last = new Position(last.stamp, last.steady, time);
            beforeJump = last;
        }
    }

    /** Whether the latest windows lie on one line, as those of a clock do at any rate. */
    private boolean isSteady() {
        if (history.size() < STEADY_WINDOWS) {
            return false;
        }
        List<Sample> latest = history.subList(history.size() - STEADY_WINDOWS, history.size());
        return ClockRate.scatter(latest, ClockRate.between(latest.getFirst(), latest.getLast())) < TOLERANCE / 3;
    }

    private double learnRate() {
        int count = history.size();
        if (count < 3) {
            return rate;
        }
        double latest = ClockRate.between(history.get(count - 2), history.get(count - 1));
        double before = ClockRate.between(history.get(count - 3), history.get(count - 2));
        if (Math.abs(latest / before - 1) < 0.15 && Math.abs(latest / rate - 1) > 0.15) {
            // The rate has changed, so the earlier windows say nothing of it.
            history.subList(0, count - 3).clear();
        }
        double learnt = ClockRate.of(List.of(history));
        if (Double.isNaN(learnt)) {
            return rate;
        }
        learnt = Math.abs(learnt - 1) < 0.01 ? 1 : learnt;
        usualStep = Math.max(1, (double) (lastArrival - window.start) / window.packets);
        return learnt;
    }

    /** What the packets of about half a second say of the clock. */
    private static final class Window {
        final long start;
        double lead = Double.NEGATIVE_INFINITY;
        Sample promptest = new Sample(0, 0);
        double longestPause;
        int packets;
        int bursts;

        Window(long start) {
            this.start = start;
        }

        void add(Sample packet, double ahead, double pause) {
            if (ahead > lead) {
                lead = ahead;
                promptest = packet;
            }
            longestPause = Math.max(longestPause, pause);
            packets++;
            bursts += pause >= BURST_GAP ? 1 : 0;
        }
    }
}
