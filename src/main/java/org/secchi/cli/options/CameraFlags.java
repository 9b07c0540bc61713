package org.secchi.cli.options;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.secchi.Suggestion;
import org.secchi.media.Address;
import org.secchi.media.connect.RtspTransport;
import org.secchi.media.tls.Trust;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.fanout.Feed;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The service's flags that the settings file can also set for each camera. */
public final class CameraFlags {
    private static final double MAX_SECONDS = Duration.ofDays(1).toSeconds();

    @Mixin
    private PictureFlags picture = new PictureFlags();

    @Mixin
    private EncoderFlags encoder = new EncoderFlags();

    @Mixin
    private TrustFlags tls = new TrustFlags();

    @Option(
            names = "--rtsp-transport",
            paramLabel = "auto|tcp|udp",
            description = "How RTSP cameras send their video. Default: auto, which is TCP, or UDP where that fails.")
    private String transport = "auto";

    @Option(
            names = "--stall-timeout",
            paramLabel = "SECONDS",
            converter = Converters.ToDecimal.class,
            description = "How long a camera may send no picture. Default: 1.5.")
    private double stallTimeout = 1.5;

    @Option(
            names = "--record-streams",
            paramLabel = "WHICH",
            description = "What a recording keeps: enhanced (default), raw or both.")
    private String recorded = "enhanced";

    @Option(
            names = "--segment",
            paramLabel = "SECONDS",
            converter = Converters.ToDecimal.class,
            description = "The length of each file of a recording. Default: 300.")
    private double segment = 300;

    Trust trust() {
        return tls.trust();
    }

    StreamSettings settings(String name, Address source, List<Address.Url> pushes) {
        List<Feed> feeds =
                switch (choice("--record-streams", recorded, "enhanced", "raw", "both")) {
                    case "enhanced" -> List.of(Feed.ENHANCED);
                    case "raw" -> List.of(Feed.RAW);
                    default -> List.of(Feed.ENHANCED, Feed.RAW);
                };
        return new StreamSettings(
                name,
                source,
                RtspTransport.valueOf(choice("--rtsp-transport", transport, "auto", "tcp", "udp")
                        .toUpperCase(Locale.ROOT)),
                seconds("--stall-timeout", stallTimeout, 0.3),
                picture.settings(),
                encoder.encoding(),
                pushes,
                feeds,
                seconds("--segment", segment, 1));
    }

    private static String choice(String flag, String given, String... choices) {
        String lowered = given.toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(lowered)) {
            throw new IllegalArgumentException(
                    "there is no " + flag + " '" + given + "'; " + Suggestion.advice(given, List.of(choices)));
        }
        return lowered;
    }

    static Duration seconds(String flag, double seconds, double least) {
        if (seconds < least || seconds > MAX_SECONDS) {
            throw new IllegalArgumentException(
                    flag + " must be from " + least + " to " + (long) MAX_SECONDS + " seconds, not " + seconds);
        }
        return Duration.ofMillis(Math.round(seconds * 1000));
    }
}
