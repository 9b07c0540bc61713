package org.secchi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import io.kubernetes.client.openapi.models.V1Job;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.secchi.testing.ApiClient;
import org.secchi.testing.Program;
import org.secchi.testing.Slurm;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class ShardsIT extends CommandTestBase {
    private static final List<String> CLIPS = List.of("a.mov", "a.mp4", "b.mp4", "c.mp4", "d.mp4");

    @BeforeEach
    void provideAnArchive() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        ffmpeg("-i reef.mp4"
                        + CLIPS.stream()
                                .map(name -> " -frames:v 4 -s 160x90 in/" + name)
                                .collect(Collectors.joining()))
                .succeeded();
    }

    private List<String> frames(String sidecar) {
        return lines(sidecar).stream()
                .map(line -> field(line, "file") + " " + field(line, "frame"))
                .toList();
    }

    @Test
    void shardsShareAFolderAndASidecarAndOneThatIsKilledLosesAndRepeatsNothing() throws IOException {
        Files.move(folder.resolve("reef.mp4"), folder.resolve("in/long.mp4"));
        String command = "enhance in out --size 160x90 --telemetry out/eme.jsonl --shard ";
        List<Program> shards = Stream.of("0/3", "1/3", "2/3")
                .map(shard -> secchi(command + shard))
                .toList();
        shards.getFirst()
                .await("the long video is under way", () -> Files.exists(folder.resolve("out/.long.partial.mp4")));
        shards.getFirst().signal("KILL");
        assertThat(shards.get(1).succeeded().out() + shards.get(2).succeeded().out())
                .contains("2 done", "3 done");
        assertThat(inProcess(command + "0/3").succeeded().out()).endsWith("1 done\n");
        assertThat(inProcess(command + "1/3").succeeded().err()).contains("Wrote nothing");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("a.mov.mp4", "a.mp4", "b.mp4", "c.mp4", "d.mp4", "long.mp4", "eme.jsonl");
        assertThat(playableFrames("out/long.mp4")).isEqualTo(240);
        assertThat(frames("out/eme.jsonl")).hasSize(240 + 5 * 4).doesNotHaveDuplicates();
    }

    @Test
    void recordsThatAKillLeftWaitingBehindTheirOutputStillArrive() throws IOException {
        inProcess("enhance in out --telemetry eme.jsonl").succeeded();
        List<String> all = lines("eme.jsonl");
        Files.write(folder.resolve("eme.jsonl"), all.subList(0, 16));
        String part = UUID.nameUUIDFromBytes("d.mp4".getBytes(StandardCharsets.UTF_8)) + ".jsonl";
        Files.write(Files.createDirectory(folder.resolve(".eme.jsonl.parts")).resolve(part), all.subList(16, 20));
        inProcess("enhance in out --telemetry eme.jsonl").succeeded();
        assertThat(lines("eme.jsonl")).isEqualTo(all);
    }

    @Test
    void aShardWithNoFileHasNothingToDo() {
        assertThat(inProcess("enhance in out --shard 7/8").succeeded().err()).contains("0 files in shard 7/8");
    }

    @Test
    void aSlurmArrayDoesTheFolder() throws IOException {
        try (Slurm slurm = new Slurm(folder)) {
            String script = Path.of("config/enhance.slurm").toAbsolutePath().toString();
            assertThat(slurm.submit(Map.of("SECCHI", LAUNCHER), "--array=1", script, "in", "out")
                            .exitCode())
                    .isEqualTo(2);
            slurm.submit(Map.of("SECCHI", LAUNCHER), "--array=0-1", script, "in", "out", "--telemetry", "eme.jsonl")
                    .succeeded();
        }
        assertThat(frames("eme.jsonl")).hasSize(5 * 4).doesNotHaveDuplicates();
        assertThat(folder.resolve("out").toFile().list()).hasSameSizeAs(CLIPS);
    }

    @Test
    void theKubernetesJobFitsItsSchemaAndItsPodsDoTheFolder() throws IOException {
        Object manifest = new Load(LoadSettings.builder().build())
                .loadFromString(Files.readString(Path.of("config/enhance-job.yml")));
        String json = new Gson().toJson(manifest);
        V1Job.validateJsonElement(JsonParser.parseString(json));
        assertThatThrownBy(
                        () -> V1Job.validateJsonElement(JsonParser.parseString(json.replace("mountPath", "mountpath"))))
                .hasMessageContaining("mountpath");
        byte[] job = json.getBytes(StandardCharsets.UTF_8);
        assertThat(ApiClient.at(job, "spec.completionMode")).isEqualTo("Indexed");
        String command = ((List<?>) ApiClient.at(job, "spec.template.spec.containers.0.args"))
                .stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(" "))
                        .replace("/archive/dives", "in")
                        .replace("/archive/clear", "out");
        int pods = (Integer) ApiClient.at(job, "spec.completions");
        assertThat(command).endsWith("/" + pods);
        IntStream.range(0, pods)
                .forEach(pod -> inProcess(command.replace("$(SHARD)", String.valueOf(pod)))
                        .succeeded());
        assertThat(folder.resolve("out").toFile().list()).hasSameSizeAs(CLIPS);
    }
}
