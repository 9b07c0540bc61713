package org.secchi.simulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes the clips of {@code test-videos} and their ground truth to a folder. */
public final class GenerateClips {
    private static final String USAGE = "Usage: GenerateClips FOLDER [--clear]";
    private static final int CLEAR_RATE_FACTOR = 10;

    /** The rate factors are x264's, set so that the four clips together stay under 7 MB. */
    private record Clip(String name, Scene.Kind kind, long seed, int width, int height, int rateFactor) {}

    private static final List<Clip> CLIPS = List.of(
            new Clip("reef-green", Scene.Kind.REEF_GREEN, 1, 960, 540, 19),
            new Clip("reef-blue", Scene.Kind.REEF_BLUE, 6, 960, 540, 20),
            new Clip("hazy-sea", Scene.Kind.HAZY_SEA, 3, 960, 540, 22),
            new Clip("thermal-sea", Scene.Kind.THERMAL_SEA, 4, 640, 512, 17));

    private GenerateClips() {}

    public static void main(String[] args) throws IOException {
        boolean withClear = args.length == 2 && args[1].equals("--clear");
        if ((args.length != 1 && !withClear) || args[0].startsWith("-")) {
            System.err.println(USAGE);
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (Clip clip : CLIPS) {
            System.err.println("Rendering " + clip.name());
            write(clip, folder, withClear);
        }
    }

    private static void write(Clip clip, Path folder, boolean withClear) throws IOException {
        Scene scene = new Scene(clip.kind(), clip.seed(), clip.width(), clip.height());
        List<String> rows = new ArrayList<>(List.of("frame,target,kind,x,y,width,height"));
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
                for (TargetBox target : footage.targets()) {
                    rows.add(row(frame, target));
                }
            }
        }
        Files.writeString(folder.resolve(clip.name() + ".targets.csv"), String.join("\n", rows) + "\n");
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
