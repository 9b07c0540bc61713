package org.secchi.kernel.colour;

import org.secchi.frame.MatrixRow;

/**
 * One row of a colour matrix in 16-bit fixed point. The sum is counted from mid-grey and has 6 fraction bits. Each weight
 * is split into a coarse part and 6 further bits, whose products are added up separately. The sum is then within 0.06 levels of
 * the true one. Its terms may wrap around, as long as it lies within 511 levels of mid-grey itself.
 */
public record FixedPointMatrixRow(Weight first, Weight second, Weight third, short bias) {
    static final int FRACTION = 6;

    record Weight(short coarse, short fine) {
        static Weight of(double weight) {
            long fixed = Math.round(weight * (1 << (2 * FRACTION)));
            long coarse = Math.round(weight * (1 << FRACTION));
            return new Weight((short) coarse, (short) (fixed - (coarse << FRACTION)));
        }

        int whole() {
            return (coarse << FRACTION) + fine;
        }
    }

    public static FixedPointMatrixRow of(MatrixRow mix) {
        Weight first = Weight.of(mix.first());
        Weight second = Weight.of(mix.second());
        Weight third = Weight.of(mix.third());
        // The sum is made right at mid-grey, where the weights' rounding then costs least. Half a level makes the last
        // shift round.
        int atGrey = (128 * (first.whole() + second.whole() + third.whole())) >> FRACTION;
        return new FixedPointMatrixRow(first, second, third, (short)
                (Math.round((mix.of(128, 128, 128) - 128 + 0.5) * (1 << FRACTION)) - atGrey));
    }

    short sum(byte a, byte b, byte c) {
        return (short)
                ((((a & 0xFF) * first.whole() + (b & 0xFF) * second.whole() + (c & 0xFF) * third.whole()) >> FRACTION)
                        + bias);
    }

    static byte level(short sum) {
        return (byte) (Math.max(-128, Math.min(127, sum >> FRACTION)) + 128);
    }

    byte of(byte a, byte b, byte c) {
        return level(sum(a, b, c));
    }
}
