package org.secchi.kernel;

/** The vector loops. Each is named after its class, and is used only once it has been compiled, which its first use requests. */
public enum Kernel {
    BLOCK_STATISTICS,
    LOOKUP,
    CHROMA_MATRIX,
    LOCAL_GAIN,
    MAP_ROWS,
    DOWNSAMPLE,
    UPSAMPLE,
    WEIGHTED_SUM,
    CHROMA_UPSAMPLE_SUM,
    LARGEST_STEP,
    TEMPORAL_DENOISE,
    TEMPORAL_WEIGHTS,
    BAND_PASS,
    SQUARED_DIFFERENCES,
    EXTREMES,
    SATURATING_BYTES,
    BOUNDED_FILL,
    SCALE_CHROMA,
    LOCAL_CONTRAST,
    INTERPOLATED_LOOKUP,
    LUMA_CEILING,
    DUAL_LOOKUP,
    SUBTRACT_MAP,
    FUSE,
    ACCUMULATE,
    CONVOLVE_ROWS,
    BLEND,
    PIECEWISE_LINEAR,
    TEN_TO_EIGHT_BITS,
    RESTORE_DETAIL,
    CONVOLVE,
    PATCH_DIFFERENCE,
    WARP;

    @SuppressWarnings("ImmutableEnumChecker") // Code is compiled once for the whole JVM.
    private volatile boolean compiled;

    /** Whether the vector loop is the one to run. Either gives the same result. */
    public boolean isReady() {
        return Simd.ON && (compiled || WarmUp.request(this));
    }

    boolean isCompiled() {
        return compiled;
    }

    void markCompiled() {
        compiled = true;
    }
}
