package org.secchi.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Capture;
import org.secchi.media.Reading;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.StreamSource;

/** The frames of a picture or video file, one at a time. Where a video breaks off, it just ends. */
final class Reel implements AutoCloseable {
    private final Path path;
    private final Source source;
    private final Capture capture = new Capture();
    private int frames;
    private @Nullable String breakage;

    Reel(Path path, Reading reading) {
        this.path = path;
        try {
            source = new StreamSource(new Address.Local(path), reading);
        } catch (RuntimeException e) {
            capture.close();
            throw e;
        }
    }

    /** A reel that must have the other's size: its own, unless the reading scales. */
    static Reel matching(Reel other, Path path, Reading reading) {
        Reel reel = new Reel(path, reading);
        Size wanted = reading.demands().size() == null ? other.source.info().original() : other.size();
        if (!reel.size().equals(wanted)) {
            reel.close();
            throw new SecchiException(path + " is " + reel.size() + ", but " + other.path + " is " + wanted
                    + "; they must be of one size");
        }
        return reel;
    }

    boolean next() {
        capture.release();
        try {
            if (!source.next(capture)) {
                return false;
            }
        } catch (SecchiException e) {
            if (frames == 0) {
                throw e;
            }
            breakage = e.getMessage();
            return false;
        }
        frames++;
        return true;
    }

    Capture capture() {
        return capture;
    }

    /** How many have been read. */
    int frames() {
        return frames;
    }

    Size size() {
        return new Size(source.info().format().width(), source.info().format().height());
    }

    OptionalDouble duration() {
        return source.info().duration();
    }

    /** How much has been read, from 0 to 1, where the length is known. */
    OptionalDouble share() {
        return duration().stream()
                .map(length -> Math.min(1, capture.seconds() / length))
                .findAny();
    }

    /** What a reader must know of the frames that were read from this reel and from its reference. */
    List<String> caveats(@Nullable Reel reference) {
        List<String> caveats = new ArrayList<>();
        if (breakage != null) {
            caveats.add(breakage);
        }
        source.damage().ifPresent(caveats::add);
        if (reference != null) {
            caveats.addAll(reference.caveats(null));
            if (Math.min(frames, reference.frames) > 1 && Math.abs(rate() / reference.rate() - 1) > 0.01) {
                caveats.add(path + " and " + reference.path + " differ in frame rate, but were paired frame by frame");
            }
        }
        return caveats;
    }

    private double rate() {
        return source.info().frameRate().value();
    }

    @Override
    public void close() {
        capture.close();
        source.close();
    }
}
