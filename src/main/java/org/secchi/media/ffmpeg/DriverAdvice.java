package org.secchi.media.ffmpeg;

import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what keeps a machine's video hardware from working, where its user can mend that. */
public final class DriverAdvice {
    private DriverAdvice() {}

    /** The fault is what FFmpeg said of the failure. */
    public static Optional<String> of(Hardware kind, String fault) {
        return switch (kind) {
            case NVENC -> ofNvidia(fault);
            case VAAPI, QSV -> Platform.current() == Platform.LINUX ? ofGraphics(fault) : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static Optional<String> ofNvidia(String fault) {
        if (fault.contains("required nvenc API version")) {
            return Optional.of("NVENC needs NVIDIA's driver 570 or newer");
        }
        // Without the device, the library is not what is missing.
        return Optional.of("NVENC needs NVIDIA's libraries; on Debian: sudo apt-get install libcuda1 libnvidia-encode1")
                .filter(_ -> fault.matches("(?s).*Cannot load lib(cuda|nvidia-encode).*")
                        && Hardware.AUTO.candidates().contains(Hardware.NVENC));
    }

    private static Optional<String> ofGraphics(String fault) {
        List<File> devices = Stream.ofNullable(new File("/dev/dri").listFiles())
                .flatMap(Stream::of)
                .filter(device -> device.getName().startsWith("renderD"))
                .toList();
        return devices.isEmpty()
                ? Optional.empty()
                : ofGraphics(fault, devices.stream().anyMatch(File::canWrite), SystemLibraries.hasLibva());
    }

    static Optional<String> ofGraphics(String fault, boolean mayOpenDevice, boolean hasLibva) {
        if (!mayOpenDevice) {
            return Optional.of("this user may not open the graphics device in /dev/dri; add it to the group render");
        }
        return Optional.of("VAAPI and Quick Sync need the system's libva and a driver; on Debian: sudo apt-get install"
                        + " libva-drm2 va-driver-all")
                .filter(_ -> !hasLibva || fault.contains("Failed to initialise VAAPI connection"));
    }
}
