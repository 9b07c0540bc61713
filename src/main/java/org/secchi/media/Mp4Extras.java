package org.secchi.media;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.secchi.Log;
import org.secchi.SecchiException;

/** What an MP4 or MOV holds that FFmpeg does not read, and that an output therefore lacks. */
final class Mp4Extras {
    private static final String XMP_UUID = "\276\172\317\313\227\251\102\350";

    /** FFmpeg makes these links between tracks anew. */
    private static final Set<String> REBUILT_LINKS = Set.of("chap", "tmcd");

    private Mp4Extras() {}

    /** Names each for a warning. A file of another format has none. */
    static List<String> in(Path path) {
        if (!Files.isRegularFile(path)) {
            return List.of();
        }
        try (Arena arena = Arena.ofConfined();
                FileChannel file = FileChannel.open(path)) {
            return in(IsoBox.of(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size(), arena)));
        } catch (IOException e) {
            Log.debug("cannot look into " + path + ": " + SecchiException.reason(e));
            return List.of();
        }
    }

    static List<String> in(IsoBox file) {
        List<IsoBox> boxes = new ArrayList<>(file.children());
        file.all("moov").forEach(movie -> {
            boxes.addAll(movie.children());
            movie.all("udta").forEach(userData -> boxes.addAll(userData.children()));
        });
        return boxes.stream()
                .map(Mp4Extras::nameOf)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    private static Optional<String> nameOf(IsoBox box) {
        return Optional.ofNullable(
                switch (box.type()) {
                    case "XMP_" -> "the XMP";
                    case "uuid" -> box.text(0, XMP_UUID.length()).equals(XMP_UUID) ? "the XMP" : null;
                    case "HMMT" -> box.text(0, 4).equals("\0\0\0\0") ? null : "GoPro's HiLight marks";
                    case "GPMF" -> "GoPro's settings block";
                    case "gps " -> "the dash camera's GPS log";
                    case "inst", "sefd" -> "the camera's own data after the video";
                    case "trak" -> hasLinks(box) ? "the references between its tracks" : null;
                    default -> null;
                });
    }

    /** Those of a data track do not count: it is named in a warning of its own, or needs none. */
    private static boolean hasLinks(IsoBox track) {
        return track.all("mdia")
                        .flatMap(media -> media.all("hdlr"))
                        .anyMatch(handler -> handler.text(8, 4).matches("vide|soun|sbtl|subt|text"))
                && track.all("tref")
                        .flatMap(links -> links.children().stream())
                        .anyMatch(link -> !REBUILT_LINKS.contains(link.type()));
    }
}
