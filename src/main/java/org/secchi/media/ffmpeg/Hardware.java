package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_find_type_by_name;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.Suggestion;

/** Which video hardware to use. Whatever is chosen, software is the fallback where it does not work. */
public enum Hardware {
    /** Any that passes a probe. */
    AUTO("", "", ""),
    OFF("", "", ""),
    NVENC("nvenc", "cuda", "NVIDIA"),
    VAAPI("vaapi", "vaapi", "graphics"),
    /** Intel's decoder is reached through VAAPI or Direct3D, which keep each frame's side data and arrival time. */
    QSV("qsv", Platform.current() == Platform.WINDOWS ? "d3d11va" : "vaapi", "graphics"),
    V4L2("v4l2m2m", "", "V4L2 codec"),
    VIDEOTOOLBOX("videotoolbox", "videotoolbox", "VideoToolbox"),
    /** Any graphics device on Windows. It only decodes. */
    D3D11VA("", "d3d11va", "Direct3D");

    private static final Set<String> LOGGED = ConcurrentHashMap.newKeySet();

    private final String suffix;
    private final String deviceType;
    private final String deviceName;

    Hardware(String suffix, String deviceType, String deviceName) {
        this.suffix = suffix;
        this.deviceType = deviceType;
        this.deviceName = deviceName;
    }

    /** Throws IllegalArgumentException for an unknown name. */
    public static Hardware named(String name) {
        List<String> labels = Stream.of(values()).map(Hardware::label).toList();
        int index = labels.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new IllegalArgumentException(
                    "there is no --hardware '" + name + "'; " + Suggestion.advice(name, labels));
        }
        return values()[index];
    }

    /** Starts a new run, in which each line is logged once again. */
    public static void forgetLogged() {
        LOGGED.clear();
    }

    public static void logOnce(String line) {
        if (LOGGED.add(line)) {
            Log.info(line);
        }
    }

    private String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * The kinds that are worth probing. Their devices are looked for first, so that a machine without any loads no
     * drivers.
     */
    public List<Hardware> candidates() {
        if (this == AUTO) {
            return Stream.of(values()).filter(Hardware::isPresent).toList();
        }
        if (this != OFF && !isPresent()) {
            logOnce("--hardware " + label() + " finds no " + deviceName + " device here, so software does the work");
        }
        return isPresent() ? List.of(this) : List.of();
    }

    private boolean isPresent() {
        boolean windows = Platform.current() == Platform.WINDOWS;
        return switch (this) {
            case AUTO, OFF -> false;
            case NVENC -> windows || new File("/dev/nvidiactl").exists() || new File("/dev/dxg").exists();
            case VAAPI -> namesIn("/dev/dri").anyMatch(name -> name.startsWith("renderD"));
            case QSV -> windows || VAAPI.isPresent();
            case V4L2 -> namesIn("/sys/class/video4linux").anyMatch(Hardware::isCodec);
            case VIDEOTOOLBOX -> Platform.current() == Platform.MACOS;
            case D3D11VA -> windows;
        };
    }

    private static Stream<String> namesIn(String folder) {
        return Stream.ofNullable(new File(folder).list()).flatMap(Stream::of);
    }

    /** Cameras are V4L2 devices too. A codec has a name such as bcm2835-codec-encode. */
    private static boolean isCodec(String device) {
        try {
            return Files.readString(Path.of("/sys/class/video4linux", device, "name"))
                    .matches("(?is).*(enc|dec).*");
        } catch (IOException _) {
            return false;
        }
    }

    public boolean encodes() {
        return !suffix.isEmpty();
    }

    /** The kind that an encoder needs, by FFmpeg's name for it, or {@link #OFF}. */
    public static Hardware ofEncoder(String name) {
        return Stream.of(values())
                .filter(kind -> kind.encodes() && name.endsWith("_" + kind.suffix))
                .findFirst()
                .orElse(OFF);
    }

    /** FFmpeg's name for this hardware's encoder of the codec. For V4L2 it is the decoder's too. */
    public String nameFor(int codec) {
        return Ffmpeg.codecName(codec) + "_" + suffix;
    }

    /** The kind of device that FFmpeg's own decoders hand their work to. */
    public int deviceType() {
        return av_hwdevice_find_type_by_name(deviceType);
    }
}
