package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.secchi.media.mux.FileTrailer;

class OutputFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofTwoRunsOnOneNameTheFirstToFinishKeepsIt(boolean inFolder) throws IOException {
        Path name = folder.resolve("dive.mp4");
        try (OutputFile first = inFolder ? OutputFile.resumable(name, false) : new OutputFile(name, false, List.of());
                OutputFile second =
                        inFolder ? OutputFile.resumable(name, false) : new OutputFile(name, false, List.of())) {
            Files.writeString(first.begin(false), "first");
            Files.writeString(second.begin(false), "second");

            first.complete();

            assertThatThrownBy(second::complete).hasMessageContaining("another run");
        }
        assertThat(name).hasContent("first");
        assertThat(folder.toFile().list()).hasSize(inFolder ? 1 : 2);
    }

    @Test
    void twoRunsNeverWriteOneLiveFile() {
        Path name = folder.resolve("watch.mp4");
        try (OutputFile first = new OutputFile(name, true, List.of());
                OutputFile second = new OutputFile(name, true, List.of())) {
            first.begin(true);

            assertThatThrownBy(() -> second.begin(true)).hasMessageContaining("another run is writing it");
        }
    }

    @Test
    void aNameThatIsTooLongFailsBeforeAnyWork() {
        assertThatThrownBy(() -> new OutputFile(folder.resolve("a".repeat(252) + ".mp4"), false, List.of()))
                .hasMessageContaining("too long");
    }

    @Property(seed = "255", tries = 300)
    void shortenedNamesFitAndStayApart(@ForAll Random random) {
        String stem = random.ints(random.nextInt(50, 260), 0, 4)
                .mapToObj(List.of("a", "é", ".", "🐟")::get)
                .collect(Collectors.joining());

        String name = FileNames.fitted(stem + "1", ".mp4");

        assertThat(name.getBytes(StandardCharsets.UTF_8).length).isLessThanOrEqualTo(255);
        assertThat(name).endsWith(".mp4").doesNotContain("?").isNotEqualTo(FileNames.fitted(stem + "2", ".mp4"));
    }

    @Property(seed = "3", tries = 200)
    void aTrailerOfAnyLengthIsReadBackFromAnyFormat(@ForAll Random random) throws IOException {
        String extension =
                List.of("mp4", "mkv", "ts", "jpg", "png", "bmp", "tif").get(random.nextInt(7));
        byte[] content = new byte[random.nextInt(12, 100_000)];
        random.nextBytes(content);
        Path file = Files.write(Files.createTempFile("trailer", "." + extension), content);
        String line = random.ints(random.nextInt(400), 0, 3)
                .mapToObj(List.of("G\037", "é", "secchi-record ")::get)
                .collect(Collectors.joining());
        assertThat(FileTrailer.read(file)).isEmpty();

        FileTrailer.append(file, line);

        assertThat(FileTrailer.read(file)).contains(line);
        Files.delete(file);
    }

    @Test
    void aRecordMayHaveFieldsOfALaterRelease() {
        String text = """
                {"v":1,"settings":{"size":"1x1","roi":[1,2]},"input":{"size":7,"modified":8,"sample":"s","more":{}}}""";

        assertThat(OutputRecord.parse(text)).contains(new OutputRecord(new InputFingerprint("", 7, 8, "s", "")));
        assertThat(IntStream.range(0, text.length()).mapToObj(end -> OutputRecord.parse(text.substring(0, end))))
                .allMatch(Optional::isEmpty);
    }
}
