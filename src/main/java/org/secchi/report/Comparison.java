package org.secchi.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.batch.Footage;
import org.secchi.detect.TargetMask;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Address;
import org.secchi.media.decode.ReadOptions;
import org.secchi.metric.Metric;

/** Compares methods on a picture, a video or a folder of them, and writes the report. A bad file does not stop the rest. */
public final class Comparison {
    private final CompareRequest request;
    private final ReportListener listener;
    private final ReportFolder report;
    private final List<Path> files;
    private final @Nullable MatchingFiles references;
    private final @Nullable MatchingFiles masks;
    private final PreviewSelector previews;
    private final List<ComparisonResults.ComparedFile> items = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final List<String> tooSmall = new ArrayList<>();
    private int failures;

    /**
     * The result of a comparison.
     *
     * @param table each method's means, for a terminal
     * @param problem why it counts as failed, though its report was written
     */
    public record Summary(
            String table, Path page, int files, @Nullable SecchiException problem) {}

    /** Throws if the request is invalid. Nothing is written yet. */
    public Comparison(CompareRequest request, ReportListener listener) {
        this.request = request;
        this.listener = listener;
        Path input = request.input();
        if (!Files.exists(input)) {
            throw new SecchiException("cannot read " + input + ": no such file or folder");
        }
        files = Files.isDirectory(input) ? footageIn(input) : List.of(input);
        if (request.masks() != null && files.stream().noneMatch(file -> new Address.Local(file).isPicture())) {
            throw new IllegalArgumentException("--masks needs pictures; save the video's frames into a folder first");
        }
        List<Path> names = files.stream().map(this::nameOf).toList();
        references = request.references() == null
                ? null
                : new MatchingFiles("reference", request.references(), input, names);
        masks = request.masks() == null ? null : new MatchingFiles("mask", request.masks(), input, names);
        report = new ReportFolder(request);
        previews = new PreviewSelector(files.size(), request.inputAndMethods().size());
    }

    private List<Path> footageIn(Path folder) {
        List<Path> others = Stream.concat(Stream.ofNullable(request.references()), Stream.ofNullable(request.masks()))
                .toList();
        Folders.Listing listing = Folders.list(folder, others);
        listing.errors().forEach(this::addProblem);
        Footage footage = Footage.among(listing.files());
        footage.warnOfSkipped(folder, "pictures or videos to compare");
        footage.skipped()
                .forEach(file ->
                        problems.add(nameOf(file) + " was skipped, as it is not a picture or video to compare"));
        if (footage.files().isEmpty()) {
            throw new SecchiException(folder + " holds no picture or video");
        }
        return footage.files();
    }

    public Summary run() {
        try (report) {
            report.create();
            WarmUp.start().join();
            for (int index = 0; index < files.size() && !request.stopped(); index++) {
                tryCompare(index);
                listener.advanced(
                        OptionalDouble.of((index + 1.0) / files.size()),
                        (index + 1) + " of " + files.size() + " files");
            }
            return writeReport();
        }
    }

    private void tryCompare(int index) {
        Log.Handler outer = Log.handler();
        // What a source warns of as it is read belongs on the page too.
        try (Log.Scope _ = Log.redirect((level, message) -> {
            if (level == Log.Level.WARNING && !problems.contains(message)) {
                problems.add(message);
            }
            outer.publish(level, message);
        })) {
            compare(index);
        } catch (SecchiException e) {
            if (files.size() == 1) {
                throw e;
            }
            problems.add(failures++, String.valueOf(e.getMessage()));
            Log.warning(String.valueOf(e.getMessage()));
        }
    }

    private Summary writeReport() {
        String failure = request.stopped()
                ? "stopped before the end"
                : failures > 0 ? failures + " of " + files.size() + " files could not be compared" : null;
        if (items.isEmpty()) {
            throw new SecchiException(String.valueOf(failure));
        }
        if (!tooSmall.isEmpty()) {
            addProblem(tooSmall.getFirst()
                    + (tooSmall.size() > 1 ? ". " + tooSmall.size() + " files in all lack a metric" : ""));
        }
        ComparisonResults results = new ComparisonResults(request, items, problems, !request.stopped());
        if (masks != null && !results.hasTargets()) {
            addProblem("the masks show no target; the targets must be brighter than black");
        }
        return new Summary(
                Tables.summary(results),
                report.write(results),
                items.size(),
                failure == null ? null : new SecchiException(failure));
    }

    private Path nameOf(Path file) {
        return file.equals(request.input())
                ? file.getFileName()
                : request.input().relativize(file);
    }

    /** A file without its reference fails, since scores against the input would otherwise be mixed into the means. */
    private void compare(int index) {
        Path file = files.get(index);
        Path name = nameOf(file);
        try (FileFrames video = new FileFrames(file, request.readOptions());
                FileFrames reference = references == null
                        ? null
                        : FileFrames.matching(video, references.of(name), request.readOptions());
                FileComparison comparison =
                        new FileComparison(request, video, previews.shows(index) ? previews : null)) {
            if (new Address.Local(file).isPicture()) {
                comparison.comparePicture(reference, masks == null ? null : mask(masks, name, video), items.isEmpty());
            } else if (!comparison.compareVideo(reference, () -> advanced(index, video))) {
                addProblem(name + " is longer than its reference, and was compared as far as that goes");
            }
            Scoring.tooSmall(video.size(), List.of(Metric.values())).ifPresent(why -> tooSmall.add(name + why));
            video.warnings(reference).forEach(this::addProblem);
            items.add(comparison.results(name.toString()));
        }
    }

    private void advanced(int index, FileFrames video) {
        listener.advanced(
                video.progress().stream()
                        .map(share -> (index + share) / files.size())
                        .findAny(),
                "frame " + video.frames() + (files.size() > 1 ? " of file " + (index + 1) : ""));
    }

    /** A file without its mask is still compared. */
    private @Nullable TargetMask mask(MatchingFiles maskFiles, Path name, FileFrames picture) {
        try (FileFrames mask = FileFrames.matching(picture, maskFiles.of(name), ReadOptions.whole())) {
            return Masks.read(mask, picture.size());
        } catch (SecchiException e) {
            if (files.size() == 1) {
                throw e;
            }
            addProblem(e.getMessage() + ", so no detector ran on it");
            return null;
        }
    }

    private void addProblem(String problem) {
        problems.add(problem);
        Log.warning(problem);
    }
}
