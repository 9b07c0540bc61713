package org.secchi.cli.options;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * One value of one flag, from the command line or the settings file.
 *
 * @param location the file and line, or "" for the command line
 */
public record FlagValue(String flag, String value, String location) {
    /**
     * Sets the flags, later settings over earlier ones, and makes something of them. An error is blamed on the line
     * without which it would not have come.
     */
    public static <F, R> R build(List<FlagValue> settings, Supplier<F> flags, Function<F, R> maker) {
        try {
            return parseAndBuild(settings, flags, maker);
        } catch (IllegalArgumentException e) {
            Function<FlagValue, String> without = suspect -> errorMessage(
                    settings.stream().filter(other -> !other.equals(suspect)).toList(), flags, maker);
            // Leaving out a sound line can bring another error ahead of this one, so a line that cures all comes first.
            throw Stream.concat(
                            settings.reversed().stream()
                                    .filter(suspect -> without.apply(suspect).isEmpty()),
                            settings.reversed().stream()
                                    .filter(suspect -> !without.apply(suspect).equals(e.getMessage())))
                    .findFirst()
                    .map(suspect -> suspect.withLocation(e))
                    .orElse(e);
        }
    }

    public IllegalArgumentException withLocation(IllegalArgumentException cause) {
        return location.isEmpty()
                ? cause
                : new IllegalArgumentException(
                        location + ": " + String.valueOf(cause.getMessage()).replaceAll("(?<![\\w-])--(?=[a-z])", ""),
                        cause);
    }

    private static <F, R> String errorMessage(List<FlagValue> settings, Supplier<F> flags, Function<F, R> maker) {
        try {
            var _ = parseAndBuild(settings, flags, maker);
            return "";
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private static <F, R> R parseAndBuild(List<FlagValue> settings, Supplier<F> flags, Function<F, R> maker) {
        F filled = flags.get();
        try {
            new CommandLine(filled)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(settings.stream()
                            .map(setting -> setting.flag + "=" + setting.value)
                            .toArray(String[]::new));
        } catch (ParameterException e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage()).replaceFirst("Invalid value for option '(.*?)'[^:]*:", "$1:"), e);
        }
        return maker.apply(filled);
    }
}
