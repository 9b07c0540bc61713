package org.secchi.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Frame;
import org.secchi.media.NativeFrame;
import org.secchi.metric.FlickerMeter;
import org.secchi.metric.Specimen;
import org.secchi.metric.TargetMask;

/** Runs every method on one file. They take turns on each frame, so that none is timed while another works. */
final class Contest implements AutoCloseable {
    /** All metrics take a second or so for a frame, so a video is scored at a few, spread evenly. */
    static final int SCORED_FRAMES = 8;

    private final Brief brief;
    private final Reel reel;
    private final @Nullable Gallery gallery;
    private final List<Trial> trials;
    private final NativeFrame result = new NativeFrame();
    private final List<Double> times = new ArrayList<>();
    private final List<Findings.View> views = new ArrayList<>();

    /** Without a gallery, no frame of this file is shown. */
    Contest(Brief brief, Reel reel, @Nullable Gallery gallery) {
        this.brief = brief;
        this.reel = reel;
        this.gallery = gallery;
        trials = brief.lineUp().stream()
                .map(contender -> new Trial(contender.settings()))
                .toList();
    }

    void onPicture(@Nullable Reel references, @Nullable TargetMask mask, boolean cold) {
        reel.next();
        Trial.Given given = given(references);
        round(true, (trial, in, out) -> {
            trial.enhancePicture(in, out, cold);
            Specimen enhanced = new Specimen(out);
            trial.score(enhanced, given);
            if (mask != null) {
                trial.detect(enhanced, mask, brief.polarity());
            }
        });
    }

    /** Returns false if the references ended first, and with them the contest. */
    boolean onVideo(@Nullable Reel references, Runnable afterFrame) {
        FlickerMeter theirFlicker = references == null ? null : new FlickerMeter();
        for (int scored = 0; (times.isEmpty() || !brief.stopped()) && reel.next(); afterFrame.run()) {
            Trial.Given given = given(references);
            if (theirFlicker != null) {
                if (given.reference() == null) {
                    return false;
                }
                theirFlicker.add(given.reference());
            }
            double time = reel.capture().seconds();
            boolean due = time >= timeToScore(scored);
            scored += due ? 1 : 0;
            round(due, (trial, in, out) -> {
                trial.enhanceFrame(in, time, out);
                Specimen enhanced = new Specimen(out);
                trial.watchFlicker(enhanced, theirFlicker);
                if (due) {
                    trial.score(enhanced, given);
                }
            });
        }
        return true;
    }

    /** Where the length is unknown, the gaps double, which suits a clip of seconds and one of hours. */
    private double timeToScore(int index) {
        return reel.duration().isPresent()
                ? index * reel.duration().getAsDouble() / SCORED_FRAMES
                : (Math.pow(2, index) - 1) / 4;
    }

    private Trial.Given given(@Nullable Reel references) {
        return new Trial.Given(
                new Specimen(reel.capture().frame()),
                references != null && references.next()
                        ? new Specimen(references.capture().frame())
                        : null);
    }

    private interface Turn {
        void take(Trial trial, Frame in, Frame out);
    }

    private void round(boolean shown, Turn turn) {
        Frame in = reel.capture().frame();
        List<Findings.Look> looks = new ArrayList<>();
        for (Trial trial : trials) {
            turn.take(trial, in, result.writableFor(in));
            if (shown && gallery != null) {
                looks.add(gallery.look(in, result));
            }
        }
        times.add(reel.capture().seconds());
        if (!looks.isEmpty()) {
            views.add(new Findings.View(times.getLast(), looks));
        }
    }

    Findings.Item item(String name) {
        return new Findings.Item(
                name,
                reel.size(),
                times,
                trials.stream().map(Trial::result).toList(),
                gallery == null ? List.of() : gallery.choose(views));
    }

    @Override
    public void close() {
        result.close();
    }
}
