package org.secchi.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.secchi.media.Address;
import org.secchi.media.live.Camera;
import org.secchi.media.live.Remuxer;
import org.secchi.media.tls.Trust;
import org.secchi.server.camera.StreamSettings;

/**
 * One camera as the user named it.
 *
 * @param source where its video comes from, with the line that says so
 * @param own the settings that apply to it alone
 */
public record CameraEntry(String name, FlagValue source, List<FlagValue> own) {
    public static final List<String> KEYS = List.of("--source", "--user", "--password", "--push");

    private static final Pattern NAMED = Pattern.compile("(?s)([^=:/?]*)=(.*)");

    /** Parses {@code NAME=SOURCE}, or a source alone, which is then named by its number. */
    public static CameraEntry parse(String argument, int number) {
        Matcher named = NAMED.matcher(argument);
        return named.matches()
                ? new CameraEntry(named.group(1), new FlagValue("--source", named.group(2), ""), List.of())
                : new CameraEntry("cam" + number, new FlagValue("--source", argument, ""), List.of());
    }

    public CameraEntry with(FlagValue more) {
        return new CameraEntry(
                name, source, Stream.concat(own.stream(), Stream.of(more)).toList());
    }

    /** The camera's own settings override the file's general ones, and the command line overrides both. */
    public StreamSettings settings(List<FlagValue> general, List<FlagValue> commandLine) {
        Address address = checked(source, () -> {
            StreamSettings.checkName(name);
            return address();
        });
        List<FlagValue> flags = Stream.of(general, own, commandLine)
                .flatMap(List::stream)
                .filter(setting -> !KEYS.contains(setting.flag()))
                .toList();
        Trust trust = FlagValue.build(flags, CameraFlags::new, CameraFlags::trust);
        List<Address.Url> pushes = own.stream()
                .filter(setting -> setting.flag().equals("--push"))
                .map(push -> checked(push, () -> destination(push.value())).trusting(asFor(push, trust)))
                .toList();
        return FlagValue.build(
                flags,
                CameraFlags::new,
                filled -> filled.settings(name, address.trusting(asFor(source, trust)), pushes));
    }

    /** An error about a certificate quotes a key for an address in the settings file, and otherwise a flag. */
    private static Trust asFor(FlagValue address, Trust trust) {
        return trust.givenAs(address.location().isEmpty() ? Trust.Syntax.FLAG : Trust.Syntax.SETTINGS_FILE);
    }

    private Address address() {
        if (source.value().isBlank()) {
            throw new IllegalArgumentException("the camera " + name + " has no source");
        }
        Address address = Address.parse(source.value());
        Camera.check(address);
        if (value("--user").isEmpty() && value("--password").isEmpty()) {
            return address;
        }
        if (!(address instanceof Address.Url url)
                || value("--user").orElse(url.user()).isEmpty()) {
            throw new IllegalArgumentException("a login needs a user, a password and a source that is an address");
        }
        return url.withLogin(
                value("--user").orElse(url.user()),
                value("--password")
                        .orElseThrow(() ->
                                new IllegalArgumentException("the camera " + name + " has a user but no password")));
    }

    private Optional<String> value(String flag) {
        return own.stream()
                .filter(setting -> setting.flag().equals(flag))
                .map(FlagValue::value)
                .findFirst();
    }

    private static Address.Url destination(String text) {
        if (!(Address.parse(text) instanceof Address.Url url)) {
            throw new IllegalArgumentException(
                    "--push needs an rtsp, srt, rtmp, udp or rtp address; for files there is --record");
        }
        Remuxer.check(url);
        return url;
    }

    private static <T> T checked(FlagValue setting, Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw setting.withLocation(e);
        }
    }
}
