package org.secchi.cli.command;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.cli.StopSignal;
import org.secchi.cli.options.CameraEntry;
import org.secchi.cli.options.CameraFlags;
import org.secchi.cli.options.FlagValue;
import org.secchi.cli.options.PictureFlags;
import org.secchi.cli.options.ServiceFlags;
import org.secchi.cli.options.SettingsFile;
import org.secchi.cli.output.Messages;
import org.secchi.server.FeedbackLoops;
import org.secchi.server.Service;
import org.secchi.server.ServiceSettings;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.camera.Streams;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The base of {@code serve} and {@code demo}: it resolves the settings, and runs the service until it is stopped. */
abstract class ServiceCommand implements Runnable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    // These two mixins provide only the help and the syntax. Their values are parsed again, on top of the file's.
    @Mixin
    ServiceFlags service = new ServiceFlags();

    @Mixin
    CameraFlags camera = new CameraFlags();

    private final Messages messages;
    private final StopSignal stop;

    ServiceCommand(Messages messages, StopSignal stop) {
        this.messages = messages;
        this.stop = stop;
    }

    /** The command line's flags override the file's settings. */
    ServiceSettings settings(SettingsFile.Contents file, Map<String, String> environment) {
        SettingsFile.Contents given = new SettingsFile.Contents(givenFlags(), List.of());

        Set<String> names = new HashSet<>();
        List<StreamSettings> cameras = new ArrayList<>();
        for (CameraEntry entry : file.cameras()) {
            cameras.add(entry.settings(
                    file.valuesOf(SettingsFile.CAMERA_FLAGS), given.valuesOf(SettingsFile.CAMERA_FLAGS)));
            if (!names.add(Streams.key(entry.name()))) {
                throw entry.source()
                        .withLocation(new IllegalArgumentException("two cameras are named " + entry.name()));
            }
        }
        PictureFlags.warnOfUnused(cameras.stream().map(StreamSettings::picture).toList());
        List<FlagValue> flags = Stream.of(file, given)
                .flatMap(contents -> contents.valuesOf(SettingsFile.SERVICE_FLAGS).stream())
                .toList();
        ServiceSettings settings = FlagValue.build(
                flags,
                ServiceFlags::new,
                filled -> filled.settings(environment.getOrDefault("SECCHI_PASSWORD", ""), cameras));
        FeedbackLoops.refuse(settings);
        Optional.ofNullable(settings.access().tls())
                .flatMap(tls -> tls.validityWarning(Instant.now()))
                .ifPresent(Log::warning);
        return settings;
    }

    private List<FlagValue> givenFlags() {
        List<FlagValue> given = new ArrayList<>();
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
            List<String> values = option.type() == boolean.class
                    ? List.of(option.<Boolean>getValue().toString())
                    : option.originalStringValues();
            values.forEach(value -> given.add(new FlagValue(option.longestName(), value, "")));
        }
        return given;
    }

    void serve(ServiceSettings settings) {
        // The libraries' own log would repeat our errors with stack traces.
        System.getProperties()
                .putIfAbsent(
                        "org.slf4j.simpleLogger.defaultLogLevel",
                        spec.root().findOption("--verbose").<Boolean>getValue() ? "info" : "off");
        try (Log.Scope _ = Log.install(withTime(Log.handler()));
                Service running = new Service(settings, stop::outputHasBegun)) {
            String host = reachableHost(settings.bind());
            System.out.println(settings.access().scheme("http") + "://" + host + ":" + running.httpPort() + "/");
            startupMessages(settings, settings.access().scheme("rtsp") + "://" + host + ":" + running.rtspPort() + "/")
                    .forEach(messages::info);
            stop.await();
        }
    }

    /** The service's log is a list of events, so each line starts with its time. */
    private static Log.Handler withTime(Log.Handler next) {
        return (level, message) -> next.publish(
                level == Log.Level.DEBUG ? level : Log.Level.INFO, TIME.format(Instant.now()) + " " + message);
    }

    /** The lines to print after the page's address. */
    abstract List<String> startupMessages(ServiceSettings settings, String rtspBase);

    private static String reachableHost(InetAddress bind) {
        InetAddress address = bind;
        if (bind.isAnyLocalAddress()) {
            try {
                address = NetworkInterface.networkInterfaces()
                        .sorted(Comparator.comparing(NetworkInterface::getIndex))
                        .flatMap(NetworkInterface::inetAddresses)
                        .filter(own -> own instanceof Inet4Address && !own.isLoopbackAddress())
                        .findFirst()
                        .orElse(InetAddress.getLoopbackAddress());
            } catch (SocketException _) {
                address = InetAddress.getLoopbackAddress();
            }
        }
        return address.getHostAddress().contains(":") ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }
}
