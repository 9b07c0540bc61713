package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_make_writable;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfo;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.global.avdevice;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.FfmpegOptions;
import org.secchi.media.ffmpeg.Packet;
import org.secchi.media.ffmpeg.Platform;
import org.secchi.media.ffmpeg.SystemLibraries;

/** The cameras of this machine. Only this class loads avdevice, whose libraries a bare server lacks. */
public final class Devices {
    private static final Pattern V4L2_MODES =
            Pattern.compile("(?m)(?:Raw|Compressed) *: +(\\w+) +:.*: +((?:\\d+x\\d+ *)+|\\{.*})(?: *\\(.*\\))? *$");

    private static final Pattern AVFOUNDATION_MODES = Pattern.compile("(\\d+x\\d+)@\\[\\S+ (\\d+)[.,](\\d+)]fps");
    private static final double USUAL_RATE = 30;

    private static boolean loaded;

    private Devices() {}

    /** A camera, with the address that opens it and a line for each of its formats. */
    public record Listed(String address, String description, List<String> modes) {}

    private static synchronized void load() {
        Ffmpeg.load();
        try {
            if (!loaded) {
                avdevice.avdevice_register_all();
            }
            loaded = true;
        } catch (LinkageError e) {
            throw SecchiException.permanent("cannot load the libraries for cameras on this machine: "
                    + SystemLibraries.missingForDevices().orElse(e.getMessage()));
        }
    }

    static void checkBeforeOpening(Address.Device device) {
        if (device.driver().equals("v4l2") && !Files.exists(Path.of(device.name()))) {
            throw new SecchiException(
                    "cannot read " + device + ": no such camera is plugged in; secchi devices lists those that are");
        }
    }

    static AVInputFormat driver(String name) {
        load();
        AVInputFormat driver = av_find_input_format(name);
        if (Ffmpeg.isNull(driver)) {
            throw SecchiException.permanent(
                    "this system has no " + name + " devices; secchi devices lists its cameras");
        }
        return driver;
    }

    /** The camera's mode as options of its driver. */
    static Map<String, String> options(Address.Device device) {
        Map<String, String> options = new HashMap<>();
        device.mode()
                .forEach((key, value) -> options.put(
                        switch (key) {
                            case "size" -> "video_size";
                            case "fps" -> "framerate";
                            default -> device.driver().equals("v4l2") ? "input_format" : "pixel_format";
                        },
                        value));
        if (device.driver().equals("avfoundation")) {
            // No camera has this rate, and the driver lists the modes when it refuses one.
            options.putAll(avfoundationMode(queryLog(device.driver(), device.name(), "framerate", "9999"), device));
        }
        return options;
    }

    /**
     * Chooses the mode whose rate is nearest to the one in the address, or to 30, and of those the first. Left to
     * itself, the driver asks for 29.97, takes only a mode's highest rate, and may pair it with another mode's size.
     */
    static Map<String, String> avfoundationMode(String log, Address.Device device) {
        record Mode(String size, double rate) {}
        String[] fraction =
                device.mode().getOrDefault("fps", String.valueOf(USUAL_RATE)).split("/", -1);
        double wanted = Double.parseDouble(fraction[0]) / (fraction.length > 1 ? Double.parseDouble(fraction[1]) : 1);
        Optional<Mode> nearest = AVFOUNDATION_MODES
                .matcher(log)
                .results()
                .map(found -> new Mode(found.group(1), Double.parseDouble(found.group(2) + "." + found.group(3))))
                .filter(mode -> device.mode().getOrDefault("size", mode.size).equals(mode.size))
                .min(Comparator.comparingLong(mode -> Math.round(10 * Math.abs(mode.rate - wanted))));
        nearest.filter(mode -> device.mode().containsKey("fps") && Math.abs(mode.rate - wanted) > 0.5)
                .ifPresent(mode -> Log.warning(device + " has no mode of "
                        + device.mode().get("fps") + " frames a second, so it runs at " + Math.round(mode.rate)));
        return nearest.map(mode -> Map.of("video_size", mode.size, "framerate", String.valueOf(mode.rate)))
                .orElse(Map.of());
    }

    /** Copies a packet out of the driver's buffer, which goes away with the camera while viewers may still hold it. */
    static Packet copyOutOfDriver(Packet packet) {
        try (packet) {
            Packet copy = packet.share();
            Ffmpeg.check(av_packet_make_writable(copy.raw()), "cannot allocate a packet");
            return copy;
        }
    }

    public static List<Listed> list() {
        if (Platform.current() == Platform.MACOS) {
            // This driver names its cameras only in its log, and their modes only when one is refused.
            return Pattern.compile("(?m)\\[(\\d+)] (.*)$")
                    .matcher(
                            queryLog("avfoundation", "", "list_devices", "true").split("audio devices")[0])
                    .results()
                    .map(found -> new Listed("avfoundation:" + found.group(1), found.group(2), List.of()))
                    .toList();
        }
        String name = Platform.current() == Platform.WINDOWS ? "dshow" : "v4l2";
        List<Listed> cameras = new ArrayList<>();
        AVDeviceInfoList found = new AVDeviceInfoList(null);
        if (avdevice.avdevice_list_input_sources(driver(name), (String) null, null, found) > 0) {
            for (int i = 0; i < found.nb_devices(); i++) {
                cameras.add(describe(name, found.devices(i)));
            }
        }
        avdevice.avdevice_free_list_devices(found);
        return cameras;
    }

    private static Listed describe(String driver, AVDeviceInfo camera) {
        String description = camera.device_description().getString();
        if (driver.equals("v4l2")) {
            String path = camera.device_name().getString();
            return new Listed(path, description, v4l2Modes(queryLog(driver, path, "list_formats", "all")));
        }
        return new Listed(
                "dshow:" + description,
                description,
                queryLog(driver, "video=" + description, "list_options", "true")
                        .lines()
                        .filter(line -> line.contains("fps="))
                        .map(line -> line.replaceFirst("^\\[[^]]*] *", ""))
                        .distinct()
                        .toList());
    }

    static List<String> v4l2Modes(String log) {
        return V4L2_MODES
                .matcher(log)
                .results()
                .filter(found -> !found.group(1).equals("Unsupported"))
                .map(found ->
                        "format=" + found.group(1) + "  size=" + found.group(2).strip())
                .toList();
    }

    /** Opens a device with an option that makes it log a list and fail, and returns that log. */
    private static String queryLog(String driver, String device, String option, String value) {
        return Ffmpeg.captureLog(() -> {
            AVFormatContext context = new AVFormatContext(null);
            try (FfmpegOptions options = new FfmpegOptions(Map.of(option, value))) {
                if (avformat_open_input(context, device, driver(driver), options.dictionary()) >= 0) {
                    avformat_close_input(context);
                }
            }
        });
    }
}
