package org.secchi.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.testing.Await;
import org.secchi.testing.Needs;
import org.secchi.testing.Program;

/** Time and peak memory of {@code secchi enhance} for ten times the video and ten times the files. Linux only. */
public final class LongRuns {
    private LongRuns() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of("target/endurance"));
        String clip = Needs.clip("reef-green.mp4").toString();
        ffmpeg(folder, "-i", clip, "-f lavfi -i sine -shortest -s 640x360 -preset ultrafast clip.mp4");
        ffmpeg(folder, "-i", "clip.mp4", "-t 0.3 -s 320x180 0.mov -frames:v 1 1.jpg");
        System.out.println("| Input | Time | Peak resident memory |\n|---|---|---|");
        for (int minutes : new int[] {1, 10}) {
            ffmpeg(folder, "-stream_loop -1 -i", "clip.mp4", "-c copy -t " + 60 * minutes + " long.mp4");
            measure(folder, minutes + " min of 640×360 with sound", "long.mp4", "out.mp4");
        }
        for (int files : new int[] {100, 1000, 4000}) {
            Path tree = Files.createDirectories(folder.resolve("in" + files));
            for (int i = 0; i < files; i++) {
                String name = i % 2 == 0 ? "0.mov" : "1.jpg";
                Files.copy(folder.resolve(name), tree.resolve(i + "-" + name), StandardCopyOption.REPLACE_EXISTING);
            }
            measure(folder, files + " files, half of them short videos", "in" + files, "out");
        }
    }

    private static void ffmpeg(Path folder, String before, String input, String after) {
        List<String> command = new ArrayList<>(List.of(("ffmpeg -v error -y " + before).split(" ")));
        command.add(input);
        command.addAll(List.of(after.split(" ")));
        try (Program run = new Program(folder, Map.of(), command)) {
            run.succeeded();
        }
    }

    private static void measure(Path folder, String title, String in, String out) {
        String launcher = Path.of("secchi").toAbsolutePath().toString();
        try (Program build = new Program(folder, Map.of(), List.of(launcher, "--version"))) {
            build.succeeded();
        }
        long start = System.nanoTime();
        long kilobytes = 0;
        try (Program run = new Program(
                folder, Map.of(), List.of(launcher, "enhance", in, out, "--overwrite", "--preset", "ultrafast"))) {
            while (ProcessHandle.of(run.pid()).isPresent()) {
                kilobytes = Math.max(kilobytes, peakOf(run.pid()));
                Await.pause(0.1);
            }
            run.succeeded();
        }
        System.out.printf(
                Locale.ROOT, "| %s | %.1f s | %d MB |%n", title, (System.nanoTime() - start) / 1e9, kilobytes / 1024);
    }

    private static long peakOf(long pid) {
        try {
            Matcher peak =
                    Pattern.compile("VmHWM:\\s*(\\d+)").matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) : 0;
        } catch (IOException _) {
            // It has just ended.
            return 0;
        }
    }
}
