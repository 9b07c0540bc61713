package org.secchi.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Source;
import org.secchi.media.encode.OutputTarget;

/**
 * Enhances each picture and video of a folder tree to the same relative path in another. A file that fails does not
 * stop the rest. An output gets its name only when it is complete, so an interrupted run resumes with the missing ones.
 *
 * <p>Runs may overlap. Each puts off the files that another is writing, and at its end does those that are still
 * missing. It never waits, since the other run may be suspended for good.
 */
final class FolderRun {

    private final EnhanceRequest request;
    private final ProgressListener progress;
    private final Path input;
    private final Path output;
    private final List<FileResult> results = new ArrayList<>();
    private double bytesDone;
    private int unreadable;
    private boolean diskFull;

    FolderRun(EnhanceRequest request, ProgressListener progress, Path input, Path output) {
        this.request = request;
        this.progress = progress;
        this.input = input;
        this.output = output;
    }

    RunResult run() {
        List<FolderPlan.Task> all = plan();
        List<FolderPlan.Task> tasks = request.shard().of(all);
        try (FolderTelemetry telemetry = new FolderTelemetry(
                request,
                paths(input, all, FolderPlan.Task::input),
                paths(output, all, FolderPlan.Task::output),
                () -> all.stream().anyMatch(task -> Files.exists(output.resolve(task.output()))))) {
            Folders.create(output);
            sweep(all);
            List<FolderPlan.Task> missing = new ArrayList<>();
            for (FolderPlan.Task task : tasks) {
                if (request.stopped().getAsBoolean() || !skipIfDone(task, telemetry)) {
                    missing.add(task);
                    warnIfRenamed(task);
                }
            }
            progress.started(
                    missing.size()
                            + (missing.size() == 1 ? " file" : " files")
                            + (results.isEmpty() ? "" : " of " + tasks.size())
                            + (request.shard().count() > 1 ? " in shard " + request.shard() : ""),
                    OptionalDouble.of(Math.max(
                            1,
                            missing.stream().mapToDouble(FolderPlan.Task::bytes).sum())));
            enhanceAll(missing, telemetry);
            sweep(all);
        }
        return new RunResult(output.toString(), problem(tasks.size()), results);
    }

    private void enhanceAll(List<FolderPlan.Task> missing, FolderTelemetry telemetry) {
        List<FolderPlan.Task> queue = new ArrayList<>(missing);
        for (int i = 0; i < queue.size() && !request.stopped().getAsBoolean() && !diskFull; i++) {
            FolderPlan.Task task = queue.get(i);
            if (i < missing.size() && PartialFile.isBeingWritten(output.resolve(task.output()))) {
                queue.add(task);
                continue;
            }
            if (!skipIfDone(task, telemetry)) {
                tryEnhance(task, telemetry);
            }
            bytesDone += task.bytes();
        }
    }

    /** Removes what killed runs have left in the outputs' folders. */
    private void sweep(List<FolderPlan.Task> tasks) {
        tasks.stream()
                .map(task -> output.resolve(task.output()).resolveSibling("."))
                .distinct()
                .forEach(PartialFile::sweep);
    }

    private boolean skipIfDone(FolderPlan.Task task, FolderTelemetry telemetry) {
        if (!isDone(task)) {
            return false;
        }
        telemetry.merge(task);
        results.add(new FileResult(task.input(), task.output(), FileResult.Outcome.DONE_BEFORE, 0, 0, 0));
        return true;
    }

    /** An output with no record counts as done, since the first release wrote none. */
    private boolean isDone(FolderPlan.Task task) {
        Path to = output.resolve(task.output());
        if (request.overwrite() || !Files.isRegularFile(to) || to.toFile().length() == 0) {
            return false;
        }
        try {
            return OutputRecord.readFrom(to)
                    .map(made -> made.input().matches(input.resolve(task.input()), request.stopped()))
                    .orElse(true);
        } catch (SecchiException _) {
            // The attempt to enhance the file meets the same fault, and reports it.
            return false;
        }
    }

    /** Whether an output that is not done is there, and may go. That of another card's GOPR0001.MP4 may not. */
    private boolean isOutdated(Path from, Path to) {
        if (!Files.isRegularFile(to)) {
            return false;
        }
        Optional<InputFingerprint> made = OutputRecord.readFrom(to).map(OutputRecord::input);
        if (made.isEmpty()) {
            return to.toFile().length() == 0;
        }
        if (!made.get().place().equals(InputFingerprint.placeOf(from))) {
            throw new SecchiException(to + " was made from another file than " + from
                    + "; choose another folder, or remove it to have it replaced");
        }
        Log.info(from + " has changed since " + to + " was made, so it is done again");
        return true;
    }

    /** Throws, before anything is written, if an output would overwrite an input or the flags suit no file. */
    private List<FolderPlan.Task> plan() {
        if (OutputFile.isSameFile(input, output)) {
            throw new SecchiException("cannot write " + output + ": it is the input; choose another folder");
        }
        Folders.Listing listing = Folders.list(input, List.of(output));
        listing.errors().forEach(Log::warning);
        unreadable = listing.errors().size();
        List<Path> files = listing.files();
        FolderPlan plan = FolderPlan.of(input, files, request.videoExtension());
        if (plan.tasks().isEmpty()) {
            throw new SecchiException(input + " holds no picture or video");
        }
        Set<Path> inputs = files.stream().map(Folders::real).collect(Collectors.toSet());
        for (Path path : paths(output, plan.tasks(), FolderPlan.Task::output)) {
            // One file's output can be another input, through a link or with the output folder above the input.
            if (inputs.contains(Folders.real(path))) {
                throw new SecchiException("cannot write " + path + ": it is the input; choose another folder");
            }
        }
        plan.tasks().stream().filter(task -> !task.isPicture()).findFirst().ifPresent(this::targetOf);
        plan.chosen().warnOfSkipped(input, "pictures or videos to enhance");
        return plan.tasks();
    }

    private static List<Path> paths(Path root, List<FolderPlan.Task> tasks, Function<FolderPlan.Task, Path> which) {
        return tasks.stream().map(which).map(root::resolve).toList();
    }

    /**
     * An earlier run may have written this video under the short name, before a file with a colliding name was added.
     */
    private void warnIfRenamed(FolderPlan.Task task) {
        Path name = FolderPlan.preferredName(input.resolve(task.input()), request.videoExtension());
        Path usual = task.input().resolveSibling(FileNames.fitted(name).getFileName());
        if (!usual.equals(task.output()) && Files.exists(output.resolve(usual)) && !request.overwrite()) {
            Log.warning(output.resolve(usual) + " is there already; remove it if it was made from " + task.input()
                    + ", which now becomes " + task.output());
        }
    }

    private OutputTarget targetOf(FolderPlan.Task task) {
        return new OutputTarget(
                new Address.Local(output.resolve(task.output())),
                task.isPicture() ? request.encoding().forPicture() : request.encoding());
    }

    private void tryEnhance(FolderPlan.Task task, FolderTelemetry telemetry) {
        Path from = input.resolve(task.input());
        FileTotals totals = new FileTotals();
        FileResult.Outcome result;
        try {
            enhance(task, telemetry, totals);
            result = totals.warned ? FileResult.Outcome.WARNED : FileResult.Outcome.DONE;
        } catch (RuntimeException | OutOfMemoryError e) {
            // Where another run was quicker at the same file, its output stands.
            if (request.stopped().getAsBoolean() || (!totals.completed && skipIfDone(task, telemetry))) {
                return;
            }
            result = FileResult.Outcome.FAILED;
            String message = e instanceof SecchiException || e instanceof IllegalArgumentException
                    ? String.valueOf(e.getMessage())
                    : e.toString();
            diskFull = message.contains("No space left") || message.contains("quota exceeded");
            Log.warning(message.contains(from.toString()) ? message : from + ": " + message);
        }
        long frames = result == FileResult.Outcome.FAILED ? 0 : totals.frames;
        results.add(new FileResult(
                task.input(),
                task.output(),
                result,
                frames,
                totals.emeIn / totals.frames,
                totals.emeOut / totals.frames));
    }

    private static final class FileTotals {
        long frames;
        double emeIn;
        double emeOut;
        boolean warned;
        boolean completed;
    }

    private void enhance(FolderPlan.Task task, FolderTelemetry telemetry, FileTotals totals) {
        Path from = input.resolve(task.input());
        Path to = output.resolve(task.output());
        OutputFile file = OutputFile.resumable(to, request.overwrite() || isOutdated(from, to));
        InputWatch watch = new InputWatch(from, true, request);
        SingleRun run = new SingleRun(request, targetOf(task), file);
        try (file;
                Log.Scope _ = Log.redirect(namingFile(from, to, totals));
                Source source = run.readOptions().open(new Address.Local(from));
                FolderTelemetry.FileRecords records = telemetry.begin(task)) {
            Folders.create(Objects.requireNonNull(to.toAbsolutePath().getParent()));
            double seconds = task.isPicture() ? 0 : source.info().duration().orElse(Double.POSITIVE_INFINITY);
            RunResult runResult = run.run(
                    source,
                    from,
                    () -> {},
                    frame -> {
                        totals.frames++;
                        totals.emeIn += frame.emeIn();
                        totals.emeOut += frame.emeOut();
                        records.write(frame);
                        progress.advanced(
                                frame,
                                bytesDone + task.bytes() * (frame.time() < seconds ? frame.time() / seconds : 1));
                    },
                    () -> {
                        if (isDone(task)) {
                            throw new SecchiException("another run has made " + to + " meanwhile");
                        }
                        watch.finish(file);
                        records.seal();
                        if (!request.overwrite()) {
                            ReplacedOutputs.keep(from, to, request.stopped());
                        }
                    });
            if (runResult.problem() != null) {
                throw runResult.problem();
            }
        }
        totals.completed = true;
        telemetry.merge(task);
    }

    /** Adds the file's name to each warning, and marks the file as warned. */
    private static Log.Handler namingFile(Path from, Path to, FileTotals totals) {
        Log.Handler outer = Log.handler();
        return (level, message) -> {
            boolean warning = level == Log.Level.WARNING;
            totals.warned |= warning;
            boolean named = message.contains(from.toString()) || message.contains(to.toString());
            outer.publish(level, warning && !named ? from + ": " + message : message);
        };
    }

    private @Nullable SecchiException problem(int files) {
        long failed = results.stream()
                .filter(file -> file.outcome() == FileResult.Outcome.FAILED)
                .count();
        if (diskFull || results.size() < files) {
            return new SecchiException((diskFull ? "the disk is full" : "stopped before the end") + "; the same command"
                    + (request.overwrite() ? " without --overwrite" : "") + " does what is missing");
        }
        return failed > 0
                ? new SecchiException(failed + " of " + files + " files failed")
                : unreadable > 0 ? new SecchiException("parts of " + input + " could not be read") : null;
    }
}
