package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.StandardError;

/**
 * A finished command that ran in the tests' own JVM, which saves the two seconds of a start. Signals, pipes and the
 * launcher itself need a process.
 */
public record InProcessRun(int exitCode, String out, String err) {
    private static final Pattern TAKES_NO_PATH =
            Pattern.compile("--(?!telemetry|out$|overwrite|exact|split|look-ahead|verbose|detect$).*");

    /** The arguments are split at spaces, and any more are passed as they are. Paths are within the folder. */
    public static InProcessRun secchi(Path folder, String arguments, String... more) {
        List<String> words =
                Stream.concat(Stream.of(arguments.split(" ")), Stream.of(more)).toList();
        String[] resolved = IntStream.range(0, words.size())
                .mapToObj(i -> i == 0
                                || words.get(i).matches("[-/].*|.*://.*")
                                || TAKES_NO_PATH.matcher(words.get(i - 1)).matches()
                        ? words.get(i)
                        : folder + "/" + words.get(i))
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream realOut = System.out;
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        try {
            Messages messages = new Messages(
                    new StandardError(new PrintStream(err, true, StandardCharsets.UTF_8), 0), List.of(resolved));
            int code = new Main().run(resolved, messages, new StopSignal());
            return new InProcessRun(
                    code,
                    out.toString(StandardCharsets.UTF_8).replace(folder + "/", ""),
                    err.toString(StandardCharsets.UTF_8).replace(folder + "/", ""));
        } finally {
            System.setOut(realOut);
        }
    }

    public InProcessRun succeeded() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }
}
