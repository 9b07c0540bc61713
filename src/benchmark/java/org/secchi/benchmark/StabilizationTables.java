package org.secchi.benchmark;

import static org.secchi.benchmark.Benchmarks.heading;
import static org.secchi.benchmark.Benchmarks.rounded;
import static org.secchi.benchmark.Benchmarks.row;
import static org.secchi.enhance.settings.SettingTable.STABILIZE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.enhance.method.Method;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.media.Size;
import org.secchi.motion.stabilize.FrameWarp;
import org.secchi.motion.stabilize.Stabilization;
import org.secchi.motion.stabilize.Viewport;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;
import org.secchi.testing.Program;
import org.secchi.testing.quality.ShakeScenes;
import org.secchi.testing.quality.ShakeScenes.Distraction;
import org.secchi.testing.quality.StagedShake;
import org.secchi.testing.quality.StagedShake.Pose;
import org.secchi.testing.quality.StagedShake.View;

/**
 * Prints the tables of docs/stabilize.md. The arguments are a scratch folder and then the inputs. A clip is stabilized as it
 * is, and after {@code sea:} it is judged by its horizon. After {@code shake:}, an input's first frame gets the staged shake, after {@code drag:} also each distraction, and after
 * {@code roll:} a ship's roll.
 */
public final class StabilizationTables {
    private static final Settings SHAKE = Settings.of(Method.NONE).with(STABILIZE, Stabilization.SHAKE);
    private static final Settings HORIZON = SHAKE.with(STABILIZE, Stabilization.HORIZON);
    private static final int STAGED_FRAMES = 60;
    private static final int MOST_FRAMES = 150;
    private static final double RATE = 30;

    private final Path scratch;

    private StabilizationTables(Path scratch) {
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2) {
            System.err.println("Give a scratch folder, and then the clips and pictures to measure.");
            System.exit(2);
        }
        var tables = new StabilizationTables(Files.createDirectories(Path.of(arguments[0])));
        String lastKind = null;
        for (String argument : List.of(arguments).subList(1, arguments.length)) {
            String name = argument.replaceFirst("^(sea|shake|drag|roll):", "");
            String kind = argument.substring(0, argument.length() - name.length());
            if (!kind.equals(lastKind)) {
                printHeading(kind);
            }
            lastKind = kind;
            tables.measure(kind, Path.of(name));
        }
    }

    private static void printHeading(String kind) {
        System.out.println();
        switch (kind) {
            case "drag:" ->
                heading(Stream.concat(
                                Stream.of("View"),
                                Stream.of(Distraction.values()).map(Distraction::name))
                        .toArray(String[]::new));
            case "roll:" -> heading("View", "7 fps", "30 fps", "60 fps");
            default -> heading("Input", "As it is", "`shake`", "With `--look-ahead`", "`deshake`", "`vidstab`");
        }
    }

    private void measure(String kind, Path file) throws IOException {
        List<Object> cells = new ArrayList<>(List.of(file.getFileName()));
        switch (kind) {
            case "shake:" -> cells.addAll(besidePeers(shaken(viewOf(file)).frames(), RATE, TrackedMotion::of));
            case "drag:" ->
                Stream.of(Distraction.values()).forEach(thing -> cells.add(drag(thing.before(viewOf(file)))));
            case "roll:" -> IntStream.of(7, 30, 60).forEach(rate -> cells.add(tiltLeft(viewOf(file), rate)));
            default ->
                cells.addAll(besidePeers(
                        Frames.read(file, MOST_FRAMES),
                        Frames.rate(file),
                        kind.isEmpty() ? TrackedMotion::of : TrackedMotion::ofHorizon));
        }
        row(cells.toArray());
    }

    private static View viewOf(Path file) {
        Format format = Frames.first(file).format();
        Size size = new Size(768, 768 * format.height() / format.width() & ~1);
        return ShakeScenes.of(
                StagedShake.endless(Frames.read(file, 1, size).getFirst().plane(0)));
    }

    private static StagedShake shaken(View view) {
        return StagedShake.film(view, StagedShake.jolts(1), STAGED_FRAMES, RATE);
    }

    /** The share of the staged shake that is left, and how far a still camera's picture is moved at most. */
    private static String drag(View view) {
        StagedShake shaken = shaken(view);
        StagedShake still = StagedShake.film(view, _ -> Pose.REST, STAGED_FRAMES, RATE);
        return rounded(100 * shaken.shareLeft(shaken.stabilize(SHAKE)), 0) + "%, "
                + rounded(StagedShake.farthest(still.stabilize(SHAKE)), 1) + " px";
    }

    /** How far the output's tilt strays from its median, since the view's own horizon need not be level. */
    private static String tiltLeft(View view, int rate) {
        DoubleFunction<Pose> jolts = StagedShake.jolts(1);
        StagedShake clip =
                StagedShake.film(view, time -> StagedShake.rolling(time).plus(jolts.apply(time)), 6 * rate, rate);
        List<Viewport> viewports = clip.stabilize(HORIZON);
        List<Double> tilts = IntStream.range(0, viewports.size())
                .mapToObj(n -> clip.seenFrom(n, viewports.get(n)).degrees())
                .toList();
        double median = Benchmarks.median(tilts);
        return rounded(
                        tilts.stream()
                                .mapToDouble(t -> Math.abs(t - median))
                                .max()
                                .orElseThrow(),
                        2) + "°";
    }

    private List<String> besidePeers(List<Frame> clip, double rate, Function<List<Frame>, TrackedMotion> judge)
            throws IOException {
        List<Frame> luma = clip.stream()
                .map(frame ->
                        Frames.grey(frame.format().width() & ~1, frame.format().height() & ~1, frame::luma))
                .toList();
        filtered(luma, rate, "vidstabdetect=result=motion.trf");
        return Stream.of(
                        luma,
                        stabilized(Chain.of(SHAKE), luma, rate),
                        stabilized(Chain.withLookAhead(SHAKE), luma, rate),
                        filtered(luma, rate, "deshake"),
                        filtered(luma, rate, "vidstabtransform=input=motion.trf"))
                .map(judge)
                .map(motion -> rounded(motion.step(), 2) + ", " + rounded(motion.jerk(), 2))
                .toList();
    }

    private static List<Frame> stabilized(Chain chain, List<Frame> clip, double rate) {
        List<Viewport> viewports = StagedShake.stabilize(chain, clip, rate);
        FrameWarp warp = new FrameWarp();
        List<Frame> steady = clip.stream().map(Frames::blankFor).toList();
        for (int n = 0; n < clip.size(); n++) {
            warp.run(clip.get(n), viewports.get(n), steady.get(n));
        }
        return steady;
    }

    private List<Frame> filtered(List<Frame> clip, double rate, String filter) throws IOException {
        int width = clip.getFirst().format().width();
        int height = clip.getFirst().format().height();
        try (OutputStream out = Files.newOutputStream(scratch.resolve("in.gray"))) {
            for (Frame frame : clip) {
                out.write(Frames.bytes(frame));
            }
        }
        String command = ("ffmpeg -v error -y -f rawvideo -pix_fmt gray -s %dx%d -r %s -i in.gray -vf format=yuv420p,%s"
                        + " -f rawvideo -pix_fmt gray out.gray")
                .formatted(width, height, rate, filter);
        try (Program ffmpeg = new Program(scratch, Map.of(), List.of(command.split(" ")))) {
            ffmpeg.succeeded();
        }
        byte[] levels = Files.readAllBytes(scratch.resolve("out.gray"));
        return IntStream.range(0, clip.size())
                .mapToObj(n -> Frames.grey(width, height, (x, y) -> levels[(n * height + y) * width + x] & 0xFF))
                .toList();
    }
}
