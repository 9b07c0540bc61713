package org.secchi.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes the clips of {@code test-videos} and their ground truth to a folder. */
public final class GenerateClips {
    private static final String USAGE = "Usage: GenerateClips FOLDER [--clear] [NAME...]";
    private static final int CLEAR_RATE_FACTOR = 10;

    /** The rate factors are x264's, set so that no clip is much over 2 MB. */
    private record Clip(String name, Scene.Kind kind, long seed, int width, int height, int rateFactor) {}

    private static final List<Clip> CLIPS = List.of(
            new Clip("reef-green", Scene.Kind.REEF_GREEN, 1, 960, 540, 19),
            new Clip("reef-blue", Scene.Kind.REEF_BLUE, 6, 960, 540, 20),
            new Clip("silt-cloud", Scene.Kind.SILT_CLOUD, 3, 640, 360, 15),
            new Clip("hazy-sea", Scene.Kind.HAZY_SEA, 3, 960, 540, 22),
            new Clip("thermal-sea", Scene.Kind.THERMAL_SEA, 4, 640, 512, 17),
            new Clip("rolling-sea", Scene.Kind.ROLLING_SEA, 3, 960, 540, 26),
            new Clip("marine-snow", Scene.Kind.MARINE_SNOW, 2, 640, 360, 22));

    private GenerateClips() {}

    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>(Stream.of(args).skip(1).toList());
        boolean withClear = names.remove("--clear");
        List<Clip> wanted = CLIPS.stream()
                .filter(clip -> names.isEmpty() || names.contains(clip.name()))
                .toList();
        if (args.length == 0 || args[0].startsWith("-") || wanted.size() < names.size()) {
            System.err.println(USAGE);
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (Clip clip : wanted) {
            System.err.println("Rendering " + clip.name());
            write(clip, folder, withClear);
        }
    }

    private static void write(Clip clip, Path folder, boolean withClear) throws IOException {
        Scene scene = new Scene(clip.kind(), clip.seed(), clip.width(), clip.height());
        List<String> rows = new ArrayList<>(List.of("frame,target,kind,x,y,width,height"));
        List<String> shakes = new ArrayList<>(List.of("frame,x,y,degrees,horizonDegrees"));
        try (ClipEncoder observed = new ClipEncoder(
                        folder.resolve(clip.name() + ".mp4"), clip.width(), clip.height(), clip.rateFactor());
                ClipEncoder clear = withClear
                        ? new ClipEncoder(
                                folder.resolve(clip.name() + ".clear.mp4"),
                                clip.width(),
                                clip.height(),
                                CLEAR_RATE_FACTOR)
                        : null) {
            for (int frame = 0; frame < Scene.LOOP_SECONDS * ClipEncoder.FRAMES_PER_SECOND; frame++) {
                SimulatedFrame footage = scene.render((double) frame / ClipEncoder.FRAMES_PER_SECOND);
                observed.write(footage.observed());
                if (clear != null) {
                    clear.write(footage.clear());
                }
                shakes.add(shakeRow(frame, footage));
                for (TargetBox target : footage.targets()) {
                    rows.add(row(frame, target));
                }
            }
        }
        Files.writeString(folder.resolve(clip.name() + ".targets.csv"), String.join("\n", rows) + "\n");
        if (scene.shakes()) {
            Files.writeString(folder.resolve(clip.name() + ".shake.csv"), String.join("\n", shakes) + "\n");
        }
    }

    private static String shakeRow(int frame, SimulatedFrame footage) {
        CameraShake.Displacement shake = footage.shake();
        return String.format(
                Locale.ROOT,
                "%d,%.2f,%.2f,%.3f,%.3f",
                frame,
                shake.x(),
                shake.y(),
                shake.degrees(),
                footage.horizonDegrees());
    }

    private static String row(int frame, TargetBox target) {
        String kind = target.kind().name().toLowerCase(Locale.ROOT);
        return String.format(
                Locale.ROOT,
                "%d,%d,%s,%d,%d,%d,%d",
                frame,
                target.id(),
                kind,
                target.x(),
                target.y(),
                target.width(),
                target.height());
    }
}
