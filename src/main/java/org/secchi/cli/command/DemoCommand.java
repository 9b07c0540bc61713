package org.secchi.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.CameraEntry;
import org.secchi.cli.options.FlagValue;
import org.secchi.cli.options.SettingsFile;
import org.secchi.cli.output.Messages;
import org.secchi.server.ServiceSettings;
import picocli.CommandLine.Command;

/** {@code secchi demo}. */
@Command(
        name = "demo",
        description = "Serves five bundled clips as live cameras. Open the address that it prints.",
        customSynopsis = "secchi demo [flags]",
        sortOptions = false)
public final class DemoCommand extends ServiceCommand {
    private record DemoCamera(String name, String clip) {}

    private static final List<DemoCamera> CAMERAS = List.of(
            new DemoCamera("reef-green", "reef-green.mp4"),
            new DemoCamera("silt-cloud", "silt-cloud.mp4"),
            new DemoCamera("hazy-sea", "rolling-sea.mp4"),
            new DemoCamera("thermal-sea", "thermal-sea.mp4"),
            new DemoCamera("marine-snow", "marine-snow.mp4"));

    public DemoCommand(Messages messages, StopSignal stop) {
        super(messages, stop);
    }

    @Override
    public void run() {
        Path folder = Path.of(System.getProperty("secchi.clips", "test-videos"));
        List<CameraEntry> cameras = CAMERAS.stream()
                .map(camera -> new CameraEntry(
                        camera.name(),
                        new FlagValue("--source", folder.resolve(camera.clip()).toString(), ""),
                        List.of()))
                .toList();
        serve(settings(new SettingsFile.Contents(List.of(), cameras), System.getenv()));
    }

    @Override
    List<String> startupMessages(ServiceSettings settings, String rtspBase) {
        return List.of("Open that address in a browser. Ctrl-C stops the demo.");
    }
}
