package org.secchi.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.Source;
import org.secchi.media.StreamSource;

/** Each picture of a folder to the same name in another. Each stands alone, and a bad one does not stop the rest. */
final class FolderRun {
    private final Request request;
    private final Observer observer;
    private final Path input;
    private final Path output;
    private int done;

    FolderRun(Request request, Observer observer, Path input, Path output) {
        this.request = request;
        this.observer = observer;
        this.input = input;
        this.output = output;
    }

    Outcome run() {
        if (OutputFile.isSameFile(input, output)) {
            throw new SecchiException("cannot write " + output + ": it is the input; choose another folder");
        }
        List<Path> pictures = Folders.pictures(input, List.of(output), observer::warning);
        Set<Path> inputs = pictures.stream().map(Folders::real).collect(Collectors.toSet());
        // Every output is checked before the first is written.
        List<SingleRun> runs =
                pictures.stream().map(picture -> prepare(picture, inputs)).toList();
        try (TelemetryOutput telemetry = new TelemetryOutput(
                request, pictures, pictures.stream().map(this::outputOf).toList())) {
            Folders.create(output);
            telemetry.begin(false);
            observer.started(pictures.size() + " pictures", OptionalDouble.of(pictures.size()));
            for (int i = 0; i < pictures.size() && !request.stopped().getAsBoolean(); i++) {
                enhance(pictures.get(i), runs.get(i), i + 1, telemetry);
            }
            if (!request.stopped().getAsBoolean()) {
                telemetry.complete();
            }
        }
        if (done == pictures.size()) {
            return new Outcome(output.toString(), null);
        }
        SecchiException problem = new SecchiException(
                request.stopped().getAsBoolean()
                        ? "stopped before the end"
                        : (pictures.size() - done) + " of " + pictures.size() + " pictures failed");
        if (done == 0) {
            throw problem;
        }
        return new Outcome(output.toString(), problem);
    }

    private SingleRun prepare(Path picture, Set<Path> inputs) {
        Path path = outputOf(picture);
        // One picture's output can be another input, through a link or with the output folder above the input.
        Path atRisk = inputs.contains(Folders.real(path)) ? path : picture;
        return new SingleRun(request, new Address.Local(path), List.of(atRisk), observer::warning);
    }

    private void enhance(Path picture, SingleRun run, int position, TelemetryOutput telemetry) {
        try (Source source = new StreamSource(new Address.Local(picture), run.reading())) {
            Folders.create(
                    Objects.requireNonNull(outputOf(picture).toAbsolutePath().getParent()));
            Outcome outcome = run.run(source, () -> {}, frame -> {
                telemetry.write(frame.ofFile(input.relativize(picture).toString()));
                observer.advanced(frame, position);
            });
            if (outcome.problem() != null) {
                throw outcome.problem();
            }
            done++;
        } catch (SecchiException | IllegalArgumentException e) {
            if (!request.stopped().getAsBoolean()) {
                observer.warning(
                        e instanceof SecchiException
                                ? String.valueOf(e.getMessage())
                                : picture + ": " + e.getMessage());
            }
        }
    }

    private Path outputOf(Path picture) {
        return output.resolve(input.relativize(picture));
    }
}
