package org.secchi.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.secchi.cli.InProcessRun;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Await;
import org.secchi.testing.IntegrationTestBase;
import org.secchi.testing.Needs;
import org.secchi.testing.Ports;
import org.secchi.testing.RawConnection;

/**
 * A program that was written against a release keeps working. Each test lists what today's code offers, by using it, and
 * that must hold every line of every release's listing. {@code -Drelease=VERSION} writes the listings of a new release.
 */
class PublicInterfacesIT extends IntegrationTestBase {
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +\\S");
    private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w-]+)(=?)");
    private static final Pattern METRIC = Pattern.compile("# TYPE secchi_.*|(?m)^secchi_\\w+\\{stream=\"cam\"");

    private final Set<String> offered = new TreeSet<>();

    @Test
    void javaSignatures() throws IOException {
        offered.addAll(JavaSignatures.ofPublicApi());
        assertNothingIsLostFrom("java-api.txt");
    }

    @Test
    void commandsAndFlags() throws IOException {
        String help = InProcessRun.secchi(folder, "--help").succeeded().out();
        listFlags("secchi", help);
        COMMAND.matcher(help).results().map(found -> found.group(1)).forEach(command -> {
            offered.add("secchi " + command);
            listFlags(
                    "secchi " + command,
                    InProcessRun.secchi(folder, command + " --help").succeeded().out());
        });
        assertNothingIsLostFrom("commands.txt");
    }

    private void listFlags(String command, String help) {
        FLAG.matcher(help)
                .results()
                .forEach(flag -> Stream.of(flag.group(1), flag.group(2))
                        .filter(Objects::nonNull)
                        .forEach(name -> offered.add(
                                command + " " + name + (flag.group(3).isEmpty() ? "" : " VALUE"))));
    }

    @Test
    void fieldsThatCommandsWrite() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        Files.copy(Needs.clip("thermal-sea.mp4"), folder.resolve("in/sea.mp4"));
        for (String sidecar : List.of("telemetry.jsonl", "telemetry.csv")) {
            InProcessRun.secchi(folder, "enhance in out/ --duration 0.3 --detect --overwrite --telemetry " + sidecar)
                    .succeeded();
        }
        listJson("--telemetry JSON", lines("telemetry.jsonl").getLast());
        listColumns("--telemetry CSV", "telemetry.csv");
        String embedded = secchi("telemetry out/sea.mp4").succeeded().out();
        listJson("secchi telemetry", embedded.lines().toList().getLast());
        listJson(
                "secchi measure --json",
                secchi("measure out/sea.mp4 --reference in/sea.mp4 --duration 0.05 --size 240x192 --json")
                        .succeeded()
                        .out());
        assertNothingIsLostFrom("output-fields.txt");
    }

    @Test
    @Tag("real-time")
    void routesAndTheirFields() throws IOException {
        try (DatagramSocket receiver = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            ApiClient api =
                    ApiClient.of(secchi("serve cam=reef.mp4 away=rtp://127.0.0.1:%d --push cam=udp://127.0.0.1:%d"
                                    .formatted(Ports.free(), receiver.getLocalPort())
                            + " --http-port 0 --rtsp-port 0 --size 160x90 --detect"));
            api.awaitState("cam", "live");
            api.await("cam", "pushes.0.connected", true);
            listEvent(api, "cam");
            listEvent(api, "away");
            InProcessRun.secchi(folder, "enhance " + api.rtsp("cam") + " live.mkv --duration 0.2 --telemetry live.csv")
                    .succeeded();
            listColumns("--telemetry CSV of a live source", "live.csv");
            listChanges(api);
            for (String path : List.of(
                    "/",
                    "/openapi.yaml",
                    "/health",
                    "/metrics",
                    "/api/methods",
                    "/api/streams",
                    "/api/streams/cam",
                    "/api/streams/nobody",
                    "/api/streams/cam/levels",
                    "/api/streams/cam/snapshot.jpg",
                    "/api/streams/cam/snapshot.jpg?raw=true")) {
                listAnswer("GET " + path, api.send("GET", path, ""));
            }
            ((List<?>) ApiClient.at(api.bytes("/api/methods"), ""))
                    .forEach(method -> offered.add("GET /api/methods: names " + method));
            METRIC.matcher(api.text("/metrics"))
                    .results()
                    .forEach(metric -> offered.add("GET /metrics: " + metric.group()));
            for (String path : List.of("cam", "cam/raw")) {
                try (RawConnection player = new RawConnection(api.rtspPort())) {
                    offered.add("RTSP DESCRIBE /" + path + ": "
                            + player.rtsp("DESCRIBE " + api.rtsp(path)).split(" ")[1]);
                }
            }
        }
        assertNothingIsLostFrom("routes.txt");
    }

    private void listEvent(ApiClient api, String stream) {
        String path = "/api/streams/" + stream + "/telemetry";
        HttpResponse<Stream<String>> answer = api.send("GET", path, "", HttpResponse.BodyHandlers.ofLines());
        offered.add("GET " + path + ": " + answer.statusCode() + " " + mediaType(answer));
        try (Stream<String> lines = answer.body()) {
            // Whether a frame has targets is up to the picture. Their fields are in the commands' listing.
            listJson(
                    "GET " + path,
                    lines.filter(line -> line.startsWith("data:"))
                            .findFirst()
                            .orElseThrow()
                            .substring("data:".length())
                            .replaceFirst("\"targets\":\\[[^]]*]", "\"targets\":[]"));
        }
    }

    /** Lists each change with the value that it brought about. The last ones leave no field of the status empty. */
    private void listChanges(ApiClient api) {
        for (String change : List.of(
                "{\"method\":\"tashe\"}",
                "{\"strength\":0.5}",
                "{\"smoothing\":1.5}",
                "{\"frozen\":true}",
                "{\"maxGain\":null}",
                "{\"maxGain\":2.5}",
                "{\"roi\":[1,2,30,40]}",
                "{\"roi\":null}",
                "{\"roi\":{\"x\":4,\"y\":3,\"width\":200,\"height\":100}}")) {
            HttpResponse<byte[]> answer = api.send("PATCH", "/api/streams/cam/settings", change);
            listAnswer("PATCH /api/streams/cam/settings", answer);
            Object value = ApiClient.at(answer.body(), "settings." + change.split("\"")[1]);
            offered.add("PATCH /api/streams/cam/settings: " + change + " sets "
                    + (value instanceof Map<?, ?> fields ? sorted(fields) : value));
        }
        listAnswer(
                "PATCH /api/streams/cam/settings with a bad value",
                api.send("PATCH", "/api/streams/cam/settings", "{\"strength\":7}"));
        api.send("PUT", "/api/streams/cam/recording", "{\"on\":true}");
        Await.until("a file is being written", () -> !((List<?>) api.status("cam", "recording.files")).isEmpty());
        listAnswer("PUT /api/streams/cam/recording", api.send("PUT", "/api/streams/cam/recording", "{\"on\":true}"));
    }

    private static List<String> sorted(Map<?, ?> fields) {
        return fields.entrySet().stream().map(String::valueOf).sorted().toList();
    }

    private void listAnswer(String request, HttpResponse<byte[]> answer) {
        offered.add(request + ": " + answer.statusCode() + " " + mediaType(answer));
        if (mediaType(answer).equals("application/json")) {
            listJson(request, new String(answer.body(), StandardCharsets.UTF_8));
        }
    }

    private static String mediaType(HttpResponse<?> answer) {
        return answer.headers().firstValue("Content-Type").orElse("").split(";")[0];
    }

    private void listColumns(String origin, String csv) {
        Stream.of(lines(csv).getFirst().split(",")).forEach(column -> offered.add(origin + ": " + column));
    }

    private void listJson(String origin, String json) {
        listValue(origin + ": $", ApiClient.at(json.getBytes(StandardCharsets.UTF_8), ""));
    }

    /** Of a list, the first item stands for all. A null shows that its field exists, but not its type. */
    private void listValue(String path, Object value) {
        switch (value) {
            case null -> offered.add(path);
            case Map<?, ?> fields -> fields.forEach((name, field) -> listValue(path + "." + name, field));
            case List<?> items -> {
                offered.add(path + " list");
                items.stream().filter(Objects::nonNull).limit(1).forEach(item -> listValue(path + "[]", item));
            }
            case Number _ -> offered.add(path + " number");
            case Boolean _ -> offered.add(path + " boolean");
            default -> offered.add(path + " string");
        }
    }

    private void assertNothingIsLostFrom(String listing) throws IOException {
        String version = System.getProperty("release");
        if (version != null) {
            Release made = Release.named(version);
            Files.createDirectories(made.folder());
            if (!Files.exists(made.file(listing))) {
                Files.write(made.file(listing), offered);
            }
        }
        assertThat(Release.all()).isNotEmpty();
        for (Release release : Release.all()) {
            List<String> lost = new ArrayList<>(Files.readAllLines(release.file(listing)));
            assertThat(lost).as("%s of %s", listing, release).isNotEmpty();
            lost.removeAll(offered);
            assertThat(lost)
                    .as("what %s offered and today's code does not", release)
                    .isEmpty();
        }
    }
}
