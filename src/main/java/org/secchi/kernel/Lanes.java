package org.secchi.kernel;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector shapes of this processor. */
public final class Lanes {
    public static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

    /** As many bytes as {@link #SHORTS} has lanes. */
    public static final VectorSpecies<Byte> NARROW =
            VectorSpecies.of(byte.class, VectorShape.forBitSize(Math.max(64, Simd.BITS / 2)));

    /** As many shorts as {@link #INTS} has lanes. */
    public static final VectorSpecies<Short> NARROW_SHORTS = NARROW.withLanes(short.class);

    private Lanes() {}
}
