package org.secchi.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.secchi.Log;
import org.secchi.media.Address;
import org.secchi.media.input.ContentProbe;

/**
 * The pictures and videos among a folder's files, and the files that are skipped. A file with an unknown extension is
 * judged by its content, so that what can be enhanced alone is not skipped in a folder.
 */
public record Footage(List<Path> files, List<Path> skipped) {
    /** Cameras' small copies of their own footage, and downloads that are under way. */
    private static final Set<String> NEVER_WANTED =
            Set.of("lrv", "lrf", "thm", "part", "partial", "filepart", "crdownload");

    private static final int MOST_NAMED = 20;

    /** A video's subtitle files are in neither list, since they go along with it. */
    public static Footage among(List<Path> all) {
        Map<Boolean, List<Path>> split = all.stream().collect(Collectors.partitioningBy(Footage::isWanted));
        List<Path> files = split.getOrDefault(true, List.of());
        Set<Path> videoStems = files.stream()
                .filter(file -> !new Address.Local(file).isPicture())
                .map(file -> Folders.withExtension(file, ""))
                .collect(Collectors.toSet());
        return new Footage(
                files,
                split.getOrDefault(false, List.of()).stream()
                        .filter(file -> !(Subtitles.isSubtitleFile(file)
                                && videoStems.contains(Folders.withExtension(file, ""))))
                        .toList());
    }

    private static boolean isWanted(Path path) {
        Address.Local file = new Address.Local(path);
        return file.isFootage()
                || (!NEVER_WANTED.contains(file.extension()) && !file.isRawPhoto() && ContentProbe.findsVideo(file));
    }

    /** Names the skipped files in one warning. Those that do not fit are counted, and named with --verbose. */
    public void warnOfSkipped(Path folder, String wanted) {
        if (skipped.isEmpty()) {
            return;
        }
        List<String> names = skipped.stream()
                .map(file -> folder.relativize(file).toString().replaceAll("\\p{Cntrl}", "?"))
                .toList();
        String rest = skipped.stream()
                .skip(MOST_NAMED)
                .collect(Collectors.groupingBy(FileNames::extensionOf, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(kind -> kind.getValue() + " " + (kind.getKey().isEmpty() ? "without extension" : kind.getKey()))
                .collect(Collectors.joining(", "));
        Log.warning("skipped, as they are not " + wanted + ": "
                + String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (rest.isEmpty() ? "" : ", and more that --verbose names (" + rest + ")"));
        names.stream().skip(MOST_NAMED).forEach(name -> Log.debug("skipped " + name));
    }
}
