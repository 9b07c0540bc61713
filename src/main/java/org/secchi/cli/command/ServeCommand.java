package org.secchi.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.CameraEntry;
import org.secchi.cli.options.FlagValue;
import org.secchi.cli.options.SettingsFile;
import org.secchi.cli.options.SettingsText;
import org.secchi.cli.output.Messages;
import org.secchi.server.ServiceSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code secchi serve}. */
@Command(
        name = "serve",
        description = "Enhances live cameras, and serves them to a web page and over RTSP.",
        customSynopsis = "secchi serve [NAME=SOURCE...] [--config FILE] [flags]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  secchi serve rov=rtp://0.0.0.0:5600",
            "  secchi serve bow=rtsp://user:password@camera/main usb=/dev/video0 --record dives",
            "  SECCHI_PASSWORD=... secchi serve --config secchi.yml --bind 0.0.0.0"
        })
public final class ServeCommand extends ServiceCommand {
    @Parameters(
            paramLabel = "NAME=SOURCE",
            description =
                    "An rtsp, rtp, srt, udp, rtmp or http address, an .sdp file, a device such as /dev/video0, or a file to loop.")
    private List<String> cameras = new ArrayList<>();

    @Option(names = "--config", paramLabel = "FILE", description = "YAML settings, with the same names as the flags.")
    private @Nullable Path config;

    @Option(names = "--check", description = "Print the settings that would apply, and start nothing.")
    private boolean check;

    @Option(
            names = "--push",
            paramLabel = "NAME=URL",
            description = "Also send a camera's enhanced stream to an rtsp, srt, rtmp, udp or rtp address.")
    private List<String> pushes = new ArrayList<>();

    public ServeCommand(Messages messages, StopSignal stop) {
        super(messages, stop);
    }

    @Override
    public void run() {
        ServiceSettings settings = settings(System.getenv());
        if (check) {
            System.out.print(SettingsText.of(settings));
        } else {
            serve(settings);
        }
    }

    ServiceSettings settings(Map<String, String> environment) {
        SettingsFile.Contents file = config == null
                ? new SettingsFile.Contents(List.of(), List.of())
                : new SettingsFile(config, environment).read();
        List<CameraEntry> all = new ArrayList<>(file.cameras());
        cameras.forEach(argument -> all.add(CameraEntry.parse(argument, all.size() + 1)));
        if (all.isEmpty()) {
            throw new IllegalArgumentException(
                    "name a camera, as in secchi serve rov=rtp://0.0.0.0:5600 or under cameras in a --config file, or try secchi demo");
        }
        pushes.forEach(push -> addPush(push, all));
        return settings(new SettingsFile.Contents(file.settings(), all), environment);
    }

    private static void addPush(String argument, List<CameraEntry> all) {
        CameraEntry push = CameraEntry.parse(argument, 0);
        boolean unnamed = push.source().value().equals(argument);
        int index = IntStream.range(0, all.size())
                .filter(i -> unnamed ? all.size() == 1 : all.get(i).name().equalsIgnoreCase(push.name()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--push takes NAME=URL, with one of these names: "
                        + all.stream().map(CameraEntry::name).collect(Collectors.joining(", "))));
        all.set(index, all.get(index).with(new FlagValue("--push", push.source().value(), "")));
    }

    @Override
    List<String> startupMessages(ServiceSettings settings, String rtspBase) {
        return settings.cameras().stream()
                .map(stream -> "Serving " + stream.source() + " at " + rtspBase + stream.name())
                .toList();
    }
}
