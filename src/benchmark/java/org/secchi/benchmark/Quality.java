package org.secchi.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.frame.Frame;
import org.secchi.kernel.WarmUp;
import org.secchi.testing.Frames;

/**
 * Prints the tables of docs/quality.md and draws a contact sheet of each set. The arguments are the folder for the
 * sheets and then the sets: a clip, a folder of pictures and clips, or a folder with the pairs {@code raw} and {@code GT}.
 * After {@code murk:} a set gets the faint-disk test instead, and after {@code clear:} the staged weather.
 */
public final class Quality {
    private static final int ROWS_OF_A_SHEET = 8;
    private static final int MOST_PICTURES = 100;
    private static final int VIEWS_OF_A_SET = 6;
    private static final int FRAMES_OF_A_CLIP = 150;

    private Quality() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2) {
            System.err.println("Give a folder for the contact sheets, and then the clips and folders to measure.");
            System.exit(2);
        }
        System.setProperty("java.awt.headless", "true");
        WarmUp.start().join();
        Path sheets = Files.createDirectories(Path.of(arguments[0]));
        List<ReferenceScores> pairs = new ArrayList<>();
        System.out.println(FaultTable.HEADING);
        Map<Path, List<Path>> murky = new LinkedHashMap<>();
        List<Path> clear = new ArrayList<>();
        for (String argument : List.of(arguments).subList(1, arguments.length)) {
            Path set = Path.of(argument.replaceFirst("^(murk|clear):", ""));
            if (argument.startsWith("murk:")) {
                murky.put(set, spread(files(set), VIEWS_OF_A_SET));
                continue;
            }
            if (argument.startsWith("clear:")) {
                clear.addAll(spread(files(set), VIEWS_OF_A_SET));
                continue;
            }
            boolean paired = Files.isDirectory(set.resolve("GT"));
            List<Path> files = files(paired ? set.resolve("raw") : set);
            List<Frame> pictures = new ArrayList<>();
            for (Path file : files.stream().filter(Quality::isClip).toList()) {
                List<Frame> clip = Frames.read(file, FRAMES_OF_A_CLIP);
                FaultTable.printClip(file, clip);
                VisibilityTables.drawStrip(clip, Frames.rate(file), sheets.resolve(file.getFileName() + ".strip.png"));
                ContactSheet.draw(spread(clip, 2), sheets.resolve(file.getFileName() + ".png"));
            }
            spread(files.stream().filter(file -> !isClip(file)).toList(), MOST_PICTURES)
                    .forEach(file -> pictures.add(Frames.first(file)));
            if (!pictures.isEmpty()) {
                FaultTable.printPictures(set, pictures);
                ContactSheet.draw(spread(pictures, ROWS_OF_A_SHEET), sheets.resolve(set.getFileName() + ".png"));
            }
            if (paired) {
                pairs.add(new ReferenceScores(
                        files.stream().map(Frames::first).toList(),
                        files.stream()
                                .map(file -> Frames.first(set.resolve("GT").resolve(file.getFileName())))
                                .toList()));
            }
        }
        if (!murky.isEmpty()) {
            VisibilityTables.printMurk(murky);
        }
        if (!clear.isEmpty()) {
            VisibilityTables.printWeather(clear, sheets);
        }
        pairs.forEach(ReferenceScores::print);
        DenoiseQuality.print();
    }

    private static List<Path> files(Path set) throws IOException {
        try (Stream<Path> files = Files.isDirectory(set) ? Files.list(set) : Stream.of(set)) {
            return files.filter(file -> isClip(file) || file.toString().matches("(?i).*\\.(png|jpe?g|bmp)"))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isClip(Path file) {
        return file.toString().matches("(?i).*\\.(mp4|avi|mkv|mov|ts)");
    }

    /** At most this many, evenly spaced. */
    static <T> List<T> spread(List<T> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(i * all.size() / count))
                .toList();
    }
}
