package org.secchi.cli;

import java.nio.file.Path;
import java.util.List;
import org.secchi.server.ServiceSettings;
import picocli.CommandLine.Command;

/** {@code secchi demo}. */
@Command(
        name = "demo",
        description = "Serves the bundled clips as live cameras. Open the address that it prints.",
        customSynopsis = "secchi demo [flags]",
        sortOptions = false)
final class DemoCommand extends ServiceCommand {
    private static final List<String> CLIPS = List.of("reef-green", "reef-blue", "hazy-sea", "thermal-sea");

    DemoCommand(Messages messages, Interruption interruption) {
        super(messages, interruption);
    }

    @Override
    public void run() {
        Path folder = Path.of(System.getProperty("secchi.clips", "test-videos"));
        List<CameraEntry> cameras = CLIPS.stream()
                .map(clip -> new CameraEntry(
                        clip,
                        new Setting("--source", folder.resolve(clip + ".mp4").toString(), ""),
                        List.of()))
                .toList();
        serve(settings(new SettingsFile.Contents(List.of(), cameras), System.getenv()));
    }

    @Override
    List<String> announce(ServiceSettings settings, String rtspBase) {
        return List.of("Open that address in a browser. Ctrl-C stops the demo.");
    }
}
