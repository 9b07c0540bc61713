package org.secchi.batch;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** One of several shares of a folder's work, counted from 0. */
public record Shard(int index, int count) {
    public static final Shard ALL = new Shard(0, 1);

    public Shard {
        if (index < 0 || index >= count) {
            throw new IllegalArgumentException(
                    count < 1
                            ? "there must be at least one share, as in 0/4"
                            : "shares are counted from 0, so they run from 0/" + count + " to " + (count - 1) + "/"
                                    + count);
        }
    }

    private record Load(long bytes, int files, int shard) {}

    /**
     * Returns this shard's tasks, in their original order. Files are assigned from the largest down, each to the shard
     * with the fewest bytes so far, so shards differ by at most one file's size. Only sizes and names count, never
     * which outputs exist. Runs on different machines and of different releases must agree on the split, so it must not
     * change.
     */
    List<FolderPlan.Task> of(List<FolderPlan.Task> tasks) {
        PriorityQueue<Load> loads = new PriorityQueue<>(Comparator.comparingLong(Load::bytes)
                .thenComparingInt(Load::files)
                .thenComparingInt(Load::shard));
        for (int shard = 0; shard < Math.min(count, tasks.size()); shard++) {
            loads.add(new Load(0, 0, shard));
        }
        Set<FolderPlan.Task> own = new HashSet<>();
        for (FolderPlan.Task task : tasks.stream()
                .sorted(Comparator.comparingLong(FolderPlan.Task::bytes)
                        .reversed()
                        .thenComparing(FolderPlan.Task::key))
                .toList()) {
            Load least = loads.remove();
            loads.add(new Load(least.bytes + task.bytes(), least.files + 1, least.shard));
            if (least.shard == index) {
                own.add(task);
            }
        }
        return tasks.stream().filter(own::contains).toList();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
