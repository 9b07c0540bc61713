package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.StandardError;
import org.secchi.testing.Manual;

class DocumentedFlagsTest {
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

    /** A command with its flags, up to the end of its line, of its quotation or of its part of a pipe. */
    private static final Pattern COMMAND = Pattern.compile("(?<![\\w-])secchi ([a-z]+) ([^\n`|;#]*)");

    /** Flags of other programs that the text names on their own. */
    private static final Set<String> FOREIGN =
            Set.of("--clear", "--add-modules", "--enable-native-access", "--profile");

    private final Map<String, Set<String>> flags = new Main()
                    .commands(
                            new String[0], new Messages(new StandardError(System.err, 0), List.of()), new StopSignal())
                    .getSubcommands()
                    .entrySet()
                    .stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey,
                            command -> command.getValue()
                                    .getCommandSpec()
                                    .optionsMap()
                                    .keySet()));

    private static List<String> flagsIn(String text) {
        return FLAG.matcher(text).results().map(MatchResult::group).toList();
    }

    @Test
    void everyCommandInTheManualHasTheFlagsThatItIsGiven() throws IOException {
        for (Path page : Manual.pages()) {
            for (MatchResult command :
                    COMMAND.matcher(Files.readString(page)).results().toList()) {
                assertThat(flagsIn(command.group(2)))
                        .as(page + ": " + command.group())
                        .isSubsetOf(flags.getOrDefault(command.group(1), Set.of()));
            }
        }
    }

    @Test
    void everyFlagThatTheManualNamesExistsAndEveryFlagIsNamed() throws IOException {
        Set<String> named = new TreeSet<>();
        Set<String> anywhere = new TreeSet<>();
        for (Path page : Manual.pages()) {
            String text = Files.readString(page);
            Pattern.compile("`(--[^`]*)`")
                    .matcher(text)
                    .results()
                    .forEach(quoted -> named.addAll(flagsIn(quoted.group(1))));
            anywhere.addAll(flagsIn(text));
        }
        named.removeAll(FOREIGN);
        Set<String> all = flags.values().stream()
                .flatMap(Set::stream)
                .filter(flag -> flag.startsWith("--"))
                .collect(Collectors.toSet());
        assertThat(named).isSubsetOf(all);
        assertThat(all).isSubsetOf(anywhere);
    }
}
