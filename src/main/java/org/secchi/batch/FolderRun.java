package org.secchi.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
        Map<Boolean, List<FolderPlan.Task>> byState = tasks.stream()
                .collect(Collectors.partitioningBy(
                        task -> !request.overwrite() && Files.isRegularFile(output.resolve(task.output()))));
        List<FolderPlan.Task> done = byState.getOrDefault(true, List.of());
        List<FolderPlan.Task> missing = byState.getOrDefault(false, List.of());
        missing.forEach(this::warnIfRenamed);
        boolean resumes = all.stream().anyMatch(task -> Files.exists(output.resolve(task.output())));
        try (FolderTelemetry telemetry = new FolderTelemetry(
                request,
                paths(input, all, FolderPlan.Task::input),
                paths(output, all, FolderPlan.Task::output),
                resumes)) {
            Folders.create(output);
            for (FolderPlan.Task task : done) {
                telemetry.merge(task);
                results.add(new FileResult(task.input(), task.output(), FileResult.Outcome.DONE_BEFORE, 0, 0, 0));
            }
            progress.started(
                    missing.size()
                            + (missing.size() == 1 ? " file" : " files")
                            + (done.isEmpty() ? "" : " of " + tasks.size())
                            + (request.shard().count() > 1 ? " in shard " + request.shard() : ""),
                    OptionalDouble.of(Math.max(
                            1,
                            missing.stream().mapToDouble(FolderPlan.Task::bytes).sum())));
            for (int i = 0; i < missing.size() && !request.stopped().getAsBoolean() && !diskFull; i++) {
                tryEnhance(missing.get(i), telemetry);
                bytesDone += missing.get(i).bytes();
            }
        }
        return new RunResult(output.toString(), problem(tasks.size()), results);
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
        if (plan.skipped() > 0) {
            Log.warning("files passed over, as they are not pictures or videos: " + plan.skipped());
        }
        return plan.tasks();
    }

    private static List<Path> paths(Path root, List<FolderPlan.Task> tasks, Function<FolderPlan.Task, Path> which) {
        return tasks.stream().map(which).map(root::resolve).toList();
    }

    /**
     * An earlier run may have written this video under the short name, before a file with a colliding name was added.
     */
    private void warnIfRenamed(FolderPlan.Task task) {
        Path usual = FolderPlan.preferredName(task.input(), request.videoExtension());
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
            if (request.stopped().getAsBoolean()) {
                return;
            }
            result = FileResult.Outcome.FAILED;
            String message = e instanceof SecchiException || e instanceof IllegalArgumentException
                    ? String.valueOf(e.getMessage())
                    : e.toString();
            diskFull = message.contains("No space left");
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
    }

    private void enhance(FolderPlan.Task task, FolderTelemetry telemetry, FileTotals totals) {
        Path from = input.resolve(task.input());
        Path to = output.resolve(task.output());
        OutputFile file = OutputFile.resumable(to, request.overwrite());
        SingleRun run = new SingleRun(request, targetOf(task), file);
        try (Log.Scope _ = Log.redirect(namingFile(from, to, totals));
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
                    records::seal);
            if (runResult.problem() != null) {
                file.discard();
                throw runResult.problem();
            }
        }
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
