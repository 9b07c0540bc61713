package org.secchi.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;

/** Groups marked pixels that touch by a side or a corner. An instance is for one picture size. */
final class ConnectedComponents {
    private final int width;
    private final int height;
    private final boolean[] visited;
    private final int[] queue;

    ConnectedComponents(int width, int height) {
        this.width = width;
        this.height = height;
        visited = new boolean[width * height];
        queue = new int[width * height];
    }

    /** Returns each group as the indices of its pixels, row by row. */
    static List<int[]> of(int width, int height, IntPredicate marked) {
        List<int[]> blobs = new ArrayList<>();
        new ConnectedComponents(width, height)
                .forEach(marked, (pixels, count) -> blobs.add(Arrays.copyOf(pixels, count)));
        return blobs;
    }

    /** Passes each group to the visitor as an array of pixel indices and their count. The array is reused. */
    void forEach(IntPredicate marked, ObjIntConsumer<int[]> visitor) {
        Arrays.fill(visited, false);
        for (int seed = 0; seed < visited.length; seed++) {
            if (!visited[seed] && marked.test(seed)) {
                visitor.accept(queue, flood(seed, marked));
            }
        }
    }

    private int flood(int seed, IntPredicate marked) {
        visited[seed] = true;
        queue[0] = seed;
        int count = 1;
        for (int next = 0; next < count; next++) {
            int column = queue[next] % width;
            int row = queue[next] / width;
            for (int y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
                for (int x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
                    if (!visited[y * width + x] && marked.test(y * width + x)) {
                        visited[y * width + x] = true;
                        queue[count++] = y * width + x;
                    }
                }
            }
        }
        return count;
    }
}
