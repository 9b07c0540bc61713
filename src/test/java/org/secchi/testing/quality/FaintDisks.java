package org.secchi.testing.quality;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.secchi.frame.Frame;
import org.secchi.testing.Frames;

/**
 * The faint-disk test. One murky frame is held or panned, with fresh noise in each copy, beside a twin that has faint disks
 * in it. Both are enhanced.
 *
 * @param gain the median factor by which a disk's contrast to its surroundings has grown
 * @param noiseGain the same for the noise beside it, from frame to frame
 */
public record FaintDisks(double gain, double noiseGain) {
    private static final int FRAMES = 24;
    private static final int NOISE_FRAMES = 8;
    private static final double NOISE = 2;
    private static final int CONTRAST = 4;
    private static final int RADIUS = 8;
    private static final int RING_FROM = 11;
    private static final int RING_TO = 16;

    private record Disk(int x, int y, int sign) {
        double distance(int px, int py) {
            return Math.hypot(px - x, py - y);
        }
    }

    /** The view is 4:2:0 video of about 640x360. It pans so many pixels a frame, which must be an even number. */
    public static FaintDisks measure(Function<List<Frame>, List<Frame>> method, Frame view, int pan) {
        int width = view.format().width() - pan * FRAMES;
        List<Disk> disks = scatter(pan * FRAMES, width, view.format().height());
        Frame marked = Frames.paint(
                view.format(), (p, x, y) -> view.plane(p).get(x, y) + (p > 0 ? 0 : contrastAt(disks, x, y)));
        List<Frame> plain = method.apply(Panning.clip(view, FRAMES, pan, NOISE));
        List<Frame> withDisks = method.apply(Panning.clip(marked, FRAMES, pan, NOISE));
        int last = FRAMES - 1;
        ToDoubleBiFunction<Integer, Integer> change =
                (x, y) -> withDisks.get(last).plane(0).get(x - pan * last, y)
                        - plain.get(last).plane(0).get(x - pan * last, y);
        ToDoubleBiFunction<Integer, Integer> variance =
                (x, y) -> variance(IntStream.range(FRAMES - NOISE_FRAMES, FRAMES)
                        .map(t -> plain.get(t).plane(0).get(x - pan * t, y))
                        .toArray());
        return new FaintDisks(
                median(
                        disks,
                        disk -> disk.sign
                                * (mean(disk, 0, RADIUS - 1, change) - mean(disk, RING_FROM, RING_TO, change))
                                / CONTRAST),
                median(disks, disk -> Math.sqrt(mean(disk, 0, RING_TO, variance)) / NOISE));
    }

    /** Eight by five of them, in the columns that stay in view. */
    private static List<Disk> scatter(int left, int right, int height) {
        Random random = new Random(1);
        return IntStream.range(0, 40)
                .mapToObj(i -> new Disk(
                        left + (2 * (i % 8) + 1) * (right - left) / 16 + random.nextInt(-12, 13),
                        (2 * (i / 8) + 1) * height / 10 + random.nextInt(-8, 9),
                        random.nextBoolean() ? 1 : -1))
                .toList();
    }

    private static int contrastAt(List<Disk> disks, int x, int y) {
        for (Disk disk : disks) {
            if (Math.abs(x - disk.x) <= RADIUS && disk.distance(x, y) <= RADIUS) {
                return disk.sign * CONTRAST;
            }
        }
        return 0;
    }

    private static double mean(Disk disk, int from, int to, ToDoubleBiFunction<Integer, Integer> value) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int y = disk.y - to; y <= disk.y + to; y++) {
            for (int x = disk.x - to; x <= disk.x + to; x++) {
                if (disk.distance(x, y) >= from && disk.distance(x, y) <= to) {
                    values.accept(value.applyAsDouble(x, y));
                }
            }
        }
        return values.getAverage();
    }

    private static double variance(int[] values) {
        double sum = 0;
        double squares = 0;
        for (int value : values) {
            sum += value;
            squares += (double) value * value;
        }
        return (squares - sum * sum / values.length) / (values.length - 1);
    }

    private static double median(List<Disk> disks, ToDoubleFunction<Disk> value) {
        double[] sorted = disks.stream().mapToDouble(value).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
