package org.secchi.kernel.lookup;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.secchi.kernel.Lanes.BYTES;
import static org.secchi.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import org.secchi.kernel.Fractions;
import org.secchi.kernel.Kernel;

/**
 * Scales the detail of luma about a smooth base, on a window of three rows that slides down a picture.
 *
 * <p>The picture is blurred over 3x3 pixels. What the blur differs from the base by is limited, multiplied by a map, and
 * added. So a negative value of the map takes noise out, and a positive one raises shapes but not the noise of single
 * pixels. A share of that noise can be taken out too. Levels are in sixteenths, since a steep curve may follow.
 */
public final class LocalContrast {
    private static final int FRACTION = 4;

    /** The scale of both maps. */
    public static final int ONE = 1 << FRACTION;

    /** These bounds keep the product within 16 bits. */
    public static final double MAX_EXTRA_GAIN = 7.9;

    private static final double MAX_LIMIT = 16;
    /** The limit on detail falls so many times as fast as a pixel stands out of its blur, so specks and hard edges gain nothing. */
    private static final short SPECK = 3;

    private static final short WHITE = 255 << FRACTION;

    private final int width;
    private final int half;

    /** Each row holds its even pixels and then its odd ones, as {@link MapRows} does. */
    private short[] above;

    private short[] middle;
    private short[] below;

    /** The vertical blur of even pixels from index 0, and of odd ones from index 1. Each has room for one neighbour. */
    private final short[] evenSums;

    private final short[] oddSums;
    private short detailLimit;
    private short noiseLimit;
    private short grainRemoved;

    public LocalContrast(int width) {
        this.width = width;
        half = Math.ceilDiv(width, 2);
        above = new short[2 * half];
        middle = new short[2 * half];
        below = new short[2 * half];
        evenSums = new short[half + 1];
        oddSums = new short[half + 1];
    }

    /**
     * Sets the limits, in levels.
     *
     * @param detail the largest difference from the base that is raised in full
     * @param noise the largest difference that is taken out
     * @param grainShare how much of each pixel's own noise is taken out, from 0 to 1
     */
    public void setLimits(double detail, double noise, double grainShare) {
        detailLimit = (short) Math.round(ONE * Math.min(detail, MAX_LIMIT));
        noiseLimit = (short) Math.round(ONE * Math.min(noise, MAX_LIMIT));
        grainRemoved = (short) Math.round(ONE * grainShare);
    }

    /** Slides the window down by one row, which is row {@code y} of the plane that the fractions belong to. */
    public void push(byte[] levels, Fractions fractions, int y) {
        short[] oldest = above;
        above = middle;
        middle = below;
        below = oldest;
        int done = Kernel.LOCAL_CONTRAST.isReady() ? Vectors.push(this, levels, fractions, y) : 0;
        for (int x = done; x < 2 * half; x++) {
            int from = Math.min(x, width - 1);
            int at = (x & 1) * half + (x >> 1);
            below[at] = (short) Math.max(0, ((levels[from] & 0xFF) << FRACTION) + fractions.get(from, y));
            ((x & 1) == 0 ? evenSums : oddSums)[(x + 1) >> 1] = (short) (above[at] + 2 * middle[at] + below[at]);
        }
        oddSums[0] = evenSums[0];
        evenSums[half] = oddSums[half];
    }

    /** Gives the window's middle row, as whole levels and their unsigned sixteenths. Both maps must have the same shape. */
    public void run(MapRows bases, MapRows extraGains, byte[] levels, byte[] fractions) {
        int done = Kernel.LOCAL_CONTRAST.isReady()
                ? Vectors.run(this, bases.row(), extraGains.row(), bases.odd(), levels, fractions)
                : 0;
        scalar(bases, extraGains, levels, fractions, done);
    }

    private void scalar(MapRows bases, MapRows extraGains, byte[] levels, byte[] fractions, int from) {
        for (int x = from; x < width; x++) {
            int i = x >> 1;
            int sum = (x & 1) == 0
                    ? oddSums[i] + 2 * evenSums[i] + oddSums[i + 1]
                    : evenSums[i] + 2 * oddSums[i + 1] + evenSums[i + 1];
            int blurred = (sum + 8) >> 4;
            int level = middle[(x & 1) * half + i];
            int gain = extraGains.at(x);
            int fine = level - blurred;
            int limit = gain < 0
                    ? noiseLimit
                    : Math.max(0, Math.min(detailLimit, detailLimit + SPECK * (noiseLimit - Math.abs(fine))));
            int detail = Math.max(-limit, Math.min(limit, blurred - bases.at(x)));
            int grain = Math.max(-noiseLimit, Math.min(noiseLimit, fine));
            int changed = level
                    + ((detail * gain + ONE / 2) >> FRACTION)
                    - ((grain * Math.max(grainRemoved, -gain) + ONE / 2) >> FRACTION);
            int result = Math.max(0, Math.min(WHITE, changed));
            levels[x] = (byte) (result >> FRACTION);
            fractions[x] = (byte) (result & (ONE - 1));
        }
    }

    private static final class Vectors {
        static int push(LocalContrast window, byte[] levels, Fractions fractions, int y) {
            short[] blocks = fractions.blocks;
            int blocksAt = fractions.rowStart(y);
            int shift = Fractions.rowShift(y);
            short[] above = window.above;
            short[] middle = window.middle;
            short[] below = window.below;
            short[] evenSums = window.evenSums;
            short[] oddSums = window.oddSums;
            int half = window.half;
            int end = SHORTS.loopBound(window.width >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector pairs = ByteVector.fromArray(BYTES, levels, 2 * i).reinterpretAsShorts();
                ShortVector parts =
                        ShortVector.fromArray(SHORTS, blocks, blocksAt + i).lanewise(LSHR, shift);
                ShortVector even = pairs.and((short) 0xFF)
                        .lanewise(LSHL, FRACTION)
                        .or(parts.and((short) 0xF))
                        .sub(Fractions.BIAS)
                        .max((short) 0);
                ShortVector odd = pairs.lanewise(LSHR, 8)
                        .lanewise(LSHL, FRACTION)
                        .or(parts.lanewise(LSHR, 4).and((short) 0xF))
                        .sub(Fractions.BIAS)
                        .max((short) 0);
                even.intoArray(below, i);
                odd.intoArray(below, half + i);
                ShortVector.fromArray(SHORTS, middle, i)
                        .lanewise(LSHL, 1)
                        .add(ShortVector.fromArray(SHORTS, above, i))
                        .add(even)
                        .intoArray(evenSums, i);
                ShortVector.fromArray(SHORTS, middle, half + i)
                        .lanewise(LSHL, 1)
                        .add(ShortVector.fromArray(SHORTS, above, half + i))
                        .add(odd)
                        .intoArray(oddSums, i + 1);
            }
            return 2 * end;
        }

        static int run(
                LocalContrast window, short[] bases, short[] gains, int oddStart, byte[] levels, byte[] fractions) {
            short[] middle = window.middle;
            short[] evenSums = window.evenSums;
            short[] oddSums = window.oddSums;
            ShortVector detailLimit = ShortVector.broadcast(SHORTS, window.detailLimit);
            ShortVector noiseLimit = ShortVector.broadcast(SHORTS, window.noiseLimit);
            ShortVector noiseFloor = noiseLimit.neg();
            ShortVector removed = ShortVector.broadcast(SHORTS, window.grainRemoved);
            int half = window.half;
            int end = SHORTS.loopBound(window.width >> 1);
            for (int i = 0; i < end; i += SHORTS.length()) {
                ShortVector evens = ShortVector.fromArray(SHORTS, evenSums, i);
                ShortVector odds = ShortVector.fromArray(SHORTS, oddSums, i + 1);
                ShortVector both = evens.add(odds).add((short) 8);

                ShortVector evenBlur = both.add(evens)
                        .add(ShortVector.fromArray(SHORTS, oddSums, i))
                        .lanewise(LSHR, 4);
                ShortVector evenLevel = ShortVector.fromArray(SHORTS, middle, i);
                ShortVector evenGain = ShortVector.fromArray(SHORTS, gains, i);
                ShortVector evenFine = evenLevel.sub(evenBlur);
                ShortVector evenLimit = noiseLimit
                        .sub(evenFine.abs())
                        .mul(SPECK)
                        .add(detailLimit)
                        .min(detailLimit)
                        .max((short) 0)
                        .blend(noiseLimit, evenGain.lt((short) 0));
                ShortVector evenDetail = evenBlur.sub(ShortVector.fromArray(SHORTS, bases, i))
                        .min(evenLimit)
                        .max(evenLimit.neg())
                        .mul(evenGain)
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION);
                ShortVector evenGrain = evenFine.min(noiseLimit)
                        .max(noiseFloor)
                        .mul(evenGain.neg().max(removed))
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION);
                ShortVector even =
                        evenLevel.add(evenDetail).sub(evenGrain).max((short) 0).min(WHITE);

                ShortVector oddBlur = both.add(odds)
                        .add(ShortVector.fromArray(SHORTS, evenSums, i + 1))
                        .lanewise(LSHR, 4);
                ShortVector oddLevel = ShortVector.fromArray(SHORTS, middle, half + i);
                ShortVector oddGain = ShortVector.fromArray(SHORTS, gains, oddStart + i);
                ShortVector oddFine = oddLevel.sub(oddBlur);
                ShortVector oddLimit = noiseLimit
                        .sub(oddFine.abs())
                        .mul(SPECK)
                        .add(detailLimit)
                        .min(detailLimit)
                        .max((short) 0)
                        .blend(noiseLimit, oddGain.lt((short) 0));
                ShortVector oddDetail = oddBlur.sub(ShortVector.fromArray(SHORTS, bases, oddStart + i))
                        .min(oddLimit)
                        .max(oddLimit.neg())
                        .mul(oddGain)
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION);
                ShortVector oddGrain = oddFine.min(noiseLimit)
                        .max(noiseFloor)
                        .mul(oddGain.neg().max(removed))
                        .add((short) (ONE / 2))
                        .lanewise(ASHR, FRACTION);
                ShortVector odd =
                        oddLevel.add(oddDetail).sub(oddGrain).max((short) 0).min(WHITE);

                even.lanewise(LSHR, FRACTION)
                        .or(odd.lanewise(LSHL, FRACTION).and((short) 0xFF00))
                        .reinterpretAsBytes()
                        .intoArray(levels, 2 * i);
                even.and((short) (ONE - 1))
                        .or(odd.and((short) (ONE - 1)).lanewise(LSHL, 8))
                        .reinterpretAsBytes()
                        .intoArray(fractions, 2 * i);
            }
            return 2 * end;
        }
    }
}
