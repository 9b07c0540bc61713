package org.secchi.kernel;

import java.util.Collections;
import java.util.function.Consumer;
import org.secchi.frame.Colour;
import org.secchi.frame.Format;

/** For each kernel, a small job that runs all its vector loops and allocates nothing of its own. */
final class Exercises {
    /** A few of the widest vectors and a tail, so that the compiler sees every branch. */
    private static final int WIDTH = 211;

    private Exercises() {}

    static Runnable of(Kernel kernel) {
        byte[] row = new byte[WIDTH];
        byte[][] three = {row, row, row};
        short[] shorts = new short[WIDTH];
        float[] floats = new float[WIDTH];
        float[] taps = new float[5];
        MapRows map = new MapRows(WIDTH, 1, 16, false);
        FixedMix mix = FixedMix.of(Colour.FULL.toYuv().getFirst());
        return switch (kernel) {
            case BLOCK_LEVELS ->
                on(
                        Collections.nCopies(BlockLevels.BLOCK, row).toArray(byte[][]::new),
                        band -> BlockLevels.run(band, row, WIDTH));
            case LOOKUP -> on(new Lookup(), table -> table.run(row, row, WIDTH));
            case TWIN_LOOKUP -> on(new TwinLookup(), tables -> tables.run(row, row, row, WIDTH));
            case RECOLOUR -> on(new Recolour(Colour.FULL, WIDTH), recolour -> recolour.run(row, row, row, row, row));
            case RELIGHT -> on(new Relight(Colour.FULL), relight -> relight.run(row, row, map, map, WIDTH));
            case MAP_ROWS ->
                () -> {
                    map.load(floats, 0, 1);
                    map.moveTo(0);
                };
            case HALVE -> () -> Halve.run(row, row, row, WIDTH);
            case REPEAT -> () -> Repeat.run(row, row, WIDTH);
            case WEIGHTED_SUM -> () -> WeightedSum.run(mix, three, row, WIDTH);
            case SPREAD ->
                on(new Spread(WIDTH), spread -> {
                    spread.weigh(mix, three);
                    spread.run(1, row, row);
                });
            case STEPS -> () -> Steps.run(row, 2, 1, 2, row, WIDTH - 4);
            case STEADY -> {
                short[] differences = new short[WIDTH + 2 * Steady.REACH];
                yield on(new Steady(1, 1), steady -> steady.run(row, shorts, 0, differences, WIDTH));
            }
            case SCALE_CHROMA -> () -> ScaleChroma.run(row, row, 127, WIDTH);
            case SUBTRACT_MAP -> () -> SubtractMap.run(row, row, map, 1, row, WIDTH);
            case FUSE -> on(new Fuse(1), fuse -> fuse.run(row, row, map, row, WIDTH));
            case ACCUMULATE -> () -> Accumulate.run(row, shorts, WIDTH);
            case MIX_ROWS -> () -> MixRows.run(floats, 0, WIDTH / taps.length, taps, floats);
            case BLEND -> () -> Blend.run(row, row, Blend.ONE, row, WIDTH);
            case KNEES -> on(Knees.plain(Format.ofUsualVideo(1, 1), 0, 16), knees -> knees.run(shorts, WIDTH));
            case QUARTER -> () -> Quarter.run(shorts, 1, row, WIDTH);
            case RESTORE_DETAIL -> {
                Lookup table = new Lookup();
                yield on(new RestoreDetail(WIDTH), detail -> {
                    detail.push(row, table);
                    detail.run(row);
                });
            }
            case CONVOLVE -> () -> Convolve.run(floats, taps, floats, WIDTH / 4);
        };
    }

    private static <T> Runnable on(T subject, Consumer<T> job) {
        return () -> job.accept(subject);
    }
}
