package org.secchi.kernel;

import org.secchi.frame.Mix;

/**
 * One row of a colour matrix in 16-bit fixed point. Levels are centred on 128, the sum has 6 fraction bits, and each
 * weight is split into a coarse part and 8 further bits. The sum is then within 0.05 levels of the true one.
 */
record FixedMix(Weight first, Weight second, Weight third, short bias) {
    static final int FRACTION = 6;

    record Weight(short coarse, short fine) {
        static Weight of(double weight) {
            long fixed = Math.round(weight * (256 << FRACTION));
            return new Weight((short) (fixed >> 8), (short) (fixed & 0xFF));
        }

        int times(byte level) {
            int centred = (level & 0xFF) - 128;
            return centred * coarse + ((centred * fine) >> 8);
        }
    }

    static FixedMix of(Mix mix) {
        // Half a level makes the last shift round, and one unit makes up for the fine products, which round down.
        long bias = Math.round((mix.of(128, 128, 128) - 128 + 0.5) * (1 << FRACTION)) + 1;
        return new FixedMix(Weight.of(mix.first()), Weight.of(mix.second()), Weight.of(mix.third()), (short) bias);
    }

    byte of(byte a, byte b, byte c) {
        int sum = first.times(a) + second.times(b) + third.times(c) + bias;
        return (byte) (Math.max(-128, Math.min(127, sum >> FRACTION)) + 128);
    }
}
