package org.secchi.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of this processor, and the moves between bytes in memory and 16-bit lanes. */
final class Lanes {
    static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final int BITS = BYTES.vectorBitSize();

    /** As many bytes as {@link #SHORTS} has lanes. */
    private static final VectorSpecies<Byte> HALF_BYTES =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, BITS / 2)));

    private Lanes() {}

    /** Loads levels 0 to 255. */
    static ShortVector widen(byte[] row, int at) {
        ByteVector bytes = ByteVector.fromArray(HALF_BYTES, row, at);
        return ((ShortVector) bytes.convertShape(VectorOperators.B2S, SHORTS, 0)).and((short) 0xFF);
    }

    /** Stores the low byte of each lane. */
    static void narrow(ShortVector levels, byte[] row, int at) {
        ((ByteVector) levels.convertShape(VectorOperators.S2B, HALF_BYTES, 0)).intoArray(row, at);
    }

    /** Loads neighbouring bytes as the two halves of each lane, the first of them in the low half. */
    static ShortVector pairs(byte[] row, int at) {
        return ByteVector.fromArray(BYTES, row, at).reinterpretAsShorts();
    }

    /** Adds the two bytes of each lane. */
    static ShortVector sumOfPairs(byte[] row, int at) {
        ShortVector pairs = pairs(row, at);
        return pairs.and((short) 0xFF).add(pairs.lanewise(VectorOperators.LSHR, 8));
    }
}
