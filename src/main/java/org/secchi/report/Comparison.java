package org.secchi.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.SecchiException;
import org.secchi.batch.Folders;
import org.secchi.kernel.WarmUp;
import org.secchi.media.Address;
import org.secchi.media.Reading;
import org.secchi.media.Size;
import org.secchi.metric.Metric;
import org.secchi.metric.Specimen;
import org.secchi.metric.TargetMask;

/** Compares methods on a picture, a video or a folder of them, and writes the report. A bad file does not stop the rest. */
public final class Comparison {
    private final Brief brief;
    private final Listener listener;
    private final ReportFolder report;
    private final List<Path> files;
    private final @Nullable Companions references;
    private final @Nullable Companions masks;
    private final Gallery gallery;
    private final List<Findings.Item> items = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final List<String> tooSmall = new ArrayList<>();
    private int failures;

    /**
     * What a comparison comes to.
     *
     * @param table each method's means, for a terminal
     * @param problem why it counts as failed, though its report was written
     */
    public record Summary(
            String table, Path page, int files, @Nullable SecchiException problem) {}

    /** Throws if the brief cannot be carried out. Nothing is written yet. */
    public Comparison(Brief brief, Listener listener) {
        this.brief = brief;
        this.listener = listener;
        Path input = brief.input();
        if (!Files.exists(input)) {
            throw new SecchiException("cannot read " + input + ": no such file or folder");
        }
        files = Files.isDirectory(input) ? footageIn(input) : List.of(input);
        if (brief.masks() != null && files.stream().noneMatch(file -> new Address.Local(file).isPicture())) {
            throw new IllegalArgumentException("--masks needs pictures; save the video's frames into a folder first");
        }
        List<Path> names = files.stream().map(this::nameOf).toList();
        references = brief.references() == null ? null : new Companions("reference", brief.references(), input, names);
        masks = brief.masks() == null ? null : new Companions("mask", brief.masks(), input, names);
        report = new ReportFolder(brief);
        gallery = new Gallery(files.size(), brief.lineUp().size());
    }

    private List<Path> footageIn(Path folder) {
        List<Path> others = Stream.concat(Stream.ofNullable(brief.references()), Stream.ofNullable(brief.masks()))
                .toList();
        List<Path> all = Folders.files(folder, others, this::note);
        List<Path> footage =
                all.stream().filter(file -> new Address.Local(file).isFootage()).toList();
        if (footage.isEmpty()) {
            throw new SecchiException(folder + " holds no picture or video");
        }
        if (footage.size() < all.size()) {
            listener.warning("files passed over, as they are not pictures or videos: " + (all.size() - footage.size()));
        }
        return footage;
    }

    public Summary run() {
        try (report) {
            report.create();
            WarmUp.start().join();
            for (int index = 0; index < files.size() && !brief.stopped(); index++) {
                attempt(index);
                listener.advanced(
                        OptionalDouble.of((index + 1.0) / files.size()),
                        (index + 1) + " of " + files.size() + " files");
            }
            return conclude();
        }
    }

    private void attempt(int index) {
        try {
            compare(index);
        } catch (SecchiException e) {
            if (files.size() == 1) {
                throw e;
            }
            problems.add(failures++, String.valueOf(e.getMessage()));
            listener.warning(String.valueOf(e.getMessage()));
        }
    }

    private Summary conclude() {
        String shortfall = brief.stopped()
                ? "stopped before the end"
                : failures > 0 ? failures + " of " + files.size() + " files could not be compared" : null;
        if (items.isEmpty()) {
            throw new SecchiException(String.valueOf(shortfall));
        }
        if (!tooSmall.isEmpty()) {
            note(tooSmall.getFirst()
                    + (tooSmall.size() > 1 ? ". " + tooSmall.size() + " files in all lack a metric" : ""));
        }
        Findings findings = new Findings(brief, items, problems, !brief.stopped());
        if (masks != null && !findings.hasTargets()) {
            note("the masks show no target; they must be 8-bit pictures with the targets brighter than black");
        }
        return new Summary(
                Tables.summary(findings),
                report.write(findings),
                items.size(),
                shortfall == null ? null : new SecchiException(shortfall));
    }

    private Path nameOf(Path file) {
        return file.equals(brief.input()) ? file.getFileName() : brief.input().relativize(file);
    }

    /** A file without its reference fails, since figures against the input would be mixed into the means. */
    private void compare(int index) {
        Path file = files.get(index);
        Path name = nameOf(file);
        try (Reel reel = new Reel(file, brief.reading());
                Reel theirs = references == null ? null : Reel.matching(reel, references.of(name), brief.reading());
                Contest contest = new Contest(brief, reel, gallery.shows(index) ? gallery : null)) {
            if (new Address.Local(file).isPicture()) {
                contest.onPicture(theirs, masks == null ? null : mask(masks, name, reel), items.isEmpty());
            } else if (!contest.onVideo(theirs, () -> advanced(index, reel))) {
                note(name + " is longer than its reference, and was compared as far as that goes");
            }
            Scoring.tooSmall(reel.size(), List.of(Metric.values())).ifPresent(why -> tooSmall.add(name + why));
            reel.caveats(theirs).forEach(this::note);
            items.add(contest.item(name.toString()));
        }
    }

    private void advanced(int index, Reel reel) {
        listener.advanced(
                reel.share().stream()
                        .map(share -> (index + share) / files.size())
                        .findAny(),
                "frame " + reel.frames() + (files.size() > 1 ? " of file " + (index + 1) : ""));
    }

    /** A file without its mask is still compared. */
    private @Nullable TargetMask mask(Companions among, Path name, Reel picture) {
        try (Reel mask = Reel.matching(picture, among.of(name), Reading.whole())) {
            mask.next();
            // JPEG leaves specks around every edge.
            boolean lossy = among.of(name).toString().matches("(?is).*\\.jpe?g");
            Size size = picture.size();
            return new TargetMask(new Specimen(mask.capture().frame()), lossy ? 127 : 0, size.width(), size.height());
        } catch (SecchiException e) {
            if (files.size() == 1) {
                throw e;
            }
            note(e.getMessage() + ", so no detector ran on it");
            return null;
        }
    }

    private void note(String problem) {
        problems.add(problem);
        listener.warning(problem);
    }
}
