package org.secchi.cli.command;

import java.util.List;
import java.util.Map;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.StandardError;
import org.secchi.server.ServiceSettings;
import picocli.CommandLine;

/** Reads the arguments of {@code secchi serve} as the command does, for tests that run the service in their own JVM. */
public final class ServeArguments {
    private ServeArguments() {}

    public static ServiceSettings ofServe(Map<String, String> environment, String... arguments) {
        ServeCommand command = new ServeCommand(new Messages(new StandardError(System.err, 0), List.of()), null);
        new CommandLine(command)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .parseArgs(arguments);
        return command.settings(environment);
    }
}
