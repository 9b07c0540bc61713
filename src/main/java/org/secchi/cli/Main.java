package org.secchi.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.secchi.Log;
import org.secchi.SecchiException;
import org.secchi.StandardOutput;
import org.secchi.cli.command.CompareCommand;
import org.secchi.cli.command.CompletionCommand;
import org.secchi.cli.command.DemoCommand;
import org.secchi.cli.command.DevicesCommand;
import org.secchi.cli.command.EnhanceCommand;
import org.secchi.cli.command.MeasureCommand;
import org.secchi.cli.command.ServeCommand;
import org.secchi.cli.command.TelemetryCommand;
import org.secchi.cli.output.Messages;
import org.secchi.cli.output.StandardError;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingException;
import org.secchi.kernel.Simd;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.Ffmpeg;
import org.secchi.media.ffmpeg.Hardware;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code secchi} command: it picks a subcommand, and turns whatever goes wrong into one line and an exit code. */
@Command(
        name = "secchi",
        description = "Makes ship and ROV video clear, live or from a file.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        footerHeading = "%nExamples:%n",
        footer = {
            "  secchi demo",
            "  secchi serve rov=rtp://0.0.0.0:5600",
            "  secchi enhance dive.mp4 clear.mp4",
            "  secchi enhance rtsp://camera/main srt://127.0.0.1:9000 --telemetry eme.jsonl",
            "  secchi telemetry clear.mp4",
            "  secchi compare dive.mp4 --out report --duration 5",
            "  secchi enhance --help"
        })
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Show FFmpeg's log, and a stack trace with an error.")
    private boolean verbose;

    public static void main(String[] arguments) {
        StopSignal stop = StopSignal.bySignals(startsService(arguments));
        Ffmpeg.loadAhead();
        Messages messages = new Messages(StandardError.restore(), List.of(arguments));
        int code = FAILED;
        try {
            code = new Main().run(arguments, messages, stop);
        } finally {
            stop.exit(code);
        }
    }

    /** It is needed before the flags are parsed, which takes a good part of the start. */
    private static boolean startsService(String[] arguments) {
        List<String> words = List.of(arguments);
        int command = words.indexOf("--verbose") == 0 ? 1 : 0;
        return (words.indexOf("serve") == command || words.indexOf("demo") == command) && !words.contains("--check");
    }

    int run(String[] arguments, Messages messages, StopSignal stop) {
        CommandLine commands = commands(arguments, messages, stop);
        try (Log.Scope _ = Log.install(printTo(messages))) {
            CommandLine.ParseResult parsed = commands.parseArgs(
                    Stream.of(arguments).map(Main::escapeFileName).toArray(String[]::new));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return DONE;
            }
            if (!parsed.hasSubcommand()) {
                commands.usage(System.err);
                return WRONG_USAGE;
            }
            Hardware.forgetLogged();
            if (verbose) {
                Ffmpeg.logVerbosely();
            }
            Runnable command = parsed.subcommand().commandSpec().commandLine().getCommand();
            if (!(command instanceof CompletionCommand)) {
                // Loaded any other way, FFmpeg would fail without a cause, or link to its own old libva.
                Ffmpeg.load();
            }
            command.run();
            return DONE;
        } catch (StandardOutput.BrokenPipe _) {
            return DONE;
        } catch (ParameterException e) {
            messages.error(e.getMessage() + "; see "
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return WRONG_USAGE;
        } catch (RuntimeException | Error e) {
            messages.error(explain(e));
            if (verbose) {
                messages.trace(e);
            }
            return e instanceof IllegalArgumentException ? WRONG_USAGE : FAILED;
        }
    }

    CommandLine commands(String[] arguments, Messages messages, StopSignal stop) {
        CommandLine commands = new CommandLine(this);
        subcommandsFor(arguments, messages, stop).forEach(commands::addSubcommand);
        return commands.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private Log.Handler printTo(Messages messages) {
        return (level, message) -> {
            if (level == Log.Level.WARNING) {
                messages.warning(message);
            } else if (level == Log.Level.INFO || verbose) {
                messages.info(message);
            }
        };
    }

    /** Reading the flags of all commands takes a tenth of a second, so {@code enhance} loads only its own. */
    private static List<Runnable> subcommandsFor(String[] arguments, Messages messages, StopSignal stop) {
        if (arguments.length > 0 && arguments[0].equals("enhance")) {
            return List.of(new EnhanceCommand(messages, stop));
        }
        return List.of(
                new DemoCommand(messages, stop),
                new ServeCommand(messages, stop),
                new EnhanceCommand(messages, stop),
                new TelemetryCommand(stop),
                new MeasureCommand(messages, stop),
                new CompareCommand(messages, stop),
                new DevicesCommand(),
                new CompletionCommand());
    }

    /** No flag ends in a video or picture extension, so an argument such as -dive.mp4 is a file. */
    private static String escapeFileName(String argument) {
        boolean file = argument.matches("-[^=]+")
                && (new Address.Local(Path.of(argument)).isFootage() || Files.isDirectory(Path.of(argument)));
        return file ? "./" + argument : argument;
    }

    private static String explain(Throwable failure) {
        return switch (failure) {
            case SettingException bad -> bad.message(Setting::flag);
            case SecchiException _, IllegalArgumentException _ -> String.valueOf(failure.getMessage());
            case OutOfMemoryError _ -> "out of memory; try a smaller --size, or more heap as in JAVA_OPTS=-Xmx4g";
            default -> "internal error: " + failure + "; --verbose shows where";
        };
    }

    /** The version comes from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
            return new String[] {
                "secchi " + version + " on Java " + Runtime.version().feature() + " with " + Simd.describe()
            };
        }
    }
}
