package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        sidecar.create(sidecar.part("c"));
        sidecar.merge(Files.writeString(sidecar.part("c"), "head\nc\n"), false);
        sidecar.cleanUp();
        assertThat(file).content().isEqualTo("head\na\nb1\nb2\nc\n");
        assertThat(folder.toFile().list()).containsExactly("eme.csv");
    }

    @Test
    void aRunCannotCompleteAPartialFileThatAnotherRunHasTakenOver() throws IOException {
        Path name = folder.resolve("dive.mp4");
        OutputFile first = OutputFile.resumable(name, false);
        try (OutputStream _ = Files.newOutputStream(first.begin(false))) {
            OutputFile second = OutputFile.resumable(name, false);
            Files.writeString(second.begin(false), "second");
            assertThatThrownBy(first::complete).hasMessageContaining("another run");
            first.discard();
            assertThat(name).doesNotExist();
            second.complete();
        }
        assertThat(name).hasContent("second");
    }
}
