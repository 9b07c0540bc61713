package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.Csv;

class SharedSidecarTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "b", "b1\nb2\n"})
    void theNextRunFinishesAMergeThatWasKilled(String added) throws IOException {
        Path file = Files.writeString(folder.resolve("eme.csv"), "head\na\n" + added);
        Files.writeString(
                Files.createDirectory(folder.resolve(".eme.csv.parts")).resolve("joining-at-7"), "head\nb1\nb2\n");
        SharedSidecar sidecar = new SharedSidecar(file, true);
        sidecar.create(sidecar.part("c")).close();
        sidecar.merge(Files.writeString(sidecar.part("c"), "head\nc\n"), false);
        sidecar.cleanUp();
        assertThat(file).content().isEqualTo("head\na\nb1\nb2\nc\n");
        assertThat(folder.toFile().list()).containsExactly("eme.csv");
    }

    @Property(seed = "17", tries = 60)
    void anInputsLatestRecordsAreThereOnceWhicheverRunMergedThem(@ForAll Random random) throws IOException {
        boolean csv = random.nextBoolean();
        Path file = Files.createTempDirectory("sidecar").resolve(csv ? "eme.csv" : "eme.jsonl");
        List<SharedSidecar> runs = List.of(new SharedSidecar(file, true), new SharedSidecar(file, false));
        List<String> names = List.of("a.mp4", "a.mp4.mp4", "b,\n\"c\".mp4", "é\\.mp4", "\"file\":\"a.mp4\"");
        String header = csv ? "frame,file,run\n" : "";
        Map<String, String> latest = new LinkedHashMap<>();
        for (int step = 0; step < 8; step++) {
            String name = names.get(random.nextInt(names.size()));
            String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(name));
            String line =
                    csv ? "0," + Csv.cell(name) + "," + step : "{\"file\":\"" + quoted + "\",\"run\":" + step + "}";
            latest.put(name, (line + "\n").repeat(random.nextInt(1, 4)));
            SharedSidecar run = runs.get(random.nextInt(2));
            try (PartialFile partial = run.create(run.part("p"))) {
                Files.writeString(partial.path(), header + latest.get(name));
                run.seal(partial, run.part("p"));
            }
            runs.forEach(each -> each.merge(each.part("p"), false));
            run.cleanUp();
        }

        assertThat(file).content().isEqualTo(header + String.join("", latest.values()));
        Files.delete(file);
        Files.delete(file.getParent());
    }
}
