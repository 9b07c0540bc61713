package org.secchi.kernel;

/** The vector loops. Each is left alone until it has been compiled, and its first use asks for that. */
public enum Kernel {
    BLOCK_LEVELS,
    LOOKUP,
    RECOLOUR,
    RELIGHT,
    MAP_ROWS,
    HALVE,
    REPEAT,
    WEIGHTED_SUM,
    SPREAD,
    STEPS,
    STEADY,
    SCALE_CHROMA,
    TWIN_LOOKUP,
    SUBTRACT_MAP,
    FUSE,
    ACCUMULATE,
    MIX_ROWS,
    BLEND,
    KNEES,
    QUARTER,
    RESTORE_DETAIL,
    CONVOLVE;

    @SuppressWarnings("ImmutableEnumChecker") // Code is compiled once for the whole JVM.
    private volatile boolean compiled;

    /** Whether the vector loop is the one to run. Either gives the same result. */
    public boolean isReady() {
        return Simd.ON && (compiled || WarmUp.askFor(this));
    }

    void markCompiled() {
        compiled = true;
    }
}
