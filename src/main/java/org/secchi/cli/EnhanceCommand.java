package org.secchi.cli;

import org.secchi.StandardOutput;
import org.secchi.batch.Enhancement;
import org.secchi.batch.Outcome;
import org.secchi.batch.Request;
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
final class EnhanceCommand implements Runnable {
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
    private DetectorFlags detector = new DetectorFlags();

    @Mixin
    private OutputFlags flags = new OutputFlags();

    private final Messages messages;
    private final Interruption interruption;

    EnhanceCommand(Messages messages, Interruption interruption) {
        this.messages = messages;
        this.interruption = interruption;
    }

    @Override
    public void run() {
        Request request = flags.request(picture.settings(messages::warning), detector.aim(), interruption);
        // A pipe has nothing to complete, and its reader may have stalled, so a stop does not wait for it.
        Progress progress = new Progress(messages, output.equals("-") ? () -> {} : interruption::outputHasBegun);
        Outcome outcome;
        try (progress) {
            outcome = new Enhancement(request, progress).run(input, output);
        }
        if (outcome.problem() instanceof StandardOutput.ReaderLeft) {
            return;
        }
        if (!outcome.receipts().isEmpty()) {
            String table = ReceiptTable.of(outcome.receipts());
            if (request.printsTelemetry()) {
                messages.say(table.stripTrailing());
            } else {
                System.out.print(table);
            }
        }
        messages.say(progress.summary(outcome.location()));
        if (outcome.problem() != null) {
            throw outcome.problem();
        }
    }
}
