package org.secchi.media.decode;

import java.util.Optional;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Rational;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;

/**
 * A source at another, constant rate. Each output frame is the one that was on show at its time, so frames are left out or
 * repeated, before any work goes into them. A gap in a live source stays a gap, since filling it would add delay.
 */
final class FrameRateConverter implements Source {
    private final Source source;
    private final SourceInfo info;
    private final Rational period;
    private final double sourcePeriod;

    /** Containers round their times, and a camera's jitter. */
    private final double tolerance;

    private DecodedFrame earlier = new DecodedFrame();
    private DecodedFrame newest = new DecodedFrame();
    private boolean started;
    private long origin;
    private long tick;

    /** Takes over the source. */
    FrameRateConverter(Source source, Rational rate) {
        this.source = source;
        info = source.info().retimed(rate);
        period = rate.inverse();
        sourcePeriod = source.info().frameRate().inverse().value();
        tolerance = Math.min(sourcePeriod, period.value()) / 4;
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(DecodedFrame into) {
        while (!started || newest.seconds() + sourcePeriod <= due() + tolerance) {
            if (!readOne(into)) {
                return false;
            }
        }
        if (info.live()) {
            tick = Math.max(tick, (long) (newest.seconds() / period.value()));
        }
        into.share(info.live() || newest.seconds() <= due() + tolerance ? newest : earlier);
        into.setTime(origin + period.rescale(tick, info.timeBase()), period.rescale(1, info.timeBase()), due());
        tick++;
        return true;
    }

    private double due() {
        return tick * period.value();
    }

    private boolean readOne(DecodedFrame into) {
        DecodedFrame spare = earlier;
        earlier = newest;
        newest = spare;
        newest.release();
        boolean present = source.next(newest);
        into.sidePackets().addAll(newest.sidePackets());
        newest.sidePackets().clear();
        origin = started ? origin : source.info().timeBase().rescale(newest.pts(), info.timeBase());
        started = true;
        return present;
    }

    @Override
    public void abort() {
        source.abort();
    }

    @Override
    public Optional<String> damage() {
        return source.damage();
    }

    @Override
    public void close() {
        earlier.close();
        newest.close();
        source.close();
    }
}
