package org.secchi.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.secchi.SecchiException;
import org.secchi.StandardOutput;
import org.secchi.media.Address;
import org.secchi.media.Size;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.decode.PictureSequence;
import org.secchi.media.decode.ReadOptions;
import org.secchi.media.encode.OutputTarget;
import org.secchi.media.tls.Trust;

/** Chooses between a single run and a folder's run for an input and an output, and performs it. */
public final class RunDispatcher {
    private final EnhanceRequest request;
    private final ProgressListener progress;

    public RunDispatcher(EnhanceRequest request, ProgressListener progress) {
        this.request = request;
        this.progress = progress;
    }

    /**
     * Takes the two arguments as the user typed them.
     *
     * @throws IllegalArgumentException if the request makes no sense
     * @throws SecchiException if it failed before anything was written
     */
    public RunResult run(String in, String out, Trust trust) {
        Address input = Address.parse(in).trusting(trust);
        Address output = Address.parse(out).trusting(trust);
        if (input instanceof Address.Local(Path path) && !Files.exists(path)) {
            throw new SecchiException("cannot read " + path + ": no such file or folder");
        }
        if (output instanceof Address.Pipe && request.printsTelemetry()) {
            throw new IllegalArgumentException("the video goes to standard output, so --telemetry needs a file");
        }
        if (request.pixelFormat() != null && !(output instanceof Address.Pipe)) {
            throw new IllegalArgumentException("--pixel-format is for standard output; name the output -");
        }
        boolean toFolder = output instanceof Address.Local(Path path) && (out.endsWith("/") || Files.isDirectory(path));
        if (input instanceof Address.Local(Path folder)
                && Files.isDirectory(folder)
                && output instanceof Address.Local local
                && (toFolder || !OutputTarget.namesFile(local))) {
            return new FolderRun(request, progress, folder, local.path()).run();
        }
        if (request.shard().count() > 1) {
            throw new IllegalArgumentException(
                    "--shard splits a folder's files, so it needs a folder as the input and as the output");
        }
        if (request.container() != null && !toFolder) {
            throw new IllegalArgumentException("--container is for a folder; the name " + output + " chooses its own");
        }
        if (input instanceof Address.Local(Path folder) && Files.isDirectory(folder)) {
            List<Path> pictures = Folders.pictures(folder, paths(output));
            return stream(pictures, false, output, _ -> {}, readOptions -> new PictureSequence(pictures, readOptions));
        }
        boolean picture = input instanceof Address.Local file && file.isPicture();
        Address target = toFolder ? inFolder(input, paths(output).getFirst()) : output;
        List<InputWatch> watches = paths(input).stream()
                .map(path -> new InputWatch(path, toFolder, request))
                .toList();
        return stream(
                paths(input),
                picture,
                target,
                file -> watches.forEach(watch -> watch.finish(file)),
                readOptions -> readOptions.open(input));
    }

    /** Names an output inside a folder, as a folder's run would. */
    private Address inFolder(Address input, Path folder) {
        if (!(input instanceof Address.Local file)) {
            throw new IllegalArgumentException(
                    folder + " is a folder; name the file to write, such as " + folder.resolve("dive.mp4"));
        }
        Folders.create(folder);
        return new Address.Local(
                folder.resolve(FileNames.fitted(FolderPlan.preferredName(file.path(), request.videoExtension()))
                        .getFileName()));
    }

    private RunResult stream(
            List<Path> inputs,
            boolean picture,
            Address output,
            Consumer<OutputFile> onComplete,
            Function<ReadOptions, Source> opener) {
        OutputTarget target = new OutputTarget(output, request.encoding());
        OutputFile file =
                output instanceof Address.Local(Path path) ? new OutputFile(path, request.overwrite(), inputs) : null;
        SingleRun run = new SingleRun(request, target, file);
        if (target.isPicture() && !picture) {
            throw new IllegalArgumentException(
                    output + " can hold only one picture; write a video to a name such as clear.mp4");
        }
        try (file;
                TelemetryOutput telemetry = new TelemetryOutput(request, inputs, paths(output));
                Source source = opener.apply(run.readOptions())) {
            SourceInfo info = source.info();
            telemetry.begin(run.isRealTime(source));

            RunResult result = run.run(
                    source,
                    inputs.size() == 1 ? inputs.getFirst() : null,
                    () -> progress.started(describe(info, picture), info.duration()),
                    frame -> {
                        telemetry.write(frame);
                        progress.advanced(
                                frame, frame.time() + 1 / info.frameRate().value());
                    },
                    () -> onComplete.accept(Objects.requireNonNull(file)));
            if (result.problem() == null || result.problem() instanceof StandardOutput.BrokenPipe) {
                telemetry.complete();
            }
            return result;
        }
    }

    private static String describe(SourceInfo info, boolean picture) {
        Size size = new Size(info.format().width(), info.format().height());
        return picture
                ? "a " + size + " picture"
                : String.format(
                        Locale.ROOT,
                        "%s%s video at %.4g frames/s",
                        info.live() ? "live " : "",
                        size,
                        info.frameRate().value());
    }

    private static List<Path> paths(Address address) {
        return address instanceof Address.Local(Path path) ? List.of(path) : List.of();
    }
}
