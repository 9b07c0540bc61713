package org.secchi.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;

/**
 * Has the JIT compiler compile the vector kernels before the first frame needs them.
 *
 * <p>Until then every vector is an object on the heap, and a kernel is hundreds of times slower: the first 1080p frame
 * alone would take seconds. On short rows the kernels get hot with far less work. One that has stopped allocating is
 * compiled.
 */
public final class WarmUp {
    /** At least one of the widest vectors and a tail, so that the compiler sees every branch. */
    private static final int WIDTH = 83;

    private static final int CALLS_PER_ROUND = 50;
    private static final Duration LIMIT = Duration.ofSeconds(4);

    private static @Nullable CompletableFuture<Void> done;

    private WarmUp() {}

    /** Starts the work in the background, if it has not been started. Join the result to wait for it. */
    public static synchronized CompletableFuture<Void> start() {
        if (done == null) {
            done = CompletableFuture.runAsync(
                    WarmUp::run, Thread.ofPlatform().name("secchi-warm-up").daemon()::start);
        }
        return done;
    }

    private static void run() {
        List<Runnable> cold = Simd.ON ? kernels() : List.of();
        long deadline = System.nanoTime() + LIMIT.toNanos();
        while (!cold.isEmpty() && deadline - System.nanoTime() > 0) {
            cold = cold.stream().filter(WarmUp::allocates).toList();
        }
    }

    static boolean allocates(Runnable kernel) {
        if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
            return false;
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS_PER_ROUND; i++) {
            kernel.run();
        }
        return threads.getCurrentThreadAllocatedBytes() - before >= CALLS_PER_ROUND;
    }

    static List<Runnable> kernels() {
        byte[] bytes = new byte[BlockExtremes.BLOCK * WIDTH];
        byte[] out = new byte[WIDTH];
        short[] shorts = new short[WIDTH];
        short[] cells = new short[Interpolate.paddedCells(WIDTH)];
        MapRows map = new MapRows(WIDTH, 1);
        float[] floats = new float[WIDTH];
        float[] taps = new float[5];
        byte[][] three = {out, out, out};
        FixedMix mix = FixedMix.of(Colour.FULL.toYuv().getFirst());
        YuvToRgb toRgb = new YuvToRgb(Colour.FULL);
        Confine confine = new Confine(1);
        Recolour recolour = new Recolour(Colour.FULL);
        Relight relight = new Relight(Colour.FULL);
        SmoothRows smooth = new SmoothRows(WIDTH, 1, 1, new float[1]);
        Steady steady = new Steady(1, 1);
        short[] differences = new short[WIDTH + 2 * Steady.REACH];
        short[] past = new short[WIDTH];
        RestoreDetail detail = new RestoreDetail(WIDTH);
        Knees knees = Knees.plain(Format.ofUsualVideo(1, 1), 0, 16);
        return List.of(
                () -> Lookup.run(bytes, bytes, out, WIDTH),
                () -> BlockExtremes.run(bytes, WIDTH, out, out),
                () -> ByteSum.run(bytes, WIDTH),
                () -> recolour.run(bytes, bytes, out, out, out, WIDTH),
                () -> relight.run(out, bytes, smooth, smooth, WIDTH),
                () -> steady.run(out, past, 0, differences, WIDTH),
                () -> detail.push(bytes, bytes),
                () -> detail.run(out),
                () -> knees.run(past, WIDTH),
                () -> Quarter.run(past, 1, out, WIDTH),
                () -> Halve.run(bytes, bytes, out, WIDTH),
                () -> Repeat.run(bytes, out, WIDTH),
                () -> ScaleChroma.run(out, bytes, 127, WIDTH),
                () -> WeightedSum.run(mix, three, out, WIDTH),
                () -> toRgb.run(three, three, WIDTH),
                () -> Accumulate.run(bytes, shorts, WIDTH),
                () -> Interpolate.across(cells, 0, shorts, WIDTH),
                () -> Interpolate.down(shorts, shorts, 1, shorts, WIDTH),
                () -> SubtractMap.run(bytes, bytes, map, 1, out, WIDTH),
                () -> Blend.run(bytes, bytes, shorts, out, WIDTH),
                () -> confine.run(bytes, bytes, out, WIDTH),
                () -> MixRows.run(floats, 0, WIDTH / taps.length, taps, floats),
                () -> Convolve.run(floats, taps, floats, WIDTH / 4));
    }
}
