package org.secchi.kernel;

import java.util.Collections;
import java.util.function.Consumer;
import org.secchi.frame.ColourSpace;
import org.secchi.frame.Format;
import org.secchi.kernel.colour.ChromaMatrix;
import org.secchi.kernel.colour.ChromaUpsampleSum;
import org.secchi.kernel.colour.FixedPointMatrixRow;
import org.secchi.kernel.colour.LumaCeiling;
import org.secchi.kernel.colour.ScaleChroma;
import org.secchi.kernel.colour.WeightedSum;
import org.secchi.kernel.filter.BandPass;
import org.secchi.kernel.filter.Convolve;
import org.secchi.kernel.filter.ConvolveRows;
import org.secchi.kernel.filter.Downsample;
import org.secchi.kernel.filter.RestoreDetail;
import org.secchi.kernel.filter.TemporalDenoise;
import org.secchi.kernel.filter.TemporalWeights;
import org.secchi.kernel.filter.Upsample;
import org.secchi.kernel.lookup.Blend;
import org.secchi.kernel.lookup.DualLookup;
import org.secchi.kernel.lookup.Fuse;
import org.secchi.kernel.lookup.InterpolatedLookup;
import org.secchi.kernel.lookup.LocalContrast;
import org.secchi.kernel.lookup.LocalGain;
import org.secchi.kernel.lookup.Lookup;
import org.secchi.kernel.lookup.MapRows;
import org.secchi.kernel.lookup.PiecewiseLinear;
import org.secchi.kernel.lookup.SubtractMap;
import org.secchi.kernel.lookup.TenToEightBits;
import org.secchi.kernel.morphology.BoundedFill;
import org.secchi.kernel.morphology.Extremes;
import org.secchi.kernel.morphology.SaturatingBytes;
import org.secchi.kernel.statistics.Accumulate;
import org.secchi.kernel.statistics.BlockStatistics;
import org.secchi.kernel.statistics.LargestStep;
import org.secchi.kernel.statistics.PatchDifference;
import org.secchi.kernel.statistics.SquaredDifferences;
import org.secchi.kernel.warp.PlaneWarp;

/** For each kernel, a small job that runs all its vector loops and allocates nothing of its own. */
final class WarmUpJobs {
    /** A few of the widest vectors and a tail, so that the compiler sees every branch. */
    private static final int WIDTH = 211;

    private WarmUpJobs() {}

    static Runnable of(Kernel kernel) {
        byte[] row = new byte[WIDTH];
        byte[][] three = {row, row, row};
        short[] shorts = new short[WIDTH];
        float[] floats = new float[WIDTH];
        float[] taps = new float[5];
        MapRows map = new MapRows(WIDTH, 1, 16, false);
        Fractions fractions = Fractions.oneRow(WIDTH);
        FixedPointMatrixRow mix =
                FixedPointMatrixRow.of(ColourSpace.FULL.toYuv().getFirst());
        return switch (kernel) {
            case BLOCK_STATISTICS ->
                on(
                        Collections.nCopies(BlockStatistics.BLOCK, row).toArray(byte[][]::new),
                        band -> BlockStatistics.run(band, row, WIDTH));
            case LOOKUP -> on(new Lookup(), table -> table.run(row, row, WIDTH));
            case DUAL_LOOKUP -> on(new DualLookup(), tables -> tables.run(row, row, row, WIDTH));
            case CHROMA_MATRIX ->
                on(new ChromaMatrix(ColourSpace.FULL, WIDTH), matrix -> matrix.run(row, row, row, row, row));
            case LOCAL_GAIN -> on(new LocalGain(ColourSpace.FULL), gain -> gain.run(row, row, map, map, WIDTH));
            case MAP_ROWS ->
                () -> {
                    map.load(floats, 0, 1);
                    map.moveTo(0);
                };
            case DOWNSAMPLE -> () -> Downsample.run(row, row, row, WIDTH);
            case UPSAMPLE -> () -> Upsample.run(row, row, WIDTH);
            case WEIGHTED_SUM -> () -> WeightedSum.run(mix, three, row, WIDTH);
            case CHROMA_UPSAMPLE_SUM ->
                on(new ChromaUpsampleSum(WIDTH), totals -> {
                    totals.weigh(mix, three);
                    totals.run(1, row, row);
                });
            case LARGEST_STEP -> () -> LargestStep.run(row, 2, 1, 2, row, WIDTH - 4);
            case TEMPORAL_DENOISE ->
                on(new TemporalDenoise.Row(WIDTH).withHistory(shorts, 0, shorts, 0), pixels -> {
                    TemporalDenoise.compare(pixels, pixels, shorts, shorts);
                    TemporalDenoise.average(pixels, shorts, 0, row, fractions);
                });
            case TEMPORAL_WEIGHTS ->
                on(new TemporalWeights(1, 1, 1), weights -> {
                    TemporalWeights.sumColumns(shorts, shorts, shorts, shorts, WIDTH - 2);
                    weights.run(shorts, shorts, shorts, 0, shorts, WIDTH - 2);
                });
            case BAND_PASS ->
                () -> {
                    BandPass.halve(shorts, WIDTH / 2);
                    BandPass.blur(shorts, 1, shorts, 1, WIDTH - 1);
                    BandPass.laplacian(shorts, 1, 2, shorts, 2, WIDTH - 2);
                    BandPass.clip(shorts, 1, 1, shorts, WIDTH);
                    BandPass.unchanged(shorts, shorts, shorts, WIDTH);
                    BandPass.markBelow(shorts, 1, WIDTH);
                };
            case LOCAL_CONTRAST ->
                on(new LocalContrast(WIDTH), window -> {
                    window.push(row, fractions, 0);
                    window.run(map, map, row, row);
                });
            case INTERPOLATED_LOOKUP -> {
                byte[] out = new byte[WIDTH];
                yield on(new InterpolatedLookup(WIDTH), table -> table.run(row, row, row, out));
            }
            case LUMA_CEILING -> () -> LumaCeiling.run(row, row, 1, row, WIDTH);
            case SQUARED_DIFFERENCES ->
                on(new SquaredDifferences(WIDTH), sums -> {
                    sums.select(1, 1, 8, WIDTH - 9);
                    sums.run(shorts, shorts, 1, shorts, 1);
                });
            case EXTREMES ->
                () -> {
                    Extremes.minimum(row, 0, row, 1, row, 0, row, 0, WIDTH - 1);
                    Extremes.maximum(row, 0, row, 1, row, 0, row, 0, WIDTH - 1);
                    Extremes.dilateUnder(row, 2, row, row, 3, WIDTH - 3);
                    Extremes.halve(row, row, row, WIDTH - 1);
                };
            case SATURATING_BYTES ->
                () -> {
                    SaturatingBytes.add(row, row, row, 0, WIDTH);
                    SaturatingBytes.subtract(row, row, row, 0, WIDTH);
                    SaturatingBytes.scale(row, 1, 1, row, 0, WIDTH);
                    SaturatingBytes.blur(row, 1, row, row, 1, WIDTH - 1);
                };
            case BOUNDED_FILL ->
                () -> {
                    BoundedFill.darken(row, row, row, row, WIDTH);
                    BoundedFill.approach(row, row, row, WIDTH);
                };
            case SCALE_CHROMA -> () -> ScaleChroma.run(row, row, 127, WIDTH);
            case SUBTRACT_MAP -> () -> SubtractMap.run(row, row, map, 1, row, WIDTH);
            case FUSE -> on(new Fuse(1), fuse -> fuse.run(row, row, map, row, WIDTH));
            case ACCUMULATE -> () -> Accumulate.run(row, shorts, WIDTH);
            case CONVOLVE_ROWS -> () -> ConvolveRows.run(floats, 0, WIDTH / taps.length, taps, floats);
            case BLEND -> () -> Blend.run(row, row, Blend.ONE, row, WIDTH);
            case PIECEWISE_LINEAR ->
                on(PiecewiseLinear.plain(Format.ofUsualVideo(1, 1), 0, 16), curve -> curve.run(shorts, WIDTH));
            case TEN_TO_EIGHT_BITS ->
                () -> {
                    TenToEightBits.addChange(shorts, row, row, WIDTH);
                    TenToEightBits.run(shorts, 1, row, WIDTH);
                };
            case RESTORE_DETAIL -> {
                Lookup table = new Lookup();
                yield on(new RestoreDetail(WIDTH), detail -> {
                    detail.push(row, table);
                    detail.run(row);
                });
            }
            case CONVOLVE -> () -> Convolve.run(floats, taps, floats, WIDTH / 4);
            case PATCH_DIFFERENCE -> () -> PatchDifference.run(shorts, 1, shorts, 2, PatchDifference.WIDTH, 4);
            case WARP -> PlaneWarp.warmUpJob(WIDTH);
        };
    }

    private static <T> Runnable on(T subject, Consumer<T> job) {
        return () -> job.accept(subject);
    }
}
