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
     * Parses the values into a flags object, where later values override earlier ones, and builds a result from it. An
     * error names the line that causes it, which is found by leaving out each value in turn.
     */
    public static <F, R> R build(List<FlagValue> values, Supplier<F> flags, Function<F, R> builder) {
        try {
            return parseAndBuild(values, flags, builder);
        } catch (IllegalArgumentException e) {
            Function<FlagValue, String> without = suspect -> errorMessage(
                    values.stream().filter(other -> !other.equals(suspect)).toList(), flags, builder);
            // Leaving out a valid line can raise a different error first, so prefer a line whose removal leaves no
            // error.
            throw Stream.concat(
                            values.reversed().stream()
                                    .filter(suspect -> without.apply(suspect).isEmpty()),
                            values.reversed().stream()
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

    private static <F, R> String errorMessage(List<FlagValue> values, Supplier<F> flags, Function<F, R> builder) {
        try {
            var _ = parseAndBuild(values, flags, builder);
            return "";
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        }
    }

    private static <F, R> R parseAndBuild(List<FlagValue> values, Supplier<F> flags, Function<F, R> builder) {
        F filled = flags.get();
        try {
            new CommandLine(filled)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(values.stream()
                            .map(setting -> setting.flag + "=" + setting.value)
                            .toArray(String[]::new));
        } catch (ParameterException e) {
            throw new IllegalArgumentException(
                    String.valueOf(e.getMessage()).replaceFirst("Invalid value for option '(.*?)'[^:]*:", "$1:"), e);
        }
        return builder.apply(filled);
    }
}
