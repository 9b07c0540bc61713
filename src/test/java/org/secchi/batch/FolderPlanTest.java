package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FolderPlanTest {
    private static final Path ROOT = Path.of("in");

    private static List<String> outputs(Stream<String> names) {
        return FolderPlan.of(ROOT, names.map(ROOT::resolve).toList(), "mp4").tasks().stream()
                .map(task -> task.output().toString())
                .toList();
    }

    @Test
    void onlyCollidingNamesGetASuffix() {
        assertThat(outputs(Stream.of("a.MOV", "a.JPG", "a.txt", "b.mov", "b.mp4", "sub/b.MP4", "c.mov", "c.mp4/d.mp4")))
                .containsExactly("a.mp4", "a.JPG", "b.mov.mp4", "b.mp4", "sub/b.mp4", "c.mov.mp4", "c.mp4/d.mp4");
    }

    @Property(seed = "6", tries = 300)
    void twoInputsNeverShareAnOutput(@ForAll Random random) {
        List<String> parts = List.of(".mp4", ".MP4", ".mov", ".MOV", ".ts", ".mov-2.mp4");
        List<String> names = Stream.generate(() -> (random.nextBoolean() ? "a" : "A")
                        + random.ints(random.nextInt(1, 4), 0, parts.size())
                                .mapToObj(parts::get)
                                .collect(Collectors.joining()))
                .limit(25)
                .distinct()
                .toList();
        assertThat(outputs(names.stream())).hasSameSizeAs(names).doesNotHaveDuplicates();
    }
}
