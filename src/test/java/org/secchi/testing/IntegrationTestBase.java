package org.secchi.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder in which a test runs the launcher as a user would, and checks the results with the system's FFmpeg. */
public abstract class IntegrationTestBase {
    protected static final String LAUNCHER = Path.of("secchi").toAbsolutePath().toString();

    @TempDir
    protected Path folder;

    private final List<Program> started = new ArrayList<>();

    @BeforeEach
    protected void provideAClip() throws IOException {
        Files.copy(Needs.clip("reef-green.mp4"), folder.resolve("reef.mp4"));
    }

    @AfterEach
    protected void killWhatIsLeft() {
        started.forEach(Program::close);
    }

    protected Program start(Map<String, String> environment, List<String> command) {
        started.add(new Program(folder, environment, command));
        return started.getLast();
    }

    /** The arguments are split at spaces, and any more are passed as they are. */
    protected Program run(String program, String arguments, String... more) {
        return run(Map.of(), program, arguments, more);
    }

    protected Program run(Map<String, String> environment, String program, String arguments, String... more) {
        return start(
                environment,
                Stream.of(List.of(program), List.of(arguments.split(" ")), List.of(more))
                        .flatMap(List::stream)
                        .toList());
    }

    protected Program secchi(String arguments, String... more) {
        return run(LAUNCHER, arguments, more);
    }

    /** A shell's background jobs ignore Ctrl-C and pass that on, so the build may have been started that way. */
    protected Program interruptibleSecchi(String arguments) {
        Needs.program("GNU env", "env", "--default-signal=INT", "true");
        return start(
                Map.of(),
                Stream.concat(Stream.of("env", "--default-signal=INT", LAUNCHER), Stream.of(arguments.split(" ")))
                        .toList());
    }

    protected Program ffmpeg(String arguments, String... more) {
        Needs.ffmpeg();
        return run("ffmpeg", "-v error -nostdin " + arguments, more);
    }

    /** One line for each stream or packet, with the entries in ffprobe's own order. */
    protected List<String> probe(String file, String streams, String entries) {
        Needs.ffmpeg();
        return run(
                        "ffprobe",
                        "-v error -count_packets -of csv=p=0 -select_streams " + streams + " -show_entries " + entries,
                        file)
                .succeeded()
                .out()
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.replaceAll(",+$", ""))
                .toList();
    }

    protected List<Double> frameTimes(String file) {
        return probe(file, "v", "packet=pts_time").stream()
                .map(Double::valueOf)
                .sorted()
                .toList();
    }

    /** Decodes the whole file, which must give no error, and returns its number of frames. */
    protected int playableFrames(String file) {
        assertThat(ffmpeg("-i " + file + " -vsync passthrough -enc_time_base -1 -f null -")
                        .succeeded()
                        .err())
                .isEmpty();
        return frameTimes(file).size();
    }

    protected List<String> lines(String file) {
        Path path = folder.resolve(file);
        return Files.exists(path)
                ? new String(Program.read(path), StandardCharsets.UTF_8).lines().toList()
                : List.of();
    }

    /** A program says nothing when it starts to listen, but the kernel's tables of sockets do. */
    protected void awaitListener(Program listener, int port) {
        assumeTrue(Files.exists(Path.of("/proc/net/udp")), "this system has no /proc/net");
        String socket = String.format(":%04X 00000000:0000", port);
        listener.await(
                "it listens",
                () -> Stream.of("tcp", "udp")
                        .flatMap(table -> lines("/proc/net/" + table).stream())
                        .anyMatch(line -> line.contains(socket)));
    }

    /** Starts GStreamer's RTSP server, which prints its port. The script says what the arguments are. */
    protected Program startRtspCamera(String... arguments) {
        String python = "/usr/bin/python3";
        Needs.program(
                "GStreamer's RTSP server (Debian: gir1.2-gst-rtsp-server-1.0, python3-gi)",
                python,
                "-c",
                "import gi; gi.require_version('GstRtspServer', '1.0')");
        Needs.gstreamer("x264enc", "rtph264pay", "voaacenc", "videotestsrc");
        String script =
                Path.of("src/test/resources/rtsp-camera.py").toAbsolutePath().toString();
        Program camera = start(
                Map.of(),
                Stream.concat(Stream.of(python, script), Stream.of(arguments)).toList());
        camera.await("the camera listens", () -> camera.out().endsWith("\n"));
        return camera;
    }

    protected List<String> visibleFiles() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> !name.startsWith("."))
                    .toList();
        }
    }

    protected static String field(String json, String name) {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                if (name.equals(parser.currentName())) {
                    parser.nextToken();
                    return parser.getText();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw new AssertionError("no " + name + " in " + json);
    }

    protected static double number(String json, String name) {
        return Double.parseDouble(field(json, name));
    }
}
