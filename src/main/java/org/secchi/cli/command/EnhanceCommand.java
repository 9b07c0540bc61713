package org.secchi.cli.command;

import java.util.List;
import org.secchi.StandardOutput;
import org.secchi.batch.EnhanceRequest;
import org.secchi.batch.RunDispatcher;
import org.secchi.batch.RunResult;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.OutputFlags;
import org.secchi.cli.options.PictureFlags;
import org.secchi.cli.options.TrustFlags;
import org.secchi.cli.output.FileResultTable;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.Progress;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Address;
import org.secchi.media.live.Endpoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code secchi enhance}. */
@Command(
        name = "enhance",
        description = "Enhances a video, a picture, a folder of them or a live stream.",
        customSynopsis = "secchi enhance IN OUT [flags]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  secchi enhance dive.mp4 clear.mp4",
            "  secchi enhance dive.mp4 clear.mkv --method glhdf --strength 0.7 --codec ffv1",
            "  secchi enhance dive.mp4 part.mp4 --start 12:30 --duration 20 --split",
            "  secchi enhance dives/ clear/",
            "  secchi enhance dive.mp4 - --pixel-format bgr24 --size 640x360 --fps 5 | detector",
            "  secchi enhance rtsp://user:password@camera/main watch.mp4 --duration 600",
            "  secchi enhance rtsp://camera/main srt://127.0.0.1:9000 --method tashe --telemetry eme.jsonl",
            "",
            "Ctrl-C stops a run and leaves what it did playable. A folder's run goes on where it was."
        })
public final class EnhanceCommand implements Runnable {
    @Parameters(
            index = "0",
            paramLabel = "IN",
            description =
                    "A file, a folder, an rtsp, rtp, srt, udp, rtmp or http address, an .sdp file, a device, or - for Y4M on standard input.")
    private String input = "";

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description =
                    "A file, whose extension chooses the container; a folder; an rtsp, srt, rtmp, udp or rtp address; or - for Y4M or bare frames on standard output.")
    private String output = "";

    @Mixin
    private PictureFlags picture = new PictureFlags();

    @Mixin
    private OutputFlags flags = new OutputFlags();

    @Mixin
    private TrustFlags tls = new TrustFlags();

    private final Messages messages;
    private final StopSignal stop;

    public EnhanceCommand(Messages messages, StopSignal stop) {
        this.messages = messages;
        this.stop = stop;
    }

    @Override
    public void run() {
        Settings settings = picture.settings();
        PictureFlags.warnOfUnused(List.of(settings));
        EnhanceRequest request = flags.request(settings, stop);
        refuseLoop();
        // A pipe has nothing to complete, and its reader may have stalled, so a stop does not wait for it.
        Progress progress = new Progress(messages, output.equals("-") ? () -> {} : stop::outputHasBegun);
        RunResult result;
        try (progress) {
            result = new RunDispatcher(request, progress).run(input, output, tls.trust());
        }
        if (result.problem() instanceof StandardOutput.BrokenPipe) {
            return;
        }
        if (!result.files().isEmpty()) {
            String table = FileResultTable.of(result.files());
            if (request.printsTelemetry()) {
                messages.info(table.stripTrailing());
            } else {
                System.out.print(table);
            }
        }
        messages.info(progress.summary(result.location()));
        if (result.problem() != null) {
            throw result.problem();
        }
    }

    private void refuseLoop() {
        for (Endpoint target : Endpoint.ofOutput(Address.parse(output))) {
            if (Endpoint.ofSource(Address.parse(input)).stream().anyMatch(target::meets)) {
                throw new IllegalArgumentException("the output would loop back into the input, on port " + target.port()
                        + "; choose another address");
            }
        }
    }
}
