package org.secchi.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Groups marked pixels that touch, by a side or a corner. */
final class Blobs {
    private Blobs() {}

    /** Each group as the numbers of its pixels, which are counted row by row. */
    static List<int[]> of(int width, int height, IntPredicate marked) {
        List<int[]> blobs = new ArrayList<>();
        boolean[] taken = new boolean[width * height];
        int[] queue = new int[width * height];
        for (int seed = 0; seed < taken.length; seed++) {
            if (taken[seed] || !marked.test(seed)) {
                continue;
            }
            taken[seed] = true;
            queue[0] = seed;
            int count = 1;
            for (int next = 0; next < count; next++) {
                int column = queue[next] % width;
                int row = queue[next] / width;
                for (int y = Math.max(0, row - 1); y <= Math.min(height - 1, row + 1); y++) {
                    for (int x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
                        if (!taken[y * width + x] && marked.test(y * width + x)) {
                            taken[y * width + x] = true;
                            queue[count++] = y * width + x;
                        }
                    }
                }
            }
            blobs.add(Arrays.copyOf(queue, count));
        }
        return blobs;
    }
}
