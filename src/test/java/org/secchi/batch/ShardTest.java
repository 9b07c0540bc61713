package org.secchi.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ShardTest {
    private static FolderPlan.Task task(String name, long bytes) {
        return new FolderPlan.Task(Path.of(name), Path.of(name), bytes);
    }

    @Property(seed = "8", tries = 200)
    void sharesCoverEachFileOnceDifferByOneFileAtMostAndIgnoreTheOrder(@ForAll Random random) {
        int count = random.nextInt(1, 12);
        List<FolderPlan.Task> tasks = IntStream.range(0, random.nextInt(1, 60))
                .mapToObj(i -> task(i + ".mp4", random.nextLong(1L << random.nextInt(40))))
                .toList();
        List<List<FolderPlan.Task>> shares = IntStream.range(0, count)
                .mapToObj(i -> new Shard(i, count).of(tasks))
                .toList();
        assertThat(shares.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(tasks);
        var loads = shares.stream()
                .mapToLong(share ->
                        share.stream().mapToLong(FolderPlan.Task::bytes).sum())
                .summaryStatistics();
        assertThat(loads.getMax() - loads.getMin())
                .isLessThanOrEqualTo(
                        tasks.stream().mapToLong(FolderPlan.Task::bytes).max().orElseThrow());
        assertThat(new Shard(0, count).of(tasks.reversed()))
                .isEqualTo(shares.getFirst().reversed());
    }

    @Test
    void theSplitIsTheSameInEveryRelease() {
        List<FolderPlan.Task> tasks =
                List.of(task("a", 3), task("b", 9), task("c", 3), task("d", 5), task("e", 0), task("f", 4));
        assertThat(new Shard(0, 2).of(tasks)).extracting(FolderPlan.Task::key).containsExactly("a", "b", "e");
        assertThat(new Shard(1, 2).of(tasks)).extracting(FolderPlan.Task::key).containsExactly("c", "d", "f");
    }
}
