package org.secchi.media.decode;

import java.util.Optional;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Rational;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;

/**
 * Converts a source to another, constant frame rate. Each output frame is the one that was displayed at its time, so
 * frames are dropped or repeated before any work goes into them. A gap in a live source stays a gap, since filling it
 * would add delay.
 */
final class FrameRateConverter implements Source {
    private final Source source;
    private final SourceInfo info;
    private final Rational period;
    private final double sourcePeriod;

    /** Containers round their timestamps, and a camera's timestamps have jitter. */
    private final double tolerance;

    private DecodedFrame previous = new DecodedFrame();
    private DecodedFrame newest = new DecodedFrame();
    private boolean started;
    private long origin;
    private long outputIndex;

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
        while (!started || newest.seconds() + sourcePeriod <= nextOutputSeconds() + tolerance) {
            if (!readOne(into)) {
                return false;
            }
        }
        if (info.live()) {
            outputIndex = Math.max(outputIndex, (long) (newest.seconds() / period.value()));
        }
        into.share(info.live() || newest.seconds() <= nextOutputSeconds() + tolerance ? newest : previous);
        into.setTime(
                origin + period.rescale(outputIndex, info.timeBase()),
                period.rescale(1, info.timeBase()),
                nextOutputSeconds());
        outputIndex++;
        return true;
    }

    private double nextOutputSeconds() {
        return outputIndex * period.value();
    }

    private boolean readOne(DecodedFrame into) {
        DecodedFrame spare = previous;
        previous = newest;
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
        previous.close();
        newest.close();
        source.close();
    }
}
