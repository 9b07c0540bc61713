package org.secchi.server.record;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.secchi.SecchiException;

/**
 * Remembers where a folder's disk is mounted, so that the folder is not made again on the disk underneath. It goes by
 * the mount point and not by the device, whose number may change when the disk comes back.
 */
final class RecordingDisk {
    private static final Path MOUNTED = Path.of("/proc/self/mounts");
    private static final Pattern OCTAL_ESCAPE = Pattern.compile("\\\\([0-3][0-7]{2})");

    /** @param depth how many file systems are mounted there, one over the other */
    private record Mount(Path point, int depth) {}

    private final Path folder;
    private Optional<Mount> expected;

    /** A disk that {@code fstab} lists for the folder is expected even if it is away now, as after a restart. */
    RecordingDisk(Path folder, Path fstab) {
        this.folder = folder;
        Path real = realPath(folder);
        Optional<Mount> present = deepest(mountPoints(real), real);
        expected = deepest(pointsIn(fstab), real)
                .filter(listed -> present.isPresent()
                        && listed.point().getNameCount() > present.get().point().getNameCount())
                .map(listed -> new Mount(listed.point(), 1))
                .or(() -> present);
    }

    /** Throws SecchiException while the disk is away. A disk that was mounted since the last check is now expected. */
    synchronized void check() {
        Path real = realPath(folder);
        List<Path> points = mountPoints(real);
        expected.filter(mount -> Collections.frequency(points, mount.point()) < mount.depth())
                .ifPresent(mount -> {
                    throw new SecchiException(
                            "cannot record to " + folder + ": the disk at " + mount.point() + " is not mounted");
                });
        expected = deepest(points, real);
    }

    private static Optional<Mount> deepest(List<Path> points, Path real) {
        return points.stream()
                .filter(real::startsWith)
                .max(Comparator.comparing(Path::getNameCount))
                .map(point -> new Mount(point, Collections.frequency(points, point)));
    }

    /** Where the system has no table of them, they are the folders above the path at which the file system changes. */
    private static List<Path> mountPoints(Path real) {
        List<Path> points = new ArrayList<>(pointsIn(MOUNTED));
        if (points.isEmpty()) {
            for (Path at = real; at != null; at = at.getParent()) {
                if (isMountPoint(at)) {
                    points.add(at);
                }
            }
        }
        return points;
    }

    private static boolean isMountPoint(Path at) {
        try {
            return at.getParent() == null || !Files.getFileStore(at).equals(Files.getFileStore(at.getParent()));
        } catch (IOException _) {
            return false;
        }
    }

    /** The mount points of a table in the format of fstab(5). There are none if it cannot be read. */
    private static List<Path> pointsIn(Path table) {
        try {
            return new String(Files.readAllBytes(table), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.strip().split("\\s+"))
                    .filter(fields -> fields.length > 1 && !fields[0].startsWith("#") && fields[1].startsWith("/"))
                    .map(fields -> Path.of(OCTAL_ESCAPE
                            .matcher(fields[1])
                            .replaceAll(escape ->
                                    Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 8))))))
                    .toList();
        } catch (IOException _) {
            return List.of();
        }
    }

    /** Follows the links in as much of the path as exists. */
    private static Path realPath(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException _) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : realPath(parent)
                            .resolve(Objects.requireNonNull(absolute.getFileName()))
                            .normalize();
        }
    }
}
