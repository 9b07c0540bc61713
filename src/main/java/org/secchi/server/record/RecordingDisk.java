package org.secchi.server.record;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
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

    private final Path folder;

    /** The mount points as of the last good check. One is listed again for each file system that is mounted over it. */
    private final List<Path> expected = new ArrayList<>();

    /**
     * A disk that {@code fstab} lists is expected even if it is away now, as after a restart. On Linux this does not touch
     * the folder, so a disk that hangs does not hold up the start.
     */
    RecordingDisk(Path folder, Path fstab) {
        this.folder = folder;
        expected.addAll(mountPoints());
        pointsIn(fstab).stream().filter(point -> !expected.contains(point)).forEach(expected::add);
    }

    /** Throws SecchiException while the disk is away. A disk that was mounted since the last check is now expected. */
    synchronized void check() {
        Path real = realPath(folder);
        List<Path> present = mountPoints();
        expected.stream()
                .filter(real::startsWith)
                .max(Comparator.comparing(Path::getNameCount))
                .filter(point -> Collections.frequency(present, point) < Collections.frequency(expected, point))
                .ifPresent(point -> {
                    throw new SecchiException(
                            "cannot record to " + folder + ": the disk at " + point + " is not mounted");
                });
        expected.clear();
        expected.addAll(present);
    }

    /** Where the system has no table of them, they are the folders above this one at which the file system changes. */
    private List<Path> mountPoints() {
        List<Path> points = new ArrayList<>(pointsIn(MOUNTED));
        if (points.isEmpty()) {
            for (Path at = realPath(folder); at != null; at = at.getParent()) {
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
                    .flatMap(fields -> pathOf(fields[1]).stream())
                    .toList();
        } catch (IOException _) {
            return List.of();
        }
    }

    /** A name that this locale cannot spell is left out. It is some other disk's, since the folder's could be spelt. */
    private static Optional<Path> pathOf(String field) {
        try {
            return Optional.of(Path.of(OCTAL_ESCAPE
                    .matcher(field)
                    .replaceAll(escape ->
                            Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 8))))));
        } catch (InvalidPathException _) {
            return Optional.empty();
        }
    }

    /** Follows the links in the path, even one that leads to where a disk used to be. */
    private static Path realPath(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (NoSuchFileException _) {
            Path parent = absolute.getParent();
            if (parent == null) {
                return absolute;
            }
            try {
                return realPath(parent.resolve(Files.readSymbolicLink(absolute)));
            } catch (IOException _) {
                return realPath(parent)
                        .resolve(Objects.requireNonNull(absolute.getFileName()))
                        .normalize();
            }
        } catch (IOException _) {
            return absolute;
        }
    }
}
