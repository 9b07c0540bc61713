package org.secchi.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.decode.StreamSource;

/**
 * Reads the frames of a picture or video file, one at a time. A read error after the first frame ends the video, and
 * becomes a warning.
 */
final class FileFrames implements AutoCloseable {
    private final Path path;
    private final Source source;
    private final DecodedFrame decoded = new DecodedFrame();
    private int frames;
    private @Nullable String readError;

    FileFrames(Path path, ReadOptions readOptions) {
        this.path = path;
        try {
            source = new StreamSource(new Address.Local(path), readOptions);
        } catch (RuntimeException e) {
            decoded.close();
            throw e;
        }
    }

    /**
     * Opens a file that must have the same size as the other: its original size, or its shape if the read options
     * scale both.
     */
    static FileFrames matching(FileFrames other, Path path, ReadOptions readOptions) {
        FileFrames video = new FileFrames(path, readOptions);
        Size wanted =
                readOptions.requirements().size() == null ? other.source.info().original() : other.size();
        if (!video.size().equals(wanted)) {
            video.close();
            throw new SecchiException(path + " is " + video.size() + ", but " + other.path + " is " + wanted
                    + "; they must be of one size");
        }
        if (readOptions.requirements().size() != null && !haveOneShape(video.source.info(), other.source.info())) {
            String sizes = path + " is " + video.source.info().original() + ", but " + other.path + " is "
                    + other.source.info().original();
            video.close();
            throw new SecchiException(sizes + "; they must be of one shape");
        }
        return video;
    }

    /** As stored or as displayed. Scaled to one size, pictures of one displayed shape have pixels of one shape. */
    private static boolean haveOneShape(SourceInfo one, SourceInfo other) {
        return isNear(shapeOf(one.original()), shapeOf(other.original()))
                || isNear(
                        one.display().sampleAspectRatio().value(),
                        other.display().sampleAspectRatio().value());
    }

    private static double shapeOf(Size size) {
        return (double) size.width() / size.height();
    }

    private static boolean isNear(double one, double other) {
        return Math.abs(one / other - 1) <= 0.01;
    }

    Path path() {
        return path;
    }

    boolean next() {
        decoded.release();
        try {
            if (!source.next(decoded)) {
                return false;
            }
        } catch (SecchiException e) {
            if (frames == 0) {
                throw e;
            }
            readError = e.getMessage();
            return false;
        }
        frames++;
        return true;
    }

    DecodedFrame decoded() {
        return decoded;
    }

    /** The number of frames read so far. */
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
    OptionalDouble progress() {
        return duration().stream()
                .map(length -> Math.min(1, decoded.seconds() / length))
                .findAny();
    }

    /** Returns the warnings about the frames read from this file and from its reference. */
    List<String> warnings(@Nullable FileFrames reference) {
        List<String> warnings = new ArrayList<>();
        if (readError != null) {
            warnings.add(readError);
        }
        source.damage().ifPresent(warnings::add);
        if (reference != null) {
            warnings.addAll(reference.warnings(null));
            if (Math.min(frames, reference.frames) > 1 && !isNear(rate(), reference.rate())) {
                warnings.add(path + " and " + reference.path + " differ in frame rate, but were paired frame by frame");
            }
        }
        return warnings;
    }

    private double rate() {
        return source.info().frameRate().value();
    }

    @Override
    public void close() {
        decoded.close();
        source.close();
    }
}
